import { firstHarmonic, type Harmonic } from '../../src/observe/harmonics.js';
import { kinefoil, onSu2Mesh } from './kinefoil.js';
import { shared } from './paths.js';
import { interleaved, readRows, type Timing } from './processes.js';
import { atLeast, atMost, type Figure, type Row, type Section, stated } from './section.js';
import { su2, su2Settings } from './su2.js';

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

/** The loop that each of our runs is held to. */
export const TIGHT = { time: { stepsPerCycle: 128, periodicity: 0.001 }, solver: { stepTolerance: 0.01 } };
/** The error allowed in the lift: per cent of its amplitude, and degrees of phase. */
export const ALLOWED = 0.5;

/** SU2's tuned files and its own histories have so many steps a cycle. */
const SU2_STEPS = 64;
/** Steps a cycle, cycles and orders a step, the cheapest first. */
const SU2_SETTINGS = [
  [24, 2, 1],
  [32, 2, 1],
  [32, 2, 1.3],
  [32, 3, 1.3],
  [48, 3, 1.3],
  [64, 3, 1.3],
];

export const liftErrors = (lift: Harmonic, tight: Harmonic): number[] => [
  100 * Math.abs(lift.amplitude / tight.amplitude - 1),
  Math.abs(lift.phase - tight.phase),
];

/** Of a history whose rows are steps, the first of them at the phase 0. */
const liftOf = (cl: number[], steps: number): Harmonic => firstHarmonic([...cl.keys()], cl, steps)!;

async function loosestSu2(file: string): Promise<{ setting: string; errors: number[]; run(): Promise<Timing> }> {
  const name = `${file}_newton`;
  const tight = liftOf(
    readRows(shared(`peer/${file}.csv`)).map((row) => row.CL),
    SU2_STEPS,
  );
  for (const [steps, cycles, orders] of SU2_SETTINGS) {
    const changes = {
      TIME_STEP: (Number(su2Settings(name).TIME_STEP) * SU2_STEPS) / steps,
      TIME_ITER: steps * cycles + 1,
    };
    const { seconds, history } = await su2(name, changes, orders);
    const errors =
      seconds < Infinity
        ? liftErrors(
            liftOf(
              history.map((row) => row.cl),
              steps,
            ),
            tight,
          )
        : [NaN];
    if (Math.max(...errors) <= ALLOWED)
      return {
        errors,
        setting: `${cycles} cycles of ${steps}, ${orders} orders`,
        run: () => su2(name, changes, orders),
      };
  }
  throw new Error(`no setting of SU2 met its own ${file}`);
}

/** So loose that a run stops at its first chance. */
const AT_ONCE = { time: { periodicity: 1 } };

export const MOVING: Section = {
  name: 'moving',
  title: 'Pitch and plunge',
  method:
    `On SU2’s triangles, to a loop whose lift is within ${ALLOWED} % and ${ALLOWED} degrees of the solver’s own tight run; best of three. ` +
    'kinefoil is on its defaults, and runs until it has seen the loops of drag and moment close too. SU2 is told when to stop, ' +
    'and has the cheapest of six settings that is good enough; its tight run, three cycles of 64 steps at three orders, is read ' +
    'from `../shared`. For comparison kinefoil is also told to stop, at its first chance, by `time.periodicity: 1`.',
  needs: ['shared', 'su2'],
  async run() {
    const table: Row[] = [['Case', 'Solver', 'Setting', 'Seconds', 'Error in amplitude, %', 'In phase, degrees']];
    const figures: Figure[] = [];
    for (const { name, file, motion } of CASES) {
      const input = { ...onSu2Mesh('mesh_NACA0012_inv.su2'), ...motion };
      const loosest = await loosestSu2(file);
      const { usual, peer, told } = await interleaved(3, {
        usual: () => kinefoil(input),
        peer: loosest.run,
        told: () => kinefoil({ ...input, ...AT_ONCE }),
      });
      const tight = (await kinefoil({ ...input, ...TIGHT })).result.cycle!.cl;
      const [errors, toldErrors] = [usual, told].map(({ result }) => liftErrors(result.cycle!.cl, tight));
      table.push(
        [name, 'kinefoil', `${usual.result.cycle!.cycles} cycles of 32`, usual.seconds, ...errors],
        [name, 'kinefoil', `told to stop: ${told.result.cycle!.cycles} cycles`, told.seconds, ...toldErrors],
        [name, 'SU2', loosest.setting, peer.seconds, ...loosest.errors],
      );
      figures.push(
        atLeast(`${name}: times faster than tuned SU2`, peer.seconds / usual.seconds, 4),
        atMost(`${name}: our larger error, in % or degrees`, Math.max(...errors), ALLOWED),
        stated(`${name}: times faster when told to stop`, peer.seconds / told.seconds),
      );
    }
    return { figures, table };
  },
};
