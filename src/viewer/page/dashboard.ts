import type { Field } from '../../observe/field.js';
import { instant } from '../../output/report/wording.js';
import { byId } from './dom.js';
import { FlowView } from './flow-view.js';
import { Player } from './player.js';
import { Plots } from './plots.js';
import type { Run } from './run.js';
import { showNotices, showSummary } from './summary.js';

/** All that the page shows of a run. The player picks the frame, and the flow and the plots follow it. */
export class Dashboard {
  private readonly flow = new FlowView();
  private readonly plots = new Plots();
  private readonly player = new Player(
    (field, sameSeries) => this.showField(field, sameSeries),
    (message) => this.complain(message),
  );
  private run?: Run;
  private field?: Field;

  async show(run: Run): Promise<void> {
    const sameFrames = run.frames === this.run?.frames;
    this.run = { ...run };
    showSummary(run);
    if (sameFrames) this.plots.show(run, this.field, true);
    else await this.player.load(run.frames);
  }

  /** Marks the run on show as stopped, if it had not ended. */
  interrupt(): void {
    if (this.run?.status === 'running') void this.show({ ...this.run, status: 'stopped' });
  }

  complain(message: string): void {
    showNotices(message, this.run?.warnings ?? []);
  }

  private showField(field: Field | undefined, sameSeries: boolean): void {
    this.field = field;
    this.flow.show(field, sameSeries);
    this.plots.show(this.run, field, sameSeries);
    if (field && this.run) byId('clock').textContent = instant(this.run.spec, this.run.history, field.time);
  }
}
