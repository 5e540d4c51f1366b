import { appendRow } from '../observe/table.js';
import type { LiftSearch } from '../setup/variations.js';
import type { CheckpointState } from './checkpoint-state.js';
import { attachedBranch, nextAngle, thinAirfoilSlope, type Trial } from './lift-curve.js';
import { type Snapshot, type Solution, succeeded } from './solution.js';

const LIFT_TOLERANCE = 1e-5;
const MOST_TRIALS = 24;

export interface TargetLift extends Omit<LiftSearch, 'caseAt'> {
  /** Solves at one angle, from the flow of a similar solve if one is given. */
  solveAt(alpha: number, warmStart?: Snapshot): Promise<Solution>;
  note(text: string): void;
}

/** Finds the angle that gives a lift on the attached branch, or says where that branch ends. */
export async function seekLift(target: TargetLift, kept: CheckpointState, warmStart?: Snapshot): Promise<Solution> {
  const { cl: wanted, solveAt, note } = target;
  const thinSlope = thinAirfoilSlope(target.mach);
  // The last angle is the one in hand.
  const search = kept.table('search');
  if (!search.alpha) appendRow(search, { alpha: target.alpha, cl: NaN });

  for (;;) {
    const alpha = search.alpha.at(-1)!;
    const solution = await solveAt(alpha, warmStart);
    const { result } = solution;
    const solved = succeeded(result.status);
    search.cl[search.cl.length - 1] = solved ? result.cl : NaN;
    note(
      solved
        ? `CL is ${result.cl.toFixed(5)} at alpha ${alpha.toFixed(4)}.`
        : `The solve ${result.status} at alpha ${alpha.toFixed(4)}.`,
    );

    const trials = search.alpha.map((angle, k): Trial => ({ alpha: angle, cl: search.cl[k] }));
    const branch = attachedBranch(trials, thinSlope);
    const attached = branch.includes(trials.at(-1)!);
    if (attached && Math.abs(result.cl - wanted) <= LIFT_TOLERANCE) return solution;
    const next = nextAngle(trials, wanted, thinSlope);
    if (next === undefined || trials.length >= MOST_TRIALS) {
      if (!branch.length) return solution;
      const failure = shortfall(branch, wanted, next === undefined);
      return { ...solution, result: { ...result, status: 'stalled', failure } };
    }
    kept.forget(['search', 'history', 'tally']);
    appendRow(search, { alpha: next, cl: NaN });
    // A stalled flow could stay so at an angle where there is an attached one.
    warmStart = attached && next !== 0 ? solution.snapshot : undefined;
  }
}

function shortfall(branch: Trial[], wanted: number, ended: boolean): string {
  const { alpha, cl } = branch.reduce((best, each) =>
    Math.abs(each.cl - wanted) < Math.abs(best.cl - wanted) ? each : best,
  );
  const nearest = `${cl.toFixed(4)}, at alpha ${alpha.toFixed(2)}`;
  return ended
    ? `CL ${wanted} cannot be reached with the flow attached: the lift levels off, or the steady flow ends, near ${nearest}. Ask for less lift.`
    : `No angle was found in ${MOST_TRIALS} trials that gives CL ${wanted}. The nearest was ${nearest}: give that as flow.alpha.`;
}
