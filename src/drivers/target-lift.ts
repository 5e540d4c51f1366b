import { degrees, radians } from '../geometry/point.js';
import { appendRow } from '../observe/table.js';
import type { LiftSearch } from '../setup/variations.js';
import type { LiftTarget } from '../solvers/trim.js';
import type { CheckpointState } from './checkpoint-state.js';
import { attachedBranch, LONGEST_STRIDE, nextAngle, thinAirfoilSlope, type Trial } from './lift-curve.js';
import { type Snapshot, type Solution, succeeded } from './solution.js';

const LIFT_TOLERANCE = 1e-5;
const MOST_TRIALS = 24;
/** Where a lift curve has this share of a thin airfoil's slope it is surely on the attached branch. Stalled flows have less. */
const STEEP = 0.5;
/** What one solve hands on to the next. */
const CARRIED = ['search', 'history', 'tally'];

export interface TargetLift extends Omit<LiftSearch, 'caseAt'> {
  /** Solves at one angle, from the flow of a similar solve if one is given. With `lift` that angle may be only the first. */
  solveAt(alpha: number, warmStart?: Snapshot, lift?: LiftTarget): Promise<Solution>;
  note(text: string): void;
}

/** For a solve that has the angle as an unknown. */
export const liftTarget = ({ cl, mach }: Pick<LiftSearch, 'cl' | 'mach'>): LiftTarget => ({
  cl,
  tolerance: LIFT_TOLERANCE,
  leastSlope: degrees(STEEP * thinAirfoilSlope(mach)),
  longestStride: radians(LONGEST_STRIDE),
});

/**
 * Finds the angle that gives a lift on the attached branch, or says where that branch ends. The first solve has the angle
 * for an unknown. Near stall, or where the angle is built into the mesh, that fails, and angles are tried one by one.
 */
export async function seekLift(target: TargetLift, kept: CheckpointState, warmStart?: Snapshot): Promise<Solution> {
  const { cl: wanted, solveAt, note } = target;
  const thinSlope = thinAirfoilSlope(target.mach);
  // The last angle is the one in hand.
  const search = kept.table('search');
  const report = ({ result }: Solution): void =>
    note(
      succeeded(result.status)
        ? `CL is ${result.cl.toFixed(5)} at alpha ${result.alpha.toFixed(4)}.`
        : `The solve ${result.status} at alpha ${result.alpha.toFixed(4)}.`,
    );
  const isWanted = ({ result }: Solution): boolean =>
    succeeded(result.status) && Math.abs(result.cl - wanted) <= LIFT_TOLERANCE;

  let inHand: Solution | undefined;
  if (!search.alpha) {
    const trimmed = await solveAt(target.alpha, warmStart, liftTarget(target));
    if (isWanted(trimmed)) return (report(trimmed), trimmed);
    appendRow(search, { alpha: target.alpha, cl: NaN });
    if (succeeded(trimmed.result.status)) inHand = trimmed;
    else kept.forget(CARRIED);
  }

  for (; ; inHand = undefined) {
    const solution = inHand ?? (await solveAt(search.alpha.at(-1)!, warmStart));
    const { result } = solution;
    search.cl[search.cl.length - 1] = succeeded(result.status) ? result.cl : NaN;
    report(solution);

    const trials = search.alpha.map((angle, k): Trial => ({ alpha: angle, cl: search.cl[k] }));
    const branch = attachedBranch(trials, thinSlope);
    const attached = branch.includes(trials.at(-1)!);
    if (attached && isWanted(solution)) return solution;
    const next = nextAngle(trials, wanted, thinSlope);
    if (next === undefined || trials.length >= MOST_TRIALS) {
      if (!branch.length) return solution;
      const failure = shortfall(branch, wanted, next === undefined);
      return { ...solution, result: { ...result, status: 'stalled', failure } };
    }
    kept.forget(CARRIED);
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
