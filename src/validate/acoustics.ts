import type { Case } from '../case/schema.js';
import { sequence } from '../compute/records.js';
import type { Result, Solution } from '../drivers/solution.js';
import { distance, pointAt, radians } from '../geometry/point.js';
import type { MeshData } from '../mesh/data.js';
import { chain, renameBoundaries } from '../mesh/generate/block.js';
import { SIDES, wrapInPml } from '../mesh/generate/pml.js';
import type { Field } from '../observe/field.js';
import { plot, polarPlot } from '../output/plot.js';
import { spectrumChart } from '../output/report/charts.js';
import { attempt, loadCase, meshOf, type Overrides, RECALLED, solve, solveCase, solveOnMesh } from './cases.js';
import { atLeast, atMost, type Check, type CheckContext, near, stated, withinPercent } from './check.js';
import { pulseReflection, transonicReflection, vortexReflection } from './reflections.js';
import { largest } from './measures.js';
import { caption, flowPicture, lastCycle, loopPlot } from './pictures.js';

/** The largest cross-stream speed anywhere, the PML included, at even times through a run. */
async function peakSpeeds(spec: Case, context: CheckContext): Promise<{ x: number[]; y: number[]; result: Result }> {
  const [x, y]: number[][] = [[], []];
  const frame = ({ time, values }: Field): void => {
    x.push(time);
    y.push(largest([...values.v].map(Math.abs)));
  };
  const { result } = await attempt(spec, context, { observer: { frame } });
  return { x, y, result };
}

const CROSSINGS = 50;

const timeShift: Check = {
  name: 'pml-time-shift',
  title: 'The PML is unstable in a stream without its time shift, and stable with it',
  kind: 'self-consistency',
  source:
    'Craig (2011): without the shift, sound whose phase runs upstream while its energy runs downstream is amplified',
  async run(context) {
    const run = async (crossings: number, more?: Overrides): ReturnType<typeof peakSpeeds> =>
      peakSpeeds(
        await loadCase('pml-time-shift', { 'time.end': 3 * crossings, 'output.frames': crossings }, more),
        context,
      );
    const open = { 'mesh.boundaries': null, 'farfield.pml': null };
    const crossings = context.small ? 15 : CROSSINGS;
    const without = await run(15, { 'farfield.pml.timeShift': false });
    const stable = {
      'the same PML with it': await run(crossings),
      'the default PML on four sides': await run(crossings, open),
    };
    const series = Object.entries({ 'without the shift': without, ...stable }).map(([label, { x, y }]) => ({
      label,
      x,
      y,
    }));
    const axes = { x: { label: 'Time' }, y: { label: 'Largest |v|', log: true } };
    context.picture('growth', plot({ ...caption('Sound left in the mesh', without), ...axes, series }));
    const fifth = (y: number[], k: number): number => largest(y.slice((k * crossings) / 5, ((k + 1) * crossings) / 5));
    return [
      atLeast('growth without the shift, in 15 crossings', largest(without.y) / without.y[0], 10),
      ...Object.entries(stable).map(([label, { y }]) =>
        atMost(
          `${label}: greatest growth from one fifth of ${crossings} crossings to the next`,
          largest([1, 2, 3, 4].map((k) => fifth(y, k) / fifth(y, k - 1))),
          1,
        ),
      ),
    ];
  },
};

/** A generated mesh less its PML, whose cells and nodes come last, with a boundary for each side. */
function withoutLayer({ nodes, cells, boundaries, regions }: MeshData): MeshData {
  const kept = cells.slice(0, cells.length - 4 * regions[0].cells.length);
  const points = sequence(largest([...kept]) + 1, (node) => pointAt(nodes, node));
  const sides = SIDES.map(({ name, normal: [nx, ny] }) => {
    const outward = points.map(([x, y]) => x * nx + y * ny);
    const along = points.map(([x, y]) => y * nx - x * ny);
    const reach = largest(outward);
    const rim = [...points.keys()].filter((node) => outward[node] === reach).sort((a, b) => along[a] - along[b]);
    return { name, edges: chain(rim.length - 1, (k) => rim[k]) };
  });
  const walls = boundaries.filter(({ name }) => name !== 'farfield');
  return { nodes: nodes.slice(0, 2 * points.length), cells: kept, boundaries: [...walls, ...sides], regions: [] };
}

/** Solves a case on this mesh, with a characteristic boundary on every side. */
function solveInOpenBox(mesh: MeshData, spec: Case, context: CheckContext): Promise<Solution> {
  const outer = Object.fromEntries(SIDES.map(({ name }) => [name, 'farfield']));
  return solveOnMesh({ ...spec, farfield: {} }, renameBoundaries(mesh, outer), context);
}

const FAR_AWAY = 100;
/** Rows that grow by about a tenth each send little sound back on the way out. */
const FAR_ROWS = 34;

const plunge: Check = {
  name: 'pml-plunge',
  title: 'A NACA 0012 that plunges at Mach 0.8, with the PML 8 chords away',
  kind: 'self-consistency',
  source: `The same cells within 8 chords, with ${FAR_ROWS} widening rows round them out to ${FAR_AWAY} chords`,
  async run(context) {
    const { small } = context;
    const brief = { mesh: { cells: 2200, radius: 2.5, maxSpacing: 0.4 }, time: { stepsPerCycle: 16, cycles: 3 } };
    const spec = await loadCase('pml-plunge', small && { ...brief, 'output.rings': null, 'output.probes': null });
    const core = withoutLayer(await meshOf(spec));
    const side = core.boundaries.at(-1)!.edges;
    const spacing = distance(pointAt(core.nodes, side[0]), pointAt(core.nodes, side[1]));
    const rows = { cells: small ? 16 : FAR_ROWS, width: (small ? 20 : FAR_AWAY) - spec.mesh.radius! };
    const wide = wrapInPml(core, rows, Object.fromEntries(SIDES.map(({ name }) => [name, spacing])));

    const runs = {
      layer: await solve(spec, context),
      characteristic: await solveInOpenBox(core, spec, context),
      'far boundary': await solveInOpenBox(wide, spec, context),
    };
    const loops = Object.entries(runs).map(([label, run]) => ({ label, table: lastCycle(run) }));
    context.picture('cl', loopPlot(caption('Lift, by the kind of far field', runs.layer), 'h', 'cl', loops));
    const [layer, characteristic, far] = Object.values(runs).map(({ result }) => result);
    const exact = far.cycle!.cl;
    /** The distance between two first harmonics, which takes in amplitude and phase. */
    const miss = ({ cycle }: Result): number => {
      const [ratio, lag] = [cycle!.cl.amplitude / exact.amplitude, radians(cycle!.cl.phase - exact.phase)];
      return 100 * Math.hypot(ratio * Math.cos(lag) - 1, ratio * Math.sin(lag));
    };
    return [
      withinPercent('CL amplitude', layer.cycle!.cl.amplitude, exact.amplitude, 1),
      near('CL phase, degrees', layer.cycle!.cl.phase, exact.phase, 1),
      stated('error in the first harmonic of CL with a characteristic boundary, %', miss(characteristic)),
      atMost('that error with the PML, %', miss(layer), miss(characteristic)),
      stated('cells saved, %', 100 * (1 - layer.cells / far.cells)),
      stated('time saved, %', 100 * (1 - layer.seconds / far.seconds)),
    ];
  },
};

const shedding: Check = {
  name: 'cylinder-shedding',
  title: 'A cylinder sheds vortices at a Reynolds number of 100 and Mach 0.2',
  kind: 'measured',
  source: `The measured Strouhal number of 0.165, ${RECALLED}`,
  async run(context) {
    const brief = {
      mesh: { shape: 'cylinder', cells: 2200, radius: 6 },
      'time.step': 0.3,
      'time.end': 45,
      'output.rings': null,
    };
    const run = await solveCase('cylinder-shedding', context, context.small && brief);
    const { result, probes, rings } = run;
    const window = { x: [-2, 14], y: [-4, 4] } as const;
    context.picture('vorticity', flowPicture(run, { quantity: 'vorticity', window, range: [-2, 2] }));
    const spectrum = spectrumChart(probes, 'v');
    context.picture('spectrum', plot({ ...spectrum, ...caption(spectrum.title, run) }));
    for (const [label, { angle, rmsPressure }] of Object.entries(rings)) {
      const series = [{ label, angle, radius: rmsPressure }];
      context.picture(
        'directivity',
        polarPlot({ ...caption('Directivity', run), radius: { label: 'RMS pressure' }, series }),
      );
    }
    return [
      withinPercent('Strouhal number', result.probes![0].dominantFrequency ?? NaN, 0.165, context.small ? 10 : 3),
    ];
  },
};

export const acousticChecks: Check[] = [
  pulseReflection,
  vortexReflection,
  transonicReflection('d1q4'),
  transonicReflection('watari65'),
  timeShift,
  plunge,
  shedding,
];
