import { plot } from '../../output/plot.js';
import { type Grid, settingsLabel, settingsOf } from '../../sweep/curves.js';
import { findingsOf } from '../../sweep/findings.js';
import type { Axis } from '../../sweep/grid.js';
import { sweepCharts } from '../../sweep/plots.js';
import { polarFiles } from '../../sweep/polar-files.js';
import { sweepReport } from '../../sweep/report.js';
import { figuresOf, summarise } from '../../sweep/summary.js';
import { type Row, rowOf, sweepCsv } from '../../sweep/table.js';
import { svgAddress } from '../../output/markup.js';
import type { Link } from '../../output/plot/series.js';
import { byId, create, download } from '../page/dom.js';
import type { Run } from '../page/run.js';

/** A point that has ended, as the page keeps it. One that was refused has no run. */
export interface Ended {
  row: Row;
  run?: Run;
  pictures: Record<string, string>;
}

/** The curves of a polar that is solved in the page, its summary and its files. A click on a point shows that run. */
export class PolarView {
  private readonly choice = byId<HTMLSelectElement>('polar-chart');
  private axes: Axis[] = [];
  private ended: Ended[] = [];

  constructor(pick: (run: Run) => void) {
    this.choice.addEventListener('change', () => this.draw());
    new ResizeObserver(() => this.draw()).observe(byId('polar'));
    byId('polar').addEventListener('click', (event) => {
      const link = (event.target as Element).closest('a');
      if (!link) return;
      // The address holds the case, and is not to be changed.
      event.preventDefault();
      const { run } = this.ended[Number(link.getAttribute('href')!.slice(1))];
      if (run) pick(run);
    });
  }

  /** With no axis, there is no polar to show. */
  begin(axis?: Axis): void {
    [this.axes, this.ended] = [axis ? [axis] : [], []];
    byId('polar').parentElement!.hidden = !axis;
    this.list();
    this.draw();
  }

  add(point: Ended): void {
    this.ended.push(point);
    this.list();
    this.draw();
  }

  /** The points so far, and those to come. */
  private grid(): Grid {
    const { axes, ended } = this;
    return { axes, rows: (axes[0]?.values ?? []).map((value, point) => ended[point]?.row ?? rowOf([value])) };
  }

  private draw(): void {
    const holder = byId('polar');
    const rows = this.ended.map(({ row }) => row);
    const link = (row: Row): Link => ({
      href: `#${rows.indexOf(row)}`,
      tip: settingsLabel(settingsOf(this.axes, row)),
    });
    const charts = rows.length > 0 ? sweepCharts({ axes: this.axes, rows }, { link }) : {};
    for (const option of this.choice.options) option.hidden = !charts[option.value];
    const chart = charts[this.choice.value] ?? Object.values(charts)[0];
    holder.parentElement!.classList.toggle('empty', !chart);
    holder.innerHTML = chart
      ? plot({ ...chart, subtitle: undefined, size: [holder.clientWidth, holder.clientHeight] })
      : '';
  }

  private list(): void {
    const grid = this.grid();
    const figures = summarise(grid).flatMap(figuresOf);
    const cells = figures.flatMap(([name, value, title]) => [create('dt', {}, name), create('dd', { title }, value)]);
    byId('polar-figures').replaceChildren(...cells);
    const files: Record<string, () => string> = {
      'sweep.csv': () => sweepCsv(grid.axes, grid.rows),
      'report.html': () =>
        sweepReport(grid, findingsOf(grid), (point) => ({ pictures: this.picturesOf(point) })).report,
      ...Object.fromEntries(Object.entries(polarFiles(grid)).map(([name, text]) => [name, () => text])),
    };
    const buttons = Object.entries(files).map(([name, content]) =>
      create('button', { type: 'button', onclick: () => download(name, content()) }, name),
    );
    byId('polar-files').replaceChildren(...(this.ended.length > 0 ? buttons : []));
  }

  private picturesOf(point: number): Record<string, string> {
    const pictures = Object.entries(this.ended[point]?.pictures ?? {});
    return Object.fromEntries(pictures.map(([name, svg]) => [name, svgAddress(svg)]));
  }
}
