import type { Host } from '../compute/host.js';
import { AbortError } from '../errors.js';
import type { Table } from '../observe/table.js';
import type { Journal } from './journal.js';
import type { Observer, Progress, Result, Solution } from './solution.js';
import type { Views } from './views.js';

/** How a steady or unsteady run ended. */
export interface Outcome
  extends
    Pick<
      Result,
      'status' | 'failure' | 'cl' | 'cd' | 'cm' | 'iterations' | 'evaluations' | 'residual' | 'time' | 'cycle'
    >,
    Partial<Pick<Solution, 'phases'>> {
  state: Float64Array;
  history: Table;
}

/** The solver holds the thread for no more than this many milliseconds, or one step. */
const BREATH = 50;

/** A run's line to whoever follows it. */
export class Reporter {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private lastBreath = performance.now();

  constructor(
    readonly journal: Journal,
    readonly views: Views,
    private readonly options: { host: Host; observer?: Observer; signal?: AbortSignal },
  ) {}

  get observer(): Observer {
    return this.options.observer ?? {};
  }

  note(text: string): void {
    this.notes.push(text);
    this.observer.note?.(text);
  }

  warn(text: string): void {
    this.warnings.push(text);
    this.observer.warning?.(text);
  }

  /** Reports a row of the history. The run may be stopped here if it is `restartable`. */
  async progress(progress: Omit<Progress, 'snapshot'>, restartable: boolean): Promise<void> {
    await this.breathe();
    this.observer.progress?.({ ...progress, snapshot: restartable ? () => this.journal.snapshot() : undefined });
    if (restartable) this.stopIfAsked();
  }

  async breathe(): Promise<void> {
    if (performance.now() - this.lastBreath < BREATH) return;
    await this.options.host.breathe();
    this.lastBreath = performance.now();
  }

  stopIfAsked(): void {
    if (this.options.signal?.aborted) throw new AbortError('the run was stopped', 'Run it again to finish it');
  }
}
