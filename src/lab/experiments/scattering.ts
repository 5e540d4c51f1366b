import * as z from 'zod/mini';
import { resolveCase } from '../../case/resolve.js';
import { sequence, sum } from '../../compute/records.js';
import { simulate } from '../../drivers/simulate.js';
import { InputError } from '../../errors.js';
import { radians, type Point } from '../../geometry/point.js';
import { LATTICE_SOUND_SPEED } from '../../kinetic/model.js';
import { bessel } from '../../physics/exact/bessel.js';
import { buildMesh } from '../../setup/configuration.js';
import { complex, type Complex, modulus, plus, polar, scaled, times } from '../../physics/complex.js';
import { experiment, relativeError } from '../experiment.js';
import { equilibriumOf, type Kinetics, type Vector } from '../kinetics.js';
import { linearised } from '../linearise.js';
import { harmonic } from '../models/harmonic.js';
import { square } from '../models/quadrature.js';
import { real, whole } from '../parameters.js';
import { reservoir, slip } from '../volumes/boundaries.js';
import { settle } from '../volumes/solve.js';
import { withSystem } from '../volumes/system.js';

const STILL = [0, 0, 0, 0, 0, 0];
const MID_CHORD = 0.5;
const MICROPHONES = 72;

/** The source and the microphones are Gaussians with this standard deviation, in cells. */
const BLUR = 0.8;

/** What acts on a cell from outside the equations. */
interface Drive {
  /** Populations added in a unit of time. */
  source?: Vector;
  absorption: number;
}

const driven = (kinetics: Kinetics, drives: Drive[]): Kinetics => ({
  ...kinetics,
  relax(f, step, site) {
    const { source, absorption } = drives[site];
    const kept = 1 / (1 + absorption * step);
    for (let i = 0; i < f.length; i++) f[i] = kept * (source ? f[i] + step * source[i] : f[i]);
    kinetics.relax(f, kept * step, site);
  },
});

/** The density at (x, y) from a unit source of mass at the origin, in a uniform stream along x. */
function monopole(mach: number, wavenumber: number, x: number, y: number): Complex {
  const squeeze = 1 - mach * mach;
  const radius = Math.sqrt(x * x + squeeze * y * y);
  const [h0, h1] = ([0, 1] as const).map((order) => bessel(order, (wavenumber * radius) / squeeze));
  const shape = plus(complex(h0.j, -h0.y), scaled(complex(h1.y, h1.j), (mach * x) / radius));
  return times(
    shape,
    polar(wavenumber / (4 * LATTICE_SOUND_SPEED * squeeze ** 1.5), (wavenumber * mach * x) / squeeze),
  );
}

export const scattering = experiment(
  'A tone scattered by an airfoil and refracted by its computed flow (Song et al. 2022, in the frequency domain)',
  {
    airfoil: z._default(z.string(), 'naca0012'),
    mach: real(0.3, 0.05, 0.5),
    alpha: real(0, -10, 10),
    /** In chords, from the leading edge. The wavelength is that in still air. */
    sourceX: real(0.5, -5, 5),
    sourceY: real(0.4, -5, 5),
    wavelength: real(1.5, 0.3, 5),
    /** The radius of the ring of microphones about mid-chord. */
    ring: real(1.5, 0.8, 6),
    pointsPerWavelength: whole(16, 8, 60),
    /** For the airfoil, besides those that the sound needs. */
    cells: whole(2000, 1000, 50_000),
  },
  async ({ airfoil, mach, alpha, sourceX, sourceY, wavelength, ring, pointsPerWavelength, cells }, options) => {
    const spacing = wavelength / pointsPerWavelength;
    const [sponge, width] = [ring + 4 * spacing, wavelength];
    if (Math.hypot(sourceX - MID_CHORD, sourceY) > ring - 4 * spacing) {
      throw new InputError('the source must lie well inside the ring', 'Widen the ring', { key: 'ring' });
    }
    const radius = sponge + width;
    const budget = cells + Math.ceil(((2 * radius + 1) / spacing) ** 2);
    const spec = resolveCase({ airfoil, flow: { mach, alpha }, mesh: { cells: budget, radius, maxSpacing: spacing } });
    const { result, field } = await simulate(spec, options);
    if (result.status !== 'converged') return { figures: { meanFlowLift: NaN }, table: { angle: [] } };

    const { density, u, v } = field.values;
    const carried = (cell: number): number[] => [1, LATTICE_SOUND_SPEED * u[cell], LATTICE_SOUND_SPEED * v[cell]];
    const mean = Array.from(density, (rho, cell) => carried(cell).map((part) => rho * part));
    const wavenumber = (2 * Math.PI) / wavelength;
    const model = harmonic(linearised(square, mean), 0, wavenumber * LATTICE_SOUND_SPEED);
    const { mesh, kinds } = await buildMesh(spec, options.readFile);
    const ghosts = kinds.map((kind) => (kind === 'wall' ? slip(model) : reservoir(model, STILL)));
    const boundaries = Object.fromEntries(mesh.boundaries.map(({ name }, k) => [name, ghosts[k]]));
    const drives: Drive[] = [];

    // The same mesh gets the same numbering, so the cells of the mean flow are those of the system.
    return withSystem(
      options.host,
      { mesh, kinetics: driven(model, drives), boundaries, initial: () => STILL },
      (system) => {
        const blurred = ([x0, y0]: Point): number[] => {
          const bell = system.sample((_, x, y) =>
            Math.exp(-((x - x0) ** 2 + (y - y0) ** 2) / (2 * (BLUR * spacing) ** 2)),
          );
          const integral = sum(bell.map((height, cell) => height * system.volume[cell]));
          return bell.map((height) => height / integral);
        };
        blurred([sourceX, sourceY]).forEach((strength, cell) => {
          const [x, y] = system.centre(cell);
          const depth = Math.max(Math.hypot(x - MID_CHORD, y) - sponge, 0) / width;
          const mass = [...carried(cell).map((part) => strength * part), 0, 0, 0];
          const source = strength > 1e-12 ? equilibriumOf(model, mass, cell) : undefined;
          drives.push({ source, absorption: 1.5 * wavenumber * LATTICE_SOUND_SPEED * Math.min(depth, 1) ** 2 });
        });
        settle(system, 1e-4);

        const angle = sequence(MICROPHONES, (n) => (360 * n) / MICROPHONES);
        const places = angle.map((degrees): Point => [
          MID_CHORD + ring * Math.cos(radians(degrees)),
          ring * Math.sin(radians(degrees)),
        ]);
        const heard = system.sample((moments) => complex(moments[0], moments[3]));
        const amplitude = places.map((place) =>
          modulus(
            blurred(place)
              .map((weight, cell) => scaled(heard[cell], weight * system.volume[cell]))
              .reduce(plus),
          ),
        );
        const [cos, sin] = [Math.cos(radians(alpha)), Math.sin(radians(alpha))];
        const exactWithNoAirfoil = places.map(([x, y]) => {
          const [along, across] = [
            cos * (x - sourceX) + sin * (y - sourceY),
            cos * (y - sourceY) - sin * (x - sourceX),
          ];
          // Each blur weakens a wave by its transform at the local wavenumber.
          const stretched = Math.sqrt(along ** 2 + (1 - mach * mach) * across ** 2);
          const local = (wavenumber / (1 - mach * mach)) * (1 - (mach * along) / stretched);
          return modulus(monopole(mach, wavenumber, along, across)) * Math.exp(-((local * BLUR * spacing) ** 2));
        });
        const decibels = amplitude.map((value, n) => 20 * Math.log10(value / exactWithNoAirfoil[n]));
        return {
          figures: {
            cells: system.rows,
            meanFlowLift: result.cl,
            scatteredShare: relativeError(amplitude, exactWithNoAirfoil),
            deepestShadow: Math.min(...decibels),
            greatestGain: Math.max(...decibels),
          },
          table: { angle, amplitude, exactWithNoAirfoil },
        };
      },
    );
  },
);
