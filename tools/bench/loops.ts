import type { CaseInput } from '../../src/case/schema.js';
import { BASELINE, BASELINE_COMMIT } from './baseline.js';
import { kinefoil, onSu2Mesh } from './kinefoil.js';
import { ALLOWED, CT5, liftErrors, TIGHT } from './moving.js';
import { interleaved } from './processes.js';
import { atLeast, atMost, geometricMean, type Row, type Section } from './section.js';

/** The default route to a periodic loop, against the first release's. */

const NACA0012 = { airfoil: 'naca0012', mesh: { cells: 8000 } };

const CASES: Record<string, CaseInput> = {
  CT5: { ...onSu2Mesh('mesh_NACA0012_inv.su2'), ...CT5 },
  CT6: {
    ...onSu2Mesh('mesh_NACA64A010_inv.su2'),
    flow: { mach: 0.796 },
    motion: { reducedFrequency: 0.202, pitch: { amplitude: 1.01, axis: 0.248 } },
  },
  'CT5 near the ground': { ...NACA0012, ...CT5, ground: { height: 1 } },
  'Landon, turbulent': {
    ...NACA0012,
    flow: { mach: 0.6, alpha: 4.86, reynolds: 4.8e6, turbulence: 'sa' },
    motion: { reducedFrequency: 0.081, pitch: { amplitude: 2.44 } },
  },
};

export const LOOPS: Section = {
  name: 'loops',
  title: 'A periodic loop',
  method:
    `The defaults, against those of commit ${BASELINE_COMMIT}; best of two. CT5 and CT6 are on SU2’s triangles. The ` +
    'errors of the lift are against a run of 128 steps a cycle, whose steps and periodicity are five times as tight.',
  needs: ['shared', 'baseline'],
  async run() {
    const table: Row[] = [
      ['Case', 'Then, s', 'Now, s', 'Cycles then', 'Now', 'Error in amplitude, %', 'In phase, degrees'],
    ];
    const [gains, amplitudes, phases]: number[][] = [[], [], []];
    for (const [name, input] of Object.entries(CASES)) {
      const { before, now } = await interleaved(2, {
        before: () => kinefoil(input, { root: BASELINE }),
        now: () => kinefoil(input),
      });
      const [{ cl, cycles }, tight] = [now.result.cycle!, (await kinefoil({ ...input, ...TIGHT })).result.cycle!.cl];
      const [amplitude, phase] = liftErrors(cl, tight);
      table.push([name, before.seconds, now.seconds, before.result.cycle!.cycles, cycles, amplitude, phase]);
      gains.push(before.seconds / now.seconds);
      amplitudes.push(amplitude);
      phases.push(phase);
    }
    const figures = [
      atLeast('Times faster, geometric mean', geometricMean(gains), 4),
      atLeast('Times faster, least', Math.min(...gains), 2),
      atMost('Largest error in the amplitude of CL, %', Math.max(...amplitudes), ALLOWED),
      atMost('Largest error in its phase, degrees', Math.max(...phases), ALLOWED),
    ];
    return { figures, table };
  },
};
