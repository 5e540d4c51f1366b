import { sequence } from '../compute/records.js';
import { InputError } from '../errors.js';
import { distance, type Point, radians } from '../geometry/point.js';
import type { MeshData } from '../mesh/data.js';
import type { Grid } from '../mesh/grid.js';
import { describePoint } from '../mesh/outline.js';
import { type GasState, machNumber } from '../physics/gas.js';
import type { Checkpointer } from '../solvers/integrator.js';
import type { Flow } from '../system/system.js';
import type { Instant, Monitor, Observations } from './monitor.js';
import { analyseProbe, since } from './probe.js';
import { Sampler } from './sample.js';
import { rmsFluctuation } from './spectrum.js';
import { appendRow, type Table } from './table.js';

export interface InstrumentSettings {
  lines?: { name: string; from: Point; to: Point; points: number }[];
  probes?: { name: string; at: Point }[];
  rings?: { name: string; centre: Point; radius: number; points: number }[];
  statisticsFrom?: number;
  /** That of the mesh's motion, if it moves; infinite if that never repeats. */
  period?: number;
  gamma: number;
}

type Kind = 'lines' | 'probes' | 'rings';

/** The nodes are those that move. */
type Placed = Pick<MeshData, 'nodes' | 'cells'>;

/** A line, probe or ring. */
interface Instrument {
  kind: Kind;
  index: number;
  name: string;
  points: Point[];
}

const ringAngles = (points: number): number[] => sequence(points, (k) => (360 * k) / points);

const describe = ({ kind, name }: Instrument): string => `${kind.slice(0, -1)} "${name}"`;

function instrumentsOf({ lines = [], probes = [], rings = [] }: InstrumentSettings): Instrument[] {
  const between = ([x0, y0]: Point, [x1, y1]: Point, share: number): Point => [
    x0 + share * (x1 - x0),
    y0 + share * (y1 - y0),
  ];
  const around = ([x, y]: Point, radius: number, angle: number): Point => [
    x + radius * Math.cos(radians(angle)),
    y + radius * Math.sin(radians(angle)),
  ];
  const instrument = (kind: Kind, index: number, name: string, points: Point[]): Instrument => ({
    kind,
    index,
    name,
    points,
  });
  return [
    ...probes.map(({ name, at }, k) => instrument('probes', k, name, [at])),
    ...rings.map(({ name, centre, radius, points }, k) =>
      instrument(
        'rings',
        k,
        name,
        ringAngles(points).map((angle) => around(centre, radius, angle)),
      ),
    ),
    ...lines.map(({ name, from, to, points }, k) =>
      instrument(
        'lines',
        k,
        name,
        sequence(points, (point) => between(from, to, point / (points - 1))),
      ),
    ),
  ];
}

/** When the start-up is taken to be over: half way, or with motion so as to leave whole cycles, two if there are. */
function settledTime({ statisticsFrom, period }: InstrumentSettings, end: number): number {
  if (statisticsFrom !== undefined) return statisticsFrom;
  if (!period || period === Infinity) return end / 2;
  const cycles = Math.floor(end / period + 1e-9);
  return cycles ? end - Math.min(cycles, Math.max(2, Math.floor(cycles / 2))) * period : 0;
}

const columnsOf = ({ rho, u, v, p }: GasState): Record<string, number> => ({ density: rho, u, v, pressure: p });

function lineTable(points: Point[], gases: GasState[], gamma: number): Table {
  const table: Table = {};
  points.forEach(([x, y], k) => {
    const mach = machNumber(gases[k], gamma);
    appendRow(table, { s: distance(points[0], [x, y]), x, y, ...columnsOf(gases[k]), mach });
  });
  return table;
}

/** Some instruments, whose points one sampler reads. Refuses any that lies wholly outside the mesh. */
class InstrumentGroup {
  private readonly sampler?: Sampler;

  constructor(
    mesh: Placed,
    grid: Grid,
    private readonly moving: boolean,
    readonly instruments: Instrument[],
  ) {
    if (!instruments.length) return;
    const points = instruments.flatMap((instrument) => instrument.points);
    this.sampler = new Sampler(mesh, grid, points);
    const lost = instruments[this.holders.findIndex((cells) => !cells.length)];
    if (!lost) return;
    throw new InputError(
      `${describe(lost)} ${lost.kind === 'probes' ? `at ${describePoint(lost.points[0])} ` : ''}is outside the mesh, or inside a body`,
      'Move it into the flow; places are in chords',
      { key: `output.${lost.kind}.${lost.index}` },
    );
  }

  /** The cells that each instrument touches. */
  get holders(): number[][] {
    return this.share(this.sampler?.holders ?? []).map((lists) => lists.flat());
  }

  /** The gas at each point of each instrument. */
  read(flow: Flow): GasState[][] {
    if (this.moving) this.sampler?.follow();
    return this.share(this.sampler?.read(flow) ?? []);
  }

  private share<T>(perPoint: T[]): T[][] {
    let end = 0;
    return this.instruments.map(({ points }) => perPoint.slice(end, (end += points.length)));
  }
}

/** A case's lines, probes and rings. */
export class Instruments implements Monitor {
  private readonly lines: InstrumentGroup;
  private readonly recorders: InstrumentGroup;
  private readonly records: Table[];

  constructor(
    private readonly settings: InstrumentSettings,
    mesh: Placed,
    grid: Grid,
    checkpointer: Checkpointer,
  ) {
    const all = instrumentsOf(settings);
    const group = (wanted: (instrument: Instrument) => boolean): InstrumentGroup =>
      new InstrumentGroup(mesh, grid, settings.period !== undefined, all.filter(wanted));
    this.lines = group(({ kind }) => kind === 'lines');
    this.recorders = group(({ kind }) => kind !== 'lines');
    this.records = this.recorders.instruments.map(({ kind, index }) => checkpointer.table(`${kind}${index}`));
  }

  /** Names the probes and rings that touch some cells. */
  recordersIn(cells: Int32Array): string[] {
    const { instruments, holders } = this.recorders;
    return instruments.filter((_, k) => holders[k].some((cell) => cells.includes(cell))).map(describe);
  }

  /** Adds a row to the record of each probe and ring. */
  record({ time, flow }: Instant): void {
    this.recorders.read(flow).forEach((gases, k) => {
      const isProbe = this.recorders.instruments[k].kind === 'probes';
      const values = isProbe ? columnsOf(gases[0]) : Object.fromEntries(gases.map(({ p }, point) => [`p${point}`, p]));
      appendRow(this.records[k], { time, ...values });
    });
  }

  /** Samples the final flow along the lines, and sums up the records. */
  finish({ time: end, flow }: Omit<Instant, 'row'>, warn: (text: string) => void): Partial<Observations> {
    const samples: Pick<Observations, Kind | 'tones'> = { lines: {}, probes: {}, rings: {}, tones: [] };
    this.lines.read(flow).forEach((gases, k) => {
      const { name, points } = this.lines.instruments[k];
      samples.lines[name] = lineTable(points, gases, this.settings.gamma);
    });

    const start = settledTime(this.settings, end);
    if (this.records.length && start >= end)
      warn('The run ended before output.statisticsFrom, so it has no spectra. Lower that, or run longer.');
    this.recorders.instruments.forEach((instrument, k) => {
      const { kind, name, points } = instrument;
      const settled = since(this.records[k], start);
      if (kind === 'probes') {
        const { spectrum, ...summary } = analyseProbe(settled);
        samples.probes[name] = { history: this.records[k], spectrum };
        samples.tones.push({ name, at: points[0], ...summary });
      } else {
        const rmsPressure = points.map((_, point) => rmsFluctuation(settled.time, settled[`p${point}`]));
        samples.rings[name] = { angle: ringAngles(points.length), rmsPressure };
      }
      if (!Object.values(settled).some((column) => column.some(Number.isNaN))) return;
      warn(
        kind === 'probes'
          ? `The body passes over ${describe(instrument)}, so its record has gaps and it has no spectrum. Move it clear.`
          : `Part of ${describe(instrument)} is outside the mesh or inside a body, and has no RMS pressure.`,
      );
    });
    return samples;
  }
}
