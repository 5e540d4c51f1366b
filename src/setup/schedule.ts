import type { Case } from '../case/schema.js';

/** When the rows of an unsteady history fall, in the solver's time. */
export interface Schedule {
  /** Infinite if the run goes on until it is periodic. */
  end: number;
  timeOfRow(row: number, now: number): number;
  /** The number of the frame that is due on reaching this row, if one is. */
  frameOf(row: number, before: number, now: number): number | undefined;
}

/** A count of steps within this of a whole number is that number. */
const SLACK = 1e-6;

/** The fewest steps that reach a time. */
export const wholeSteps = (end: number, step: number): number => Math.max(Math.ceil(end / step - SLACK), 1);

/** The last of some evenly spaced frames that falls between two shares of the way. */
function frameBetween(before: number, now: number, frames: number): number | undefined {
  const [last, next] = [before, now].map((share) => Math.floor(share * frames + 1e-9));
  return next > last ? next - 1 : undefined;
}

/** Equal rows, a whole number of them in each cycle of a motion. */
export function cyclicSchedule({ time, output }: Case, timeUnit: number, period: number): Schedule {
  const rows = time.stepsPerCycle!;
  const step = period / rows;
  const frames = Math.min(output.frames, rows);
  return {
    end: (time.cycles ? time.cycles * rows : wholeSteps((time.end ?? Infinity) * timeUnit, step)) * step,
    timeOfRow: (row) => row * step,
    frameOf: (row) => frameBetween(((row - 1) % rows) / rows, (((row - 1) % rows) + 1) / rows, frames),
  };
}

/** A row for each step of a run with no cycle. A fixed step that does not divide the run is shortened so that it does. */
export function openSchedule({ time, output }: Case, timeUnit: number, longestStep: () => number): Schedule {
  const wanted = time.end! * timeUnit;
  const step = (time.step ?? NaN) * timeUnit;
  const isWhole = (steps: number): boolean => Math.abs(steps - Math.round(steps)) < SLACK && steps > SLACK;
  const end = isWhole(wanted / step) ? Math.round(wanted / step) * step : wanted;
  return {
    end,
    frameOf: (_, before, now) => frameBetween(before / end, now / end, output.frames),
    timeOfRow(row, now) {
      if (!time.step) return Math.min(now + longestStep(), end);
      // Times that are multiples of the step do not depend on the end, so a run that is extended repeats a longer one.
      if (isWhole(end / step) && now === (row - 1) * step) return row * step;
      const left = Math.ceil((end - now) / step - SLACK);
      return left > 1 ? now + (end - now) / left : end;
    },
  };
}
