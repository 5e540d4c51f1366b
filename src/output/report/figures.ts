import { isSteady } from '../../case/traits.js';
import { type Solution, succeeded } from '../../drivers/solution.js';
import { COEFFICIENTS } from '../../observe/loads.js';
import { rowCount } from '../../observe/table.js';
import { QUANTITY_LABELS } from '../field/colours.js';
import { fieldPicture } from '../field/picture.js';
import { type Plot, plot, polarPlot } from '../plot.js';
import type { Caption } from '../plot/svg.js';
import { boundaryLayerCharts } from './boundary-layer.js';
import * as chart from './charts.js';
import { flutterCharts } from './flutter.js';
import { designCharts } from './design.js';
import { sensitivityCharts } from './sensitivity.js';
import { instant, provenance } from './wording.js';

type Charts = Record<string, Plot | undefined>;

/** A name that is safe in that of a file, and that no other chart has. */
function unusedStem(kind: string, name: string, charts: Charts): string {
  let stem = `${kind}-${name.toLowerCase().replace(/[^a-z0-9_-]+/g, '_')}`.slice(0, 80);
  while (stem in charts) stem += '_';
  return stem;
}

function surfaceCharts({ result: { case: spec }, field: { surface }, surfaces = [], overlays }: Solution): Charts {
  if (rowCount(surface) === 0 || !surface.cp.some(Number.isFinite)) return {};
  const charts: Charts = {
    cp: chart.pressureChart(spec, surface, overlays),
    cf: surface.cf && chart.frictionChart(surface, overlays),
  };
  for (const [name, own] of surfaces.length > 1 ? surfaces : []) {
    charts[unusedStem('cp', name, charts)] = {
      ...chart.pressureChart(spec, own),
      title: `Surface pressure on ${name}`,
    };
    if (own.cf)
      charts[unusedStem('cf', name, charts)] = { ...chart.frictionChart(own), title: `Skin friction on ${name}` };
  }
  return charts;
}

const phaseCharts = ({ result, phases }: Solution): Charts =>
  phases[0]?.surface.cp?.some(Number.isFinite) ? { 'cp-phases': chart.phaseChart(result.case, phases) } : {};

function historyCharts(solution: Solution): Charts {
  const { history, overlays, field, result } = solution;
  const charts: Charts = {};
  if (rowCount(history) === 0) return charts;
  const steady = 'iteration' in history;
  if (steady) charts.convergence = chart.convergenceChart(history);
  if (rowCount(field.surface) === 0) return charts;
  if (!steady) Object.assign(charts, chart.motionCharts(history, result.case));
  const moving = !steady && chart.loopAbscissa(result.case);
  for (const load of COEFFICIENTS) {
    if (moving) charts[`${load}-loop`] = chart.loopChart(history, result.case, load, overlays);
    else charts[`${load}-polar`] = chart.polarChart(solution, load);
  }
  // The loads of a steady run that converged have nothing more to tell.
  if (result.status === 'converged') return charts;
  for (const load of COEFFICIENTS) charts[`${load}-history`] = chart.historyChart(history, result.case, load);
  return charts;
}

function sampleCharts({ lines, probes, result }: Solution): Charts {
  const charts: Charts = {};
  for (const [name, samples] of Object.entries(lines)) {
    charts[unusedStem('line', name, charts)] = chart.lineChart(name, samples);
  }
  if (Object.values(probes).some(({ history }) => rowCount(history) > 0)) {
    charts.probes = chart.signalChart(probes, result.case);
    charts['spectrum-pressure'] = chart.spectrumChart(probes, 'pressure');
    charts['spectrum-v'] = chart.spectrumChart(probes, 'v');
  }
  return charts;
}

/** Every picture of a solution, as SVG by file name. They travel alone, so each names its case, its instant and any failure. */
export function figures(solution: Solution): Record<string, string> {
  const { result, field, history, rings } = solution;
  const fate = succeeded(result.status) ? '' : ` (the run ${result.status})`;
  const now = isSteady(result.case) ? '' : ` at ${instant(result.case, history, field.time)}`;
  const caption = (title: string, when = ''): Caption => ({
    title: title + when + fate,
    subtitle: provenance(result.case),
  });
  const plotted = (charts: Charts, when?: string): Record<string, string> =>
    Object.fromEntries(
      Object.entries(charts).flatMap(([stem, spec]) =>
        spec ? [[`${stem}.svg`, plot({ ...spec, ...caption(spec.title, when) })]] : [],
      ),
    );
  const stream = result.case.flow.mach > 0 && rowCount(field.surface) > 0;
  const quantity = stream ? 'mach' : 'density';
  const series = Object.entries(rings).map(([label, ring]) => ({ label, angle: ring.angle, radius: ring.rmsPressure }));
  return {
    ...plotted(designCharts(solution)),
    'field.svg': fieldPicture(field, { quantity, stream, ...caption(QUANTITY_LABELS[quantity], now) }),
    ...plotted(flutterCharts(solution)),
    ...plotted({ ...surfaceCharts(solution), ...boundaryLayerCharts(solution) }, now),
    ...plotted({
      ...phaseCharts(solution),
      ...sensitivityCharts(solution),
      ...historyCharts(solution),
      ...sampleCharts(solution),
    }),
    ...(series.length > 0 && {
      'directivity.svg': polarPlot({ ...caption('Directivity'), radius: { label: 'RMS pressure' }, series }),
    }),
  };
}
