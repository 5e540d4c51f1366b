import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cornerCount, type MeshData } from '../../src/mesh/data.js';
import { shared } from './paths.js';
import { readRows, SCRATCH, timed, type Timing } from './processes.js';
import type { Loads, SteadySolver } from './settling.js';

export type Settings = Record<string, string | number>;

type History = (Loads & { orders: number })[];

/** Those of one of its tuned files. */
export function su2Settings(name: string): Record<string, string> {
  const lines = readFileSync(shared(`peer/${name}.cfg`), 'utf8').split('\n');
  return Object.fromEntries(lines.filter((line) => line.includes('=')).map((line) => line.split(/\s*=\s*/)));
}

/** A run of SU2 with one of its tuned files and some changes, until the density's residual has fallen by `orders`. */
export async function su2(
  name: string,
  changes: Settings,
  orders: number,
  timeout?: number,
): Promise<Timing & { history: History }> {
  const own = su2Settings(name);
  const settings = {
    ...own,
    MESH_FILENAME: shared(`peer/${own.MESH_FILENAME}`),
    CONV_FIELD: 'REL_RMS_DENSITY',
    CONV_RESIDUAL_MINVAL: -orders,
    CONV_STARTITER: 0,
    HISTORY_OUTPUT: '(ITER, RMS_RES, REL_RMS_RES, AERO_COEFF)',
    ...changes,
  };
  const text = Object.entries(settings).map(([key, value]) => `${key}= ${value}\n`);
  writeFileSync(join(SCRATCH, 'su2.cfg'), text.join(''));
  const { seconds, output } = await timed([process.env.SU2_CFD!, 'su2.cfg'], { timeout });
  if (!output.includes(own.TIME_DOMAIN ? 'Exit Success' : 'All convergence criteria satisfied'))
    return { seconds: Infinity, history: [] };
  const rows = readRows(join(SCRATCH, 'history.csv'));
  return {
    seconds,
    history: rows.map((row) => ({ orders: -row['relrms[Rho]'], cl: row.CL, cd: row.CD, cm: -row.CMz })),
  };
}

export const steadySu2 =
  (name: string, changes: Settings = {}, timeout?: number): SteadySolver =>
  async (orders) => {
    const run = await su2(name, changes, orders, timeout);
    return { ...run, loads: run.history.at(-1) ?? { cl: NaN, cd: NaN, cm: NaN } };
  };

/** Writes a mesh for SU2, and gives its path. */
export function writeSu2Mesh({ nodes, cells, boundaries }: MeshData): string {
  const records = (array: ArrayLike<number>, width: number): number[][] =>
    Array.from({ length: array.length / width }, (_, k) =>
      Array.from({ length: width }, (_, j) => array[k * width + j]),
    );
  const lines = [
    'NDIME= 2',
    `NELEM= ${cells.length / 4}`,
    ...records(cells, 4).map((corners, k) =>
      (cornerCount(cells, k) === 3 ? [5, ...corners.slice(0, 3)] : [9, ...corners]).join(' '),
    ),
    `NPOIN= ${nodes.length / 2}`,
    ...records(nodes, 2).map((point) => point.join(' ')),
    `NMARK= ${boundaries.length}`,
    ...boundaries.flatMap(({ name, edges }) => [
      `MARKER_TAG= ${name}`,
      `MARKER_ELEMS= ${edges.length / 2}`,
      ...records(edges, 2).map((ends) => `3 ${ends.join(' ')}`),
    ]),
  ];
  const path = join(SCRATCH, 'mesh.su2');
  writeFileSync(path, `${lines.join('\n')}\n`);
  return path;
}
