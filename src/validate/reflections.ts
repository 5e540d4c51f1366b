import { sequence } from '../compute/records.js';
import type { Solution } from '../drivers/solution.js';
import type { Point } from '../geometry/point.js';
import { plot } from '../output/plot.js';
import { acousticPulse } from '../physics/exact/pulse.js';
import { loadCase, type Overrides, solve, solveCase } from './cases.js';
import { atLeast, atMost, type Check, type CheckContext, type Figure, ofKind } from './check.js';
import { type Level, ordersOf } from './convergence.js';
import { cellsOf, largest, rmsOver } from './measures.js';
import { caption } from './pictures.js';

/** A reflection is the difference from a run whose boundary is too far away to send anything back in time. */

const CHARACTERISTIC = { 'farfield.type': 'characteristic', 'farfield.pml': null };

type Quantity = 'pressure' | 'v';

const probesAt = (points: Point[]): Overrides => ({
  'output.probes': points.map((at, k) => ({ name: `p${k}`, at })),
  'output.rings': null,
});

const box = (x: number[], y: number[], spacing: number): Overrides => ({
  'mesh.x': x,
  'mesh.y': y,
  'mesh.divisions': [x, y].map(([low, high]) => Math.round((high - low) / spacing)),
});

/** The largest change that any of some probes records. */
const peakOf = (probes: Solution['probes'][string][], quantity: Quantity): number =>
  largest(probes.flatMap(({ history }) => history[quantity].map((value) => Math.abs(value - history[quantity][0]))));

/** At each time, the largest difference from the reference at any probe of the run, in per cent of `peak`. */
function reflectionOf({ probes, history }: Solution, reference: Solution, quantity: Quantity, peak: number): number[] {
  const difference = (name: string, row: number): number =>
    Math.abs(probes[name].history[quantity][row] - reference.probes[name].history[quantity][row]);
  return history.time.map((_, row) => (100 * largest(Object.keys(probes).map((name) => difference(name, row)))) / peak);
}

const reflectionPlot = (title: string, reference: Solution, reflections: Record<string, number[]>): string =>
  plot({
    ...caption(title, reference),
    x: { label: 'Time' },
    y: { label: 'Reflection, % of the peak', log: true },
    series: Object.entries(reflections).map(([label, reflection]) => ({
      label,
      x: reference.history.time,
      y: reflection.map((e) => (e > 1e-5 ? e : NaN)),
    })),
  });

/** One of Craig's two cases, in full or small. */
interface Trial {
  /** The half-width of the interior, and the side of a cell. */
  half: number;
  spacing: number;
  time?: Overrides;
  /** The extent of the reference run. */
  x: number[];
  y: number[];
  /** The largest reflection, in per cent, with 10 rows and with 20. */
  limits: number[];
  /** A further strength to try with 10 rows. */
  strength?: number;
}

async function craigReflections(
  name: string,
  quantity: Quantity,
  trial: Trial,
  context: CheckContext,
): Promise<Figure[]> {
  const { half, spacing, time, limits, strength } = trial;
  const line = sequence(8 * half - 3, (k): Point => [half - 0.5, 0.5 - half + k / 4]);
  const run = (...more: Overrides[]): Promise<Solution> =>
    solveCase(name, context, box([-half, half], [-half, half], spacing), time, probesAt(line), ...more);
  const reference = await run(CHARACTERISTIC, box(trial.x, trial.y, spacing), probesAt([...line, [half, 0]]));
  const peak = peakOf([reference.probes[`p${line.length}`]], quantity);

  const reflections: Record<string, number[]> = {};
  for (const rows of [10, 20])
    reflections[`${rows} rows`] = reflectionOf(await run({ 'farfield.pml.cells': rows }), reference, quantity, peak);
  if (strength) {
    const tuned = await run({ 'farfield.pml.strength': strength });
    reflections[`10 rows of strength ${strength}`] = reflectionOf(tuned, reference, quantity, peak);
  }
  context.picture(
    'reflection',
    reflectionPlot(`Reflection of the ${name.replace('pml-', '')}`, reference, reflections),
  );
  return Object.entries(reflections).map(([label, reflection], k) =>
    atMost(`reflection with ${label}, %`, largest(reflection), limits[k] ?? limits[0]),
  );
}

/** The error in density against linear theory, over the pulse's first height, as the front enters the PML. */
async function pulseError(half: number, spacing: number, context: CheckContext): Promise<number> {
  const [amplitude, radius, end] = [1e-4, 0.8, 0.18 * half];
  const spec = await loadCase('pml-pulse', box([-half, half], [-half, half], spacing), probesAt([]), {
    'initial.pulses': [{ amplitude, radius }],
    time: { end },
  });
  const { field } = await solve(spec, context);
  const { mach } = spec.flow;
  const exact = acousticPulse({ centre: [0, 0], amplitude, halfWidth: radius }, { rho: 1, u: mach, v: 0, p: 1 }, 1);
  const strip = cellsOf(field).filter(({ x, y }) => Math.abs(x) < half && Math.abs(y) < 1);
  return rmsOver(strip, ({ x, y, rho }) => rho - exact(x, y, end / mach).rho) / amplitude;
}

const CRAIG = 'The case of Craig (2011), with the reflection taken half a unit inside the downstream PML';

export const pulseReflection: Check = {
  name: 'pml-pulse',
  title: 'A pulse of sound leaves through the PML at Mach 0.25, with d2q9',
  kind: 'self-consistency',
  source: `${CRAIG}; the published reflection is under 0.1 % with 10 rows. The exact pulse is that of linear theory`,
  async run(context) {
    const trial: Trial = context.small
      ? { half: 2, spacing: 0.25, time: { time: { end: 1.5, step: 0.02 } }, x: [-4, 7], y: [-6, 6], limits: [0.4, 0.1] }
      : { half: 5, spacing: 0.1, x: [-5.5, 9.5], y: [-9.5, 9.5], limits: [0.2, 0.05] };
    const levels: Level[] = [];
    for (const spacing of [2, Math.SQRT2, 1].map((factor) => factor * trial.spacing)) {
      const size = Math.round((2 * trial.half) / spacing);
      levels.push({ size, error: await pulseError(trial.half, (2 * trial.half) / size, context) });
    }
    return [
      ...(await craigReflections('pml-pulse', 'pressure', trial, context)),
      ...ordersOf('the pulse in the interior', levels).map((figure) => ofKind('exact', figure)),
    ];
  },
};

export const vortexReflection: Check = {
  name: 'pml-vortex',
  title: 'A vortex leaves through the PML at Mach 0.25, with d2q9',
  kind: 'self-consistency',
  source: `${CRAIG}; the published reflection is under 0.2 % with 10 rows, by seven-point differences`,
  run(context) {
    const brief = { time: { end: 3, step: 0.02 }, 'initial.vortices': [{ strength: 0.001, radius: 0.5 }] };
    const trial: Trial = context.small
      ? { half: 2, spacing: 0.25, time: brief, x: [-3, 6], y: [-3, 3], limits: [2, 0.5] }
      : { half: 5, spacing: 0.1, x: [-6, 13], y: [-6, 6], limits: [2, 0.5], strength: 0.3 };
    return craigReflections('pml-vortex', 'v', trial, context);
  },
};

/** Rows of cells that absorb nothing keep the interior as it is, and put the boundary too far away to matter. */
const idleRows = (rows: number): Overrides => ({ 'farfield.pml': { cells: rows, strength: 1e-12 } });

export const transonicReflection = (model: string): Check => ({
  name: `pml-transonic-${model}`,
  title: `A pulse of sound leaves through the PML at Mach 0.8, with ${model}`,
  kind: 'self-consistency',
  source: 'The same interior inside a far larger mesh, compared on a square half a unit inside the PML',
  async run(context) {
    const { small } = context;
    const edge = small ? 1.5 : 2.5;
    const square = sequence(8 * edge, (k) => k / 4 - edge).flatMap((along): Point[] => [
      [along, -edge],
      [edge, along],
      [-along, edge],
      [-edge, -along],
    ]);
    const brief = { ...box([-2, 2], [-2, 2], 1 / 3), time: { end: 4, step: 0.064 } };
    const figures: Figure[] = [];
    for (const elements of ['quads', 'irregular']) {
      const settings = { 'scheme.model': model, 'mesh.elements': elements };
      const run = (more?: Overrides): Promise<Solution> =>
        solveCase('pml-pulse-transonic', context, settings, small && brief, probesAt(square), more);
      const reference = await run(idleRows(small ? 12 : 34));
      const peak = peakOf(Object.values(reference.probes), 'pressure');
      const layer = reflectionOf(await run(), reference, 'pressure', peak);
      const characteristic = reflectionOf(await run(CHARACTERISTIC), reference, 'pressure', peak);
      context.picture(
        elements,
        reflectionPlot(`Reflection on ${elements} cells`, reference, { layer, characteristic }),
      );
      figures.push(
        atMost(`${elements}: reflection, %`, largest(layer), 1),
        atLeast(
          `${elements}: the characteristic boundary’s reflection over that`,
          largest(characteristic) / largest(layer),
          10,
        ),
      );
    }
    return figures;
  },
});
