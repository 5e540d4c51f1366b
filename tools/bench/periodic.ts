import { weighed } from './kinefoil.js';
import { CT5 } from './moving.js';
import { shared } from './paths.js';
import { interleaved } from './processes.js';
import { atMost, type Row, type Section } from './section.js';

const ISOGAI = { a: -2, xAlpha: 1.8, rAlphaSquared: 3.48, massRatio: 60, frequencyRatio: 1 };
const HARMONICS = [2, 4];

export const FLUTTER: Section = {
  name: 'flutter',
  title: 'Flutter and harmonics',
  method:
    'A flutter point of Isogai’s structure on the default mesh, against the steady run of the same flow; one run of each. Then ' +
    'the peak memory of a time-spectral CT5 on 8,000 cells.',
  needs: ['shared'],
  async run() {
    const table: Row[] = [['Case', 'Seconds', 'MB']];
    const section = { airfoil: shared('data/unsteady/naca64a010.dat'), flow: { mach: 0.85 } };
    const { steady, flutter } = await interleaved(1, {
      steady: () => weighed(section),
      flutter: () => weighed({ ...section, structure: ISOGAI, time: { integrator: 'linear' } }),
    });
    const wing = { airfoil: 'naca0012', mesh: { cells: 8000 }, flow: CT5.flow };
    const runs = [await weighed(wing)];
    for (const harmonics of HARMONICS)
      runs.push(await weighed({ ...wing, ...CT5, time: { integrator: 'time-spectral', harmonics } }));
    const labels = [
      'NACA 64A010, steady',
      'its flutter',
      'CT5, steady',
      ...HARMONICS.map((each) => `${each} harmonics`),
    ];
    [steady, flutter, ...runs].forEach(({ seconds, megabytes }, k) => table.push([labels[k], seconds, megabytes]));
    const [few, many] = runs.slice(1).map(({ megabytes }) => megabytes);
    return {
      figures: [
        atMost('A flutter point, in steady runs', flutter.seconds / steady.seconds, 15),
        atMost('Memory for twice the harmonics, times', many / few, 2),
      ],
      table,
    };
  },
};
