import { isSteady } from '../../case/traits.js';
import type { Field } from '../../observe/field.js';
import type { Coefficient } from '../../observe/loads.js';
import { nearestRow, rowCount, type Table } from '../../observe/table.js';
import { type Plot, plot } from '../../output/plot.js';
import * as chart from '../../output/report/charts.js';
import { instant, provenance } from '../../output/report/wording.js';
import { byId, download } from './dom.js';
import type { Run } from './run.js';

function loadChart({ spec, history }: Run, load: Coefficient, field?: Field): Plot {
  const abscissa = chart.loopAbscissa(spec);
  const drawn = abscissa ? chart.loopChart(history, spec, load) : chart.historyChart(history, spec, load);
  if (!field) return drawn;
  const row = nearestRow(history.time, field.time);
  const now = { x: [history[abscissa ?? 'time'][row]], y: [history[load][row]] };
  return { ...drawn, series: [...drawn.series, { label: 'This frame', ...now, style: 'points', colour: 1 }] };
}

/** The charts beside the flow: the surface pressure or friction of the frame on show, and the run's history with its place marked. */
export class Plots {
  private readonly load = byId<HTMLSelectElement>('load');
  private readonly stress = byId<HTMLSelectElement>('stress');
  private readonly shown = new Map<string, Plot | undefined>();
  private run?: Run;
  private field?: Field;
  /** The least and most Cp in the frames of a series so far, so that the axis holds still. */
  private pressures: number[] = [];

  constructor() {
    for (const choice of [this.load, this.stress]) choice.addEventListener('change', () => this.draw());
    new ResizeObserver(() => this.draw()).observe(byId('plots'));
    for (const id of ['cp', 'history']) byId(`save-${id}`).addEventListener('click', () => this.save(id));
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
    this.stress.hidden = !surface.cf;
    if (!surface.cf) this.stress.value = 'cp';
    this.fill('cp', run && rowCount(surface) > 0 ? this.surfaceChart(run, surface) : undefined);
    if (!run || rowCount(run.history) === 0) return this.fill('history', undefined);
    const steady = 'iteration' in run.history;
    this.load.hidden = steady;
    const load = this.load.value as Coefficient;
    this.fill('history', steady ? chart.convergenceChart(run.history) : loadChart(run, load, field));
  }

  private surfaceChart({ spec }: Run, surface: Table): Plot {
    if (this.stress.value === 'cf') return chart.frictionChart(surface);
    const pressure = chart.pressureChart(spec, surface);
    return { ...pressure, y: { ...pressure.y, include: this.pressures } };
  }

  /** On the page the header says what a chart is of. A saved one must say so itself. */
  private save(id: string): void {
    const { run, field } = this;
    const drawn = this.shown.get(id);
    if (!run || !drawn) return;
    const when = id === 'cp' && field && !isSteady(run.spec) ? ` at ${instant(run.spec, run.history, field.time)}` : '';
    const svg = plot({ ...drawn, title: drawn.title + when, subtitle: provenance(run.spec) });
    download(`${id === 'cp' ? this.stress.value : id}.svg`, svg);
  }

  private fill(id: string, drawn: Plot | undefined): void {
    this.shown.set(id, drawn);
    const holder = byId(id);
    holder.parentElement!.classList.toggle('empty', !drawn);
    // The flow beside the chart shows the section.
    holder.innerHTML = drawn
      ? plot({ ...drawn, beneath: undefined, size: [holder.clientWidth, holder.clientHeight] })
      : '';
  }
}
