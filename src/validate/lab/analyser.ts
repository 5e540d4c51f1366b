import { analyse } from '../../lab/index.js';
import { type Check, near, ofKind, withinPercent } from '../check.js';
import { measure } from './measure.js';

const TAU = 0.0025;

function predicted(transport: string, points: number, column: string): number {
  const { table } = analyse({ model: 'd2q9', transport, tau: TAU });
  return table[column][table.pointsPerWavelength.indexOf(points)];
}

export const analyserChecks: Check[] = [
  {
    name: 'lab-analyser',
    title: 'The analyser, against published figures and real runs',
    kind: 'self-consistency',
    source: 'Marié, Ricot and Sagaut (2009)',
    async run({ small }) {
      const figures = [
        ofKind(
          'another-code',
          near('lattice sound speed at four points a wavelength', predicted('lattice', 4, 'soundSpeed'), 0.93, 0.005),
        ),
        ofKind(
          'another-code',
          near(
            'its viscosity, over the true one',
            predicted('lattice', 4, 'soundDiffusivity') / (TAU / 3),
            0.975,
            0.005,
          ),
        ),
      ];
      const runs = [
        { model: 'd2q9', transport: 'lattice', points: 4, tau: TAU, time: 2000 },
        { model: 'd2q9', transport: 'finite-volume', points: 16, mach: 0.3, time: 200 },
        { model: 'ddf13', transport: 'finite-volume', points: 16, mach: 0.8, tau: 0.1, time: 200 },
      ];
      for (const run of small ? runs.slice(0, 2) : runs) {
        const wave = await measure('plane-wave', run);
        const name = `${run.model}, ${run.transport}, ${run.points} points`;
        figures.push(
          withinPercent(`${name}: speed in a run`, wave.speed, wave.predictedSpeed, 0.1),
          withinPercent(`${name}: damping in a run`, wave.diffusivity, wave.predictedDiffusivity, 1),
        );
      }
      return figures;
    },
  },
];
