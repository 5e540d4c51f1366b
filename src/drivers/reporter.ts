import type { Host } from '../compute/host.js';
import { AbortError } from '../errors.js';
import type { Observer, Progress, Snapshot } from './solution.js';

/** The solver holds the thread for no more than this many milliseconds, or one step. */
const LONGEST_HOLD = 50;

/** A run's line to whoever follows it. */
export class Reporter {
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private lastYield = performance.now();

  constructor(
    private readonly options: { host: Host; observer?: Observer; signal?: AbortSignal },
    readonly snapshot: () => Snapshot,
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
    await this.yieldToEvents();
    this.observer.progress?.({ ...progress, snapshot: restartable ? this.snapshot : undefined });
    if (restartable) this.stopIfAsked();
  }

  /** Between steps that are neither reported nor kept. */
  async pause(): Promise<void> {
    await this.yieldToEvents();
    this.stopIfAsked();
  }

  private async yieldToEvents(): Promise<void> {
    if (performance.now() - this.lastYield < LONGEST_HOLD) return;
    await this.options.host.yieldToEvents();
    this.lastYield = performance.now();
  }

  private stopIfAsked(): void {
    if (this.options.signal?.aborted) throw new AbortError('the run was stopped', 'Run it again to finish it');
  }
}
