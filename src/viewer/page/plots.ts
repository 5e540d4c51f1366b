import type { Field } from '../../observe/field.js';
import type { Coefficient } from '../../observe/loads.js';
import { rowCount, type Table } from '../../observe/table.js';
import { type Plot, plot } from '../../output/plot.js';
import * as chart from '../../output/report/charts.js';
import { byId, download } from './dom.js';
import type { Run } from './run.js';

/** The row of an unsteady history that is nearest to a time. */
export const rowAt = ({ time }: Table, instant: number): number =>
  time.reduce((best, value, row) => (Math.abs(value - instant) < Math.abs(time[best] - instant) ? row : best), 0);

function loadChart({ spec, history }: Run, load: Coefficient, field?: Field): Plot {
  const abscissa = chart.loopAbscissa(spec);
  const drawn = abscissa ? chart.loopChart(history, spec, load) : chart.historyChart(history, load);
  if (!field) return drawn;
  const row = rowAt(history, field.time);
  const now = { x: [history[abscissa ?? 'time'][row]], y: [history[load][row]] };
  return { ...drawn, series: [...drawn.series, { label: 'This frame', ...now, style: 'points', colour: 1 }] };
}

/** The charts beside the flow: the surface pressure of the frame on show, and the run's history with its place marked. */
export class Plots {
  private readonly load = byId<HTMLSelectElement>('load');
  private run?: Run;
  private field?: Field;
  /** The least and most Cp in the frames of a series so far, so that the axis holds still. */
  private pressures: number[] = [];

  constructor() {
    this.load.addEventListener('change', () => this.draw());
    new ResizeObserver(() => this.draw()).observe(byId('plots'));
    for (const name of ['cp', 'history']) {
      byId(`save-${name}`).addEventListener('click', () =>
        download(`${name}.svg`, `data:image/svg+xml,${encodeURIComponent(byId(name).innerHTML)}`),
      );
    }
  }

  show(run: Run | undefined, field: Field | undefined, sameSeries: boolean): void {
    [this.run, this.field] = [run, field];
    const cp = [...(sameSeries ? this.pressures : []), ...(field?.surface.cp ?? [])].filter(Number.isFinite);
    cp.sort((a, b) => a - b);
    this.pressures = [...cp.slice(0, 1), ...cp.slice(-1)];
    this.draw();
  }

  private draw(): void {
    const { run, field } = this;
    const surface = field?.surface ?? run?.surface ?? {};
    const pressure = rowCount(surface) > 0 ? chart.pressureChart(surface) : undefined;
    this.fill('cp', pressure && { ...pressure, y: { ...pressure.y, include: this.pressures } });
    if (!run || rowCount(run.history) === 0) return this.fill('history', undefined);
    const steady = 'iteration' in run.history;
    this.load.hidden = steady;
    const load = this.load.value as Coefficient;
    this.fill('history', steady ? chart.convergenceChart(run.history) : loadChart(run, load, field));
  }

  private fill(id: string, drawn: Plot | undefined): void {
    const holder = byId(id);
    holder.parentElement!.classList.toggle('empty', !drawn);
    holder.innerHTML = drawn ? plot({ ...drawn, size: [holder.clientWidth, holder.clientHeight] }) : '';
  }
}
