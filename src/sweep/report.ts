import { MOST_SHOWN_POINTS } from '../limits.js';
import { COEFFICIENTS } from '../observe/loads.js';
import { element, escape } from '../output/markup.js';
import { plot, type Plot } from '../output/plot.js';
import type { Link } from '../output/plot/series.js';
import { card, figure, page, table, warnings } from '../output/report/page.js';
import {
  bandText,
  capitalised,
  conditions,
  loadText,
  numberText,
  sharedProvenance,
  subject,
  withMinus,
} from '../output/report/wording.js';
import { counted } from '../text/numbers.js';
import { furtherColumns, loadHeadings } from './columns.js';
import { type Grid, settingsLabel, settingsOf } from './curves.js';
import type { Findings } from './findings.js';
import { sweepCharts } from './plots.js';
import { figuresOf } from './summary.js';
import { isSolved, type Row } from './table.js';

/** The pictures of a point that its panel shows, if it has them. */
export const SHOWN_PICTURES = ['field.svg', 'cp.svg', 'cl-loop.svg', 'cf.svg', 'flutter-damping.svg'];

/** The addresses of a point's pictures, by name, and of its own report. */
export type PointFiles = (point: number) => { pictures: Record<string, string>; report?: string };

/** A click makes a point's panel the page's target, which these rules show beside the curves. */
const STYLE = `
body { max-width: 1560px }
main { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr) var(--panel); --panel: min(34vw, 540px) }
main .cards { grid-template-columns: repeat(auto-fit, minmax(min(100%, 380px), 1fr)) }
main figure:first-child { grid-column: auto }
main figure > svg a { position: static }
aside { position: sticky; top: 16px; align-self: start; max-height: calc(100vh - 32px); overflow-y: auto }
aside img { display: block; width: 100% }
.point, aside:has(:target) .invitation { display: none }
.point:target { display: block; scroll-margin-top: 100vh }
.point .warnings { padding: 6px; margin: 6px 0 }
main section { overflow-x: auto }
main td { white-space: nowrap }
td a, .point a { color: #0072b2 }
svg a circle { stroke-width: 2.5 }
.unsolved { color: #c62828 }
@media (max-width: 900px) { main { display: block } aside { position: static; max-height: none } .point:target { scroll-margin: 0 } }
@media print { main { display: block } }
`;

const anchor = (point: number): string => `#point-${point + 1}`;

/** Rings a point on every chart, when it is chosen or the pointer is on it in any of them. */
const ringRule = (point: number): string => {
  const link = `a[href="${anchor(point)}"]`;
  return `body:has(${anchor(point)}:target, ${link}:hover) ${link} circle { stroke: #1c2733 }`;
};

const loadsOf = (row: Row): string[] =>
  COEFFICIENTS.map((load) => (isSolved(row) ? `${loadText(load, row[load]!)} ${bandText(row, load)}`.trim() : '—'));

const loadLine = (row: Row): string =>
  loadsOf(row)
    .map((text, i) => `${COEFFICIENTS[i].toUpperCase()} ${text}`)
    .join(' · ');

function panel(name: string, row: Row, point: number, files: PointFiles): string {
  const { pictures, report } = files(point);
  const images = Object.entries(pictures).map(([file, src]) =>
    element('img', { src, alt: `${file} of ${name}`, loading: 'lazy' }),
  );
  return element(
    'section',
    { class: 'point', id: anchor(point).slice(1) },
    [
      `<h2>${escape(name)}: ${row.status}</h2>`,
      isSolved(row) ? `<p>${loadLine(row)}</p>` : `<p class="unsolved">${escape(row.failure ?? '')}</p>`,
      ...(row.warnings ?? []).map((text) => `<p class="warnings">${escape(text)}</p>`),
      ...images,
      row.case && images.length === 0 ? '<p>It kept no pictures. Set output.report to true for them.</p>' : '',
      report ? element('a', { href: report }, 'Its whole report') : '',
    ].join(''),
  );
}

function pointTable(names: string[], rows: Row[]): string {
  const { headings, cellsOf } = furtherColumns(rows);
  const lines = rows.map((row, point) => {
    const cells = [
      element('a', { href: anchor(point) }, escape(names[point])),
      ...[...loadsOf(row), row.status, ...cellsOf(row).map(withMinus)].map(escape),
    ];
    return element(
      'tr',
      { class: isSolved(row) ? undefined : 'unsolved' },
      cells.map((text) => `<td>${text}</td>`).join(''),
    );
  });
  const heads = ['point', ...loadHeadings(rows), 'status', ...headings]
    .map((text) => `<th>${capitalised(text)}</th>`)
    .join('');
  return `<section><h2>Points</h2><table><tr>${heads}</tr>${lines.join('')}</table></section>`;
}

/** One curve's figures are cards. Those of several are tables, one for the polars and one for the drag rises. */
function summaryOf({ summary }: Findings): string {
  if (summary.length === 1)
    return `<div class="loads">${figuresOf(summary[0])
      .map((each) => card(...each))
      .join('')}</div>`;
  return [false, true]
    .map((isRise) => {
      const curves = summary.filter((each) => 'dragDivergenceMach' in each === isRise);
      const heads = [...new Set(curves.flatMap((each) => figuresOf(each).map(([name]) => name)))];
      const rows = curves.map((each) => {
        const texts = new Map(figuresOf(each).map(([name, ...rest]) => [name, rest.join(' ')]));
        return [settingsLabel(each.settings), ...heads.map((name) => texts.get(name) ?? '—')];
      });
      return table(isRise ? 'Drag rise' : 'Summary', rows, ['', ...heads]);
    })
    .join('');
}

function comparisonTable({ comparisons }: Findings): string {
  const rows = comparisons.map(({ series, settings, quantity, points, rms }) => [
    [series, settingsLabel(settings)].filter(Boolean).join(', against '),
    ...[quantity.toUpperCase(), points, numberText(rms)],
  ]);
  return table('Against measurements', rows, ['', 'Load', 'Points', 'RMS difference']);
}

/** On the page a chart has links and no caption. Its own file, which is offered for saving, is the other way round. */
function drawings(chart: Plot): { onPage: string; file: string } {
  const series = chart.series.map((each) => ({ ...each, links: undefined }));
  return { onPage: plot({ ...chart, subtitle: undefined }), file: plot({ ...chart, series }) };
}

/** The `report` of a sweep: its curves, on which a click shows a point's flow, its summary and its table. Also those `figures` as files. */
export function sweepReport(
  grid: Grid,
  findings: Findings,
  files: PointFiles,
): { report: string; figures: Record<string, string> } {
  const { axes, rows } = grid;
  const { overlays } = findings;
  const shown = rows.length <= MOST_SHOWN_POINTS ? rows : [];
  const names = shown.map((row) => settingsLabel(settingsOf(axes, row)));
  const link = (row: Row): Link => {
    const point = rows.indexOf(row);
    return { href: anchor(point), tip: `${names[point]} · ${loadLine(row)}` };
  };
  const charts = Object.entries(sweepCharts(grid, { overlays, link: shown.length > 0 ? link : undefined })).map(
    ([stem, chart]) => ({ name: `${stem}.svg`, ...drawings(chart) }),
  );
  const figures = charts.map(({ name, onPage, file }) => figure(name, onPage, file));
  const cases = rows.flatMap((row) => row.case ?? []);
  const subjects = [...new Set(cases.map(subject))];
  const solved = rows.filter(isSolved).length;
  const invitation = shown.length > 0 ? 'Click on a point to see its flow.' : 'The single points are in sweep.csv.';
  const report = page({
    title: subjects.length > 0 && subjects.length < 5 ? subjects.join(', ') : 'Sweep',
    subtitle: sharedProvenance(cases, conditions),
    status: solved < rows.length ? `${solved} of ${rows.length} points` : counted(solved, 'point'),
    succeeded: solved > 0,
    style: STYLE + shown.map((_, point) => ringRule(point)).join('\n'),
    linksPictures: true,
    markup: [
      warnings(findings.warnings),
      summaryOf(findings),
      `<main><div><div class="cards">${figures.join('\n')}</div>${comparisonTable(findings)}`,
      `${shown.length > 0 ? pointTable(names, shown) : ''}</div>`,
      `<aside><section class="invitation">${invitation}</section>`,
      ...shown.map((row, point) => panel(names[point], row, point, files)),
      '</aside></main>',
    ],
  });
  return { report, figures: Object.fromEntries(charts.map(({ name, file }) => [name, file])) };
}
