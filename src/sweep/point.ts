import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Result, Snapshot, Solution } from '../drivers/solution.js';
import { AbortError, InputError, KinefoilError } from '../errors.js';
import { json, makeFolder, readRecord, remove, writeAtomic, writing } from '../node/files.js';
import { runCase } from '../node/run.js';
import { CHECKPOINT, RESULT } from '../output/place.js';
import { gridPoints } from './grid.js';
import { caseAt, pointFolder, readPlan, type Plan } from './plan.js';
import { WarmStarts } from './warm-start.js';

const FAULT = 'error.json';

/** A point that gave no result: its case is `invalid`, or the machine `failed` it. */
export interface Fault {
  status: 'invalid' | 'failed';
  failure: string;
}

export const outcomeOf = (folder: string, point: number): Result | Fault | undefined =>
  readRecord<Result>(join(pointFolder(folder, point), RESULT)) ??
  readRecord<Fault>(join(pointFolder(folder, point), FAULT));

export function recordFault(folder: string, point: number, fault: Fault): void {
  const place = pointFolder(folder, point);
  writing(place, () => makeFolder(place));
  writeAtomic(join(place, FAULT), json(fault));
}

/** A fault may have been mended since, so a resumed sweep tries such points again. */
export const forgetFault = (folder: string, point: number): void =>
  writing(folder, () => remove(join(pointFolder(folder, point), FAULT)));

export interface SolverSettings {
  threads: number;
  /** Whether a steady point may start from the flow of its neighbours. */
  warm: boolean;
  signal: AbortSignal;
}

/** Solves points of the sweep in a folder, one after another. */
export class PointSolver {
  private readonly plan: Plan;
  private readonly points: unknown[][];
  private readonly warmStarts?: WarmStarts;

  constructor(
    private readonly folder: string,
    private readonly settings: SolverSettings,
  ) {
    this.plan = readPlan(folder);
    this.points = gridPoints(this.plan.axes);
    if (settings.warm) this.warmStarts = new WarmStarts();
  }

  /** Leaves a result or a fault in the point's folder, unless it is stopped. */
  async solve(point: number): Promise<void> {
    try {
      const interrupted = existsSync(join(pointFolder(this.folder, point), CHECKPOINT));
      await (interrupted ? this.resume(point) : this.begin(point));
    } catch (error) {
      if (error instanceof AbortError || !(error instanceof KinefoilError)) throw error;
      recordFault(this.folder, point, {
        status: error instanceof InputError ? 'invalid' : 'failed',
        failure: error.message,
      });
    }
  }

  private begin(point: number): Promise<Solution> {
    const place = pointFolder(this.folder, point);
    const attempt = (warmStart?: Snapshot): Promise<Solution> => {
      // Should a second try be interrupted, the first must not pass for the point's result.
      writing(place, () => [RESULT, CHECKPOINT].forEach((name) => remove(join(place, name))));
      return this.run(point, { warmStart });
    };
    return this.warmStarts?.solve(this.points[point], attempt) ?? attempt();
  }

  /** A checkpoint that cannot be used costs only the work that it held. */
  private async resume(point: number): Promise<Solution> {
    try {
      const solution = await this.run(point, { resume: true });
      this.warmStarts?.record(this.points[point], solution, false);
      return solution;
    } catch (error) {
      if (error instanceof InputError) return this.begin(point);
      throw error;
    }
  }

  private async run(
    point: number,
    { resume, warmStart }: { resume?: boolean; warmStart?: Snapshot },
  ): Promise<Solution> {
    const { threads, signal } = this.settings;
    const place = { out: pointFolder(this.folder, point), resume, overwrite: true };
    const { solution } = await runCase(caseAt(this.plan, this.points[point]), { place, threads, signal, warmStart });
    return solution;
  }
}
