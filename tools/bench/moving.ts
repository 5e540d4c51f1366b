import type { CaseInput } from '../../src/case/schema.js';
import { firstHarmonic } from '../../src/observe/harmonics.js';
import { motionSeconds } from './kernels.js';
import { kinefoil, onSu2Mesh } from './kinefoil.js';
import { shared } from './paths.js';
import { readRows } from './processes.js';
import { atLeast, atMost, type Figure, type Row, type Section } from './section.js';
import { su2 } from './su2.js';

/** Pitch and plunge, against tuned SU2. */

export const CT5 = {
  flow: { mach: 0.755, alpha: 0.016 },
  motion: { reducedFrequency: 0.0814, pitch: { amplitude: 2.51 } },
};
const PLUNGE = { flow: { mach: 0.8 }, motion: { reducedFrequency: 0.5, plunge: { amplitude: 0.1 } } };

const CASES = [
  { name: 'CT5', file: 'ct5', motion: CT5 },
  { name: 'Plunge', file: 'plunge', motion: PLUNGE },
];
/** The fall of each solver's residual in a step. It leaves both with errors of up to nearly 1 % in the moment. */
const ORDERS = { ours: 0.7, peer: 1.3 };
const [STEPS, CYCLES, TIGHT_ORDERS] = [64, 3, 3];

type Swing = { cl: number; cm: number };

function amplitudes(history: Swing[]): Swing {
  const steps = history.map((_, step) => step);
  const of = (load: keyof Swing): number =>
    firstHarmonic(
      steps,
      history.map((row) => row[load]),
      STEPS,
    )?.amplitude ?? NaN;
  return { cl: of('cl'), cm: of('cm') };
}

const percentApart = (loose: Swing, tight: Swing): number[] =>
  [loose.cl / tight.cl, loose.cm / tight.cm].map((ratio) => 100 * Math.abs(ratio - 1));

async function ourRun(input: CaseInput, orders: number): Promise<Swing & { seconds: number }> {
  const { seconds, result } = await kinefoil({ ...input, solver: { stepTolerance: 10 ** -orders } });
  return { seconds, cl: result.cycle!.cl.amplitude, cm: result.cycle!.cm.amplitude };
}

export const MOVING: Section = {
  name: 'moving',
  title: 'Pitch and plunge',
  method:
    'Three cycles of 64 steps on SU2’s triangles; one run of each. Our mesh moves on springs, and SU2’s rigidly. Each ' +
    'solver’s steps are only as tight as keeps the amplitudes of CL and CM within 1 % of its own at three orders a ' +
    'step; our default is 1.3 orders. SU2’s histories at three orders are read from `../shared`.',
  needs: ['shared', 'su2'],
  async run() {
    const table: Row[] = [['Case', 'Solver', 'Orders a step', 'Seconds', 'Error in CL, %', 'In CM, %']];
    const figures: Figure[] = [];
    for (const { name, file, motion } of CASES) {
      const input = {
        ...onSu2Mesh('mesh_NACA0012_inv.su2'),
        ...motion,
        time: { stepsPerCycle: STEPS, cycles: CYCLES },
      };
      const ours = await ourRun(input, ORDERS.ours);
      const peer = await su2(`${file}_newton`, {}, ORDERS.peer);
      const peerTight = readRows(shared(`peer/${file}.csv`)).map((row) => ({ cl: row.CL, cm: row.CM_c4_noseup }));
      const ourErrors = percentApart(ours, await ourRun(input, TIGHT_ORDERS));
      const peerErrors = percentApart(amplitudes(peer.history), amplitudes(peerTight));
      table.push(
        [name, 'kinefoil', ORDERS.ours, ours.seconds, ...ourErrors],
        [name, 'SU2', ORDERS.peer, peer.seconds, ...peerErrors],
      );
      figures.push(
        atLeast(`${name}: times faster than tuned SU2`, peer.seconds / ours.seconds, 3),
        atMost(`${name}: largest error of an amplitude, %`, Math.max(...ourErrors, ...peerErrors), 1),
        atMost(
          `${name}: share of our time spent moving the mesh, %`,
          (100 * (await motionSeconds(input))) / ours.seconds,
          15,
        ),
      );
    }
    return { figures, table };
  },
};
