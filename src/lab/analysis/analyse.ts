import * as z from 'zod/mini';
import { InputError } from '../../errors.js';
import { radians, type Point } from '../../geometry/point.js';
import { INTERFACE_FLUXES, type InterfaceModel } from '../../flux/models.js';
import { appendRow, type Table } from '../../observe/table.js';
import { CATALOGUE, CONDITIONS, type Medium } from '../catalogue.js';
import { choice, parseParameters, positive, real, whole, type Parameters } from '../parameters.js';
import { complex, type Complex, im, re } from '../../physics/complex.js';
import { interfaceScheme, solverTuning } from './interface.js';
import { fastestGrowth, followWave, growthRate } from './modes.js';
import { kineticScheme, THIRD_ORDER, TRANSPORTS, type Scheme, type TransportName } from './schemes.js';
import { planeWave, type WaveName } from './waves.js';

const SETTINGS = {
  model: choice('d1q4', 'd1q3', 'd1q5', ...Object.keys(CATALOGUE)),
  transport: choice(...TRANSPORTS),
  ...CONDITIONS,
  /** Of the wavevector, in degrees from the x axis. */
  direction: real(0, -180, 180),
  order: whole(2, 1, 2),
  /** Default: the solver's own for the model. */
  kappa: z.optional(z.number().check(z.gte(-1), z.lte(1))),
  /** With these three, in any consistent units, the analysis gives the cell size that the tone needs. */
  frequency: z.optional(z.number().check(z.positive())),
  distance: z.optional(z.number().check(z.positive())),
  soundSpeed: positive(340, 1e6),
  /** What the scheme may add over that distance, in decibels and degrees. */
  loss: positive(1, 100),
  phase: positive(10, 360),
};
type Settings = Parameters<typeof SETTINGS>;

export interface Analysis {
  settings: Settings;
  /** In lattice units, as is everything below that has any. */
  soundSpeed: number;
  viscosity: number;
  /** A row for each resolution, from 2 to 512 points a wavelength; the columns are described in the manual. */
  table: Table;
  stability: { stable: boolean; growthRate: number; wavevector: Point };
  /** What the tone needs. With no `pointsPerWavelength`, none in the table is enough. */
  resolution?: { wavelength: number; wavelengths: number; pointsPerWavelength?: number; spacing?: number };
}

/** Four to an octave, from fine to coarse. */
const RESOLUTIONS = Array.from({ length: 33 }, (_, i) => 512 / 2 ** (i / 4));
const WAVENUMBERS = RESOLUTIONS.map((points) => (2 * Math.PI) / points);

/** Growth below this is the round-off of a repeated eigenvalue. */
const NEUTRAL = 1e-6;

function schemeFor(settings: Settings, transport: TransportName): { medium: Medium; scheme: Scheme } {
  if (settings.model in INTERFACE_FLUXES)
    return interfaceScheme(settings.model as InterfaceModel, {
      ...settings,
      kappa: settings.kappa ?? solverTuning(settings.mach).kappa,
    });
  const subject = CATALOGUE[settings.model](settings);
  return {
    medium: subject,
    scheme: kineticScheme(subject, settings.tau, transport, {
      ...settings,
      kappa: settings.kappa ?? THIRD_ORDER.kappa,
    }),
  };
}

const unitVector = (degrees: number): Point => [Math.cos(radians(degrees)), Math.sin(radians(degrees))];

function rates(settings: Settings, transport: TransportName, name: WaveName): Complex[] {
  const { medium, scheme } = schemeFor(settings, transport);
  const direction = unitVector(settings.direction);
  return followWave(scheme, planeWave(medium, scheme.count, name, direction), direction, WAVENUMBERS);
}

function tabulate(settings: Settings, { stream, sound }: Medium, scheme: Scheme): Table {
  const [nx, ny] = unitVector(settings.direction);
  const drift = stream.u * nx + stream.v * ny;
  const follow = (name: WaveName): Complex[] => rates(settings, settings.transport, name);
  const carried = follow('carried');
  const [forward, reverse] = scheme.count > 1 ? [follow('sound'), follow('reverse')] : [];
  const table: Table = {};
  WAVENUMBERS.forEach((k, row) => {
    const slip = (rate: Complex): number => (-im(rate) / k - drift) / sound;
    const left = (rate: Complex): number => Math.exp((2 * Math.PI * re(rate)) / (k * sound));
    appendRow(table, {
      pointsPerWavelength: RESOLUTIONS[row],
      wavenumber: k,
      ...(forward && {
        soundSpeed: slip(forward[row]),
        soundAmplitude: left(forward[row]),
        soundDiffusivity: -re(forward[row]) / k ** 2,
      }),
      ...(reverse && { reverseSpeed: -slip(reverse[row]), reverseAmplitude: left(reverse[row]) }),
      carriedSlip: slip(carried[row]),
      viscosity: -re(carried[row]) / k ** 2,
      growthRate: growthRate(scheme, [k * nx, k * ny]),
    });
  });
  return table;
}

/** The coarsest grid on which the scheme, and every finer one, keeps a tone's level and phase over a distance. */
function resolve(settings: Settings, frequency: number, { stream, sound }: Medium): Analysis['resolution'] {
  const [nx, ny] = unitVector(settings.direction);
  const speed = sound + stream.u * nx + stream.v * ny;
  const wavelength = ((speed / sound) * settings.soundSpeed) / frequency;
  const wavelengths = settings.distance === undefined ? 1 : settings.distance / wavelength;
  const ideal =
    settings.tau > 0 ? rates(settings, 'continuous', 'sound') : WAVENUMBERS.map((k) => complex(0, -k * speed));
  const excess = rates(settings, settings.transport, 'sound').map((rate, row) => {
    const time = (2 * Math.PI * wavelengths) / (WAVENUMBERS[row] * speed);
    const decibels = (20 / Math.LN10) * Math.abs(re(rate) - re(ideal[row])) * time;
    const phase = Math.abs(im(rate) - im(ideal[row])) * time;
    return Math.max(decibels / settings.loss, phase / radians(settings.phase));
  });
  const first = excess.findIndex((value) => value > 1);
  if (first === 0) return { wavelength, wavelengths };
  const share = first < 0 ? 0 : Math.log(excess[first - 1]) / Math.log(excess[first - 1] / excess[first]);
  const points = first < 0 ? 2 : RESOLUTIONS[first - 1] * (RESOLUTIONS[first] / RESOLUTIONS[first - 1]) ** share;
  return { wavelength, wavelengths, pointsPerWavelength: points, spacing: wavelength / points };
}

function checkTone(settings: Settings, scheme: Scheme): void {
  const refuse = (problem: string, fix: string, key: string): never => {
    throw new InputError(problem, fix, { key });
  };
  if (settings.frequency === undefined) {
    if (settings.distance !== undefined) refuse('a distance needs a tone', 'Give its frequency', 'distance');
    return;
  }
  if (scheme.count === 1) refuse('a scalar model has no sound', 'Choose a model of a gas', 'frequency');
  if (settings.transport === 'continuous')
    refuse('the continuous equation has no grid', 'Choose another transport', 'frequency');
  if (settings.mach * Math.cos(radians(settings.direction - settings.alpha)) <= -1) {
    refuse('sound cannot travel that way against the stream', 'Choose another direction', 'direction');
  }
}

/** Dispersion, dissipation and linear stability of a model in a uniform stream, with exact time for finite volumes. */
export function analyse(input: Record<string, unknown>): Analysis {
  const settings = parseParameters(SETTINGS, input);
  const { medium, scheme } = schemeFor(settings, settings.transport);
  checkTone(settings, scheme);
  // The continuous equation has no shortest wave; what grows in it does so near the mean free path.
  const reach = settings.transport === 'continuous' && settings.tau > 0 ? 8 / settings.tau : Math.PI;
  const { rate, k } = fastestGrowth(scheme, reach);
  return {
    settings,
    soundSpeed: medium.sound,
    viscosity: medium.viscosity,
    table: tabulate(settings, medium, scheme),
    stability: { stable: rate < NEUTRAL * reach, growthRate: rate, wavevector: k },
    ...(settings.frequency !== undefined && { resolution: resolve(settings, settings.frequency, medium) }),
  };
}
