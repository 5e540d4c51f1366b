import { type Solution, succeeded } from '../../drivers/solution.js';
import { COEFFICIENTS } from '../../observe/loads.js';
import { rowCount } from '../../observe/table.js';
import { QUANTITY_LABELS } from '../field/colours.js';
import { fieldPicture } from '../field/picture.js';
import { type Plot, plot, polarPlot } from '../plot.js';
import { boundaryLayerCharts } from './boundary-layer.js';
import * as chart from './charts.js';
import { flutterCharts } from './flutter.js';
import { designCharts } from './design.js';
import { sensitivityCharts } from './sensitivity.js';

type Charts = Record<string, Plot | undefined>;

/** A name that is safe in that of a file, and that no other chart has. */
function unusedStem(kind: string, name: string, charts: Charts): string {
  let stem = `${kind}-${name.toLowerCase().replace(/[^a-z0-9_-]+/g, '_')}`.slice(0, 80);
  while (stem in charts) stem += '_';
  return stem;
}

function surfaceCharts({ field: { surface }, surfaces = [], overlays, phases }: Solution): Charts {
  if (rowCount(surface) === 0 || !surface.cp.some(Number.isFinite)) return {};
  const charts: Charts = {
    cp: chart.pressureChart(surface, overlays),
    cf: surface.cf && chart.frictionChart(surface, overlays),
    'cp-phases': phases.length > 0 ? chart.phaseChart(phases) : undefined,
  };
  for (const [name, own] of surfaces.length > 1 ? surfaces : []) {
    charts[unusedStem('cp', name, charts)] = { ...chart.pressureChart(own), title: `Surface pressure on ${name}` };
    if (own.cf)
      charts[unusedStem('cf', name, charts)] = { ...chart.frictionChart(own, []), title: `Skin friction on ${name}` };
  }
  return charts;
}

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
  for (const load of COEFFICIENTS) charts[`${load}-history`] = chart.historyChart(history, load);
  return charts;
}

function sampleCharts({ lines, probes }: Solution): Charts {
  const charts: Charts = {};
  for (const [name, samples] of Object.entries(lines)) {
    charts[unusedStem('line', name, charts)] = chart.lineChart(name, samples);
  }
  if (Object.values(probes).some(({ history }) => rowCount(history) > 0)) {
    charts.probes = chart.signalChart(probes);
    charts['spectrum-pressure'] = chart.spectrumChart(probes, 'pressure');
    charts['spectrum-v'] = chart.spectrumChart(probes, 'v');
  }
  return charts;
}

/** Every picture of a solution, as SVG by file name. Those of a failed run say so, since they travel alone. */
export function figures(solution: Solution): Record<string, string> {
  const { result, field, rings } = solution;
  const flagged = (title: string): string => (succeeded(result.status) ? title : `${title} (the run ${result.status})`);
  const plotted = (charts: Charts): Record<string, string> =>
    Object.fromEntries(
      Object.entries(charts).flatMap(([stem, spec]) =>
        spec ? [[`${stem}.svg`, plot({ ...spec, title: flagged(spec.title) })]] : [],
      ),
    );
  const quantity = result.case.flow.mach > 0 && rowCount(field.surface) > 0 ? 'mach' : 'density';
  const drawn: Record<string, string> = {
    ...plotted(designCharts(solution)),
    'field.svg': fieldPicture(field, { quantity, title: flagged(QUANTITY_LABELS[quantity]) }),
  };
  const charts = {
    ...flutterCharts(solution),
    ...surfaceCharts(solution),
    ...boundaryLayerCharts(solution),
    ...sensitivityCharts(solution),
    ...historyCharts(solution),
    ...sampleCharts(solution),
  };
  Object.assign(drawn, plotted(charts));
  const series = Object.entries(rings).map(([label, ring]) => ({ label, angle: ring.angle, radius: ring.rmsPressure }));
  if (series.length > 0) {
    drawn['directivity.svg'] = polarPlot({ title: flagged('Directivity'), radius: { label: 'RMS pressure' }, series });
  }
  return drawn;
}
