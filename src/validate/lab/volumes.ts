import { atMost, type Check, type Figure, knownMiss, near, ofKind, stated, withinPercent } from '../check.js';
import { ordersOf } from '../convergence.js';
import { levelsOf, measure } from './measure.js';

/** Shi and Sader's exact stress on the vibrating wall and force on the cylinder, by beta. */
const COUETTE = { 5: [-0.29004, -0.29106], 25: [-0.14176, -0.14142], 75: [-0.08165, -0.08165] };
const CYLINDER = { 1: [-14.3463, -12.4659], 5: [-5.1423, -7.175], 10: [-3.4056, -5.9754] };

/** The wall slips in proportion to helmholtz / beta, and the scheme dissipates in inverse proportion. */
const CYLINDER_RUNS = {
  1: { helmholtz: 0.002, around: 50, outward: 64 },
  5: {},
  10: { helmholtz: 0.04, around: 40, outward: 56 },
};

const UNCONVERGED = 'the force at beta 1 is not converged in the mesh: on 64 by 82 cells it is 5 % low';

const force = (name: string, figures: Record<string, number>, [re, im]: number[], percent: number): Figure[] => [
  withinPercent(`${name}, in phase`, figures.forceReal, re, percent),
  withinPercent(`${name}, in quadrature`, figures.forceImaginary, im, percent),
];

export const volumeChecks: Check[] = [
  {
    name: 'lab-knudsen-sensor',
    title: 'Sod’s tube on exponential21 with the Knudsen sensor in place of a limiter',
    kind: 'exact',
    source: 'The exact Riemann solution; Parmigiani, Coreixas, Beny and Latt',
    async run(context) {
      const [cells, limit] = context.small ? [100, 0.015] : [400, 0.005];
      const lattice = await measure('sensor-shock-tube', { cells }, context);
      const volumes = await measure('sensor-shock-tube', { cells, transport: 'finite-volume' });
      return [
        atMost('density L1 error, lattice', lattice.error, limit),
        atMost('density L1 error, finite volumes', volumes.error, limit),
      ];
    },
  },
  {
    name: 'lab-linear-pulse',
    title: 'Linearised D2Q9: a pulse in a stream at Mach 0.5, and off a wall',
    kind: 'exact',
    source: 'The exact pulse and its image; Song et al. (2022)',
    async run(context) {
      const [size, limit] = context.small ? [{ cellsPerHalfWidth: 4, travelled: 3 }, 0.05] : [{}, 0.02];
      const free = await measure('linear-pulse', size);
      const reflected = await measure('linear-pulse', { ...size, wallHeight: 2 }, context);
      return [atMost('relative error, free', free.error, limit), atMost('off a wall', reflected.error, limit)];
    },
  },
  {
    name: 'lab-scattering',
    title: 'A tone scattered by an airfoil in its computed flow at Mach 0.3',
    kind: 'information',
    source: 'No reference has the scattered field. A thin section edge on should hardly disturb the exact monopole',
    async run(context) {
      const size = context.small ? { cells: 1000, pointsPerWavelength: 10, wavelength: 3, ring: 2 } : {};
      const thin = await measure('scattering', { ...size, airfoil: 'naca0002', sourceX: -0.2, sourceY: 0 });
      const edgeOn = stated('departure from the free field, NACA 0002 edge on', thin.scatteredShare);
      if (context.small) return [edgeOn];
      const { deepestShadow, greatestGain } = await measure('scattering', { alpha: 2 }, context);
      return [
        edgeOn,
        stated('deepest shadow of NACA 0012, dB', deepestShadow),
        stated('greatest gain, dB', greatestGain),
      ];
    },
  },
  {
    name: 'lab-frequency-domain',
    title: 'Frequency-domain BGK: oscillating Couette flow and a vibrating cylinder',
    kind: 'exact',
    source:
      'Exact solutions, as in Shi and Sader (2010), equations C4 and C9. The cylinder’s frequency and mesh were tuned ' +
      'for each beta: omega L / c is 0.002 on 50 by 64 cells at beta 1, 0.03 on 32 by 48 at 5, and 0.04 on 40 by 56 at 10',
    async run(context) {
      const figures = [];
      for (const beta of [5, 25, 75] as const) {
        figures.push(
          ...force(`wall stress, beta ${beta}`, await measure('oscillating-couette', { beta }), COUETTE[beta], 1),
        );
      }
      const [size, percent] = context.small ? [{ around: 20, outward: 32, helmholtz: 0.06 }, 6] : [{}, 2];
      for (const beta of context.small ? ([5] as const) : ([1, 5, 10] as const)) {
        const cylinder = await measure('oscillating-cylinder', { ...CYLINDER_RUNS[beta], ...size, beta }, context);
        const [inPhase, inQuadrature] = force(`cylinder force, beta ${beta}`, cylinder, CYLINDER[beta], percent);
        figures.push(beta === 1 ? knownMiss(inPhase, -14.009, UNCONVERGED) : inPhase, inQuadrature);
      }
      return figures;
    },
  },
  {
    name: 'lab-quadrature',
    title: 'D2Q7 and D2Q9 from their quadratures: Poiseuille flow, and the driven cavity at Re 100',
    kind: 'exact',
    source: 'The exact parabola; Ghia, Ghia and Shin (1982), as quoted by Junk (1999)',
    async run(context) {
      const [size, percent] = context.small ? [{ cells: 32 }, 4] : [{}, 2];
      const figures = [];
      for (const model of ['d2q7', 'd2q9']) {
        const levels = await levelsOf('poiseuille', 'cells', [8, 16, 32], { model });
        const vortex = await measure('driven-cavity', { model, ...size }, context);
        figures.push(
          atMost(`${model}: Poiseuille error, 32 cells`, levels[2].error, 0.005),
          ...ordersOf(`${model}, Poiseuille`, levels).slice(0, 2),
          ofKind(
            'another-code',
            withinPercent(`${model}: vortex stream function`, vortex.streamFunction, 0.1034, percent),
          ),
          ofKind('another-code', withinPercent(`${model}: vortex x`, vortex.x, 0.617, percent)),
          ofKind('another-code', withinPercent(`${model}: vortex y`, vortex.y, 0.734, percent)),
        );
      }
      return figures;
    },
  },
  {
    name: 'lab-mrt',
    title: 'Multiple relaxation times, with a body force',
    kind: 'exact',
    source: 'Yong, Zhao and Luo (2016), equations 39 and 46',
    async run() {
      const wave = { tau: 0.3, points: 48, time: 400 };
      const equal = await measure('plane-wave', { ...wave, mach: 0.2, model: 'mrt', transport: 'lattice' });
      const single = await measure('plane-wave', { ...wave, mach: 0.2, model: 'd2q9', transport: 'lattice' });
      const sound = await measure('plane-wave', { ...wave, model: 'mrt', bulkTau: 0.9 });
      const channel = await measure('poiseuille', { model: 'mrt', transport: 'lattice', cells: 12 });
      return [
        ofKind(
          'self-consistency',
          near('damping with equal rates, over BGK’s', equal.diffusivity / single.diffusivity, 1, 1e-8),
        ),
        withinPercent(
          'damping of sound, over (shear + bulk viscosity) / 2',
          sound.diffusivity / ((0.1 + 0.3) / 2),
          1,
          2,
        ),
        atMost('forced Poiseuille error on the lattice', channel.error, 1e-9),
      ];
    },
  },
  {
    name: 'lab-variance',
    title: 'Velocities with a variance tensor: sound in any frame',
    kind: 'exact',
    source: 'Afrasiabian and Denniston (2025), equations 99 and 101',
    async run({ small }) {
      const runs = [
        { temperature: 0.2, mach: 0.6, wave: 'reverse' },
        { temperature: 0.2, mach: 0.6, wave: 'sound' },
        { temperature: 0.2, mach: 0, wave: 'sound' },
        { temperature: 0.4, mach: 0, wave: 'sound' },
      ];
      const figures = [];
      for (const run of small ? runs.slice(0, 1) : runs) {
        const size = small ? { points: 48, time: 400 } : { points: 80, time: 800 };
        const { speed, diffusivity, viscosity } = await measure('plane-wave', {
          model: 'variance',
          tau: 0.5,
          ...size,
          ...run,
        });
        const name = `T ${run.temperature}, ${run.wave} at Mach ${run.mach}`;
        figures.push(
          withinPercent(`${name}: speed over sqrt(T)`, speed, 1, 2),
          withinPercent(`${name}: damping`, diffusivity, viscosity, 2),
        );
      }
      return figures;
    },
  },
  {
    name: 'lab-binary',
    title: 'Nine velocities with binary collisions: a Taylor-Green vortex',
    kind: 'exact',
    source: 'The exact decay; Ilyin (2021), equation 39',
    async run(context) {
      const size = context.small ? { cells: 24, viscosity: 0.05 } : {};
      const { viscosityRatio, drift, largestRiseOfH } = await measure('taylor-green', size, context);
      return [
        withinPercent('rate of decay over the exact one', viscosityRatio, 1, 2),
        atMost('drift of mass, momentum and energy', drift, 1e-12),
        atMost('largest change of H between samples', largestRiseOfH, 0),
      ];
    },
  },
];
