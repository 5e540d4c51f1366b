import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { applySettings, valueAt, type RawCase } from '../case/settings.js';
import { geometryFiles } from '../case/traits.js';
import { InputError } from '../errors.js';
import { MOST_SHOWN_POINTS } from '../limits.js';
import { caseFileReader, withAbsolutePaths } from '../node/case-file.js';
import { json, readRecord, remove, removeTree, writeAtomic, writing } from '../node/files.js';
import { sha256 } from '../node/digest.js';
import { lockFolder } from '../output/lock.js';
import { claimNumbered, RESULT, type Claim, type PlaceOptions } from '../output/place.js';
import { gridPoints, pointCount, type Axis } from './grid.js';

const PLAN = 'sweep.json';
const POINTS = 'points';
export const TABLE = 'sweep.csv';
const PUBLISHED =
  /^((polar|drag-rise|loads|flutter)(-\w+)?\.svg|response-c[lm]-\w+\.svg|polar(-.*)?\.pol|aerodyn(-.*)?\.dat|summary\.json|report\.html)$/;

/** All that a worker needs, on this machine or another, to solve any point of a sweep. */
export interface Plan {
  format: 1;
  base: RawCase;
  axes: Axis[];
  /** The folder that relative paths among the values start from, where there are any. */
  origin?: string;
  /** The SHA-256 of each input file, so that a sweep is not resumed on an edited mesh. */
  files: Record<string, string>;
}

const PATH_KEYS = ['airfoil', 'mesh', 'mesh.file', 'motion', 'motion.table', 'output.compare'];

/** The case at a point. Throws an `InputError` where the values do not make one. */
export function caseAt({ base, axes, origin = '.' }: Plan, values: unknown[]): Case {
  const input = applySettings(
    base,
    axes.map(({ key }, i) => ({ key, value: values[i] })),
  );
  // A field's file would take longer to write than a warm point takes to solve. Pictures are kept for the sweep's report.
  const defaults = { 'output.fields': false, 'output.report': pointCount(axes) <= MOST_SHOWN_POINTS };
  const lean = Object.entries(defaults).map(([key, value]) => ({ key, value: valueAt(input, key) ?? value }));
  return resolveCase(withAbsolutePaths(applySettings(input, lean), origin));
}

/** A mistake at some points fails those points; one that spoils them all is thrown. */
export function makePlan(base: RawCase, axes: Axis[], from = process.cwd()): { plan: Plan; sample: Case } {
  const origin = axes.some(({ key }) => PATH_KEYS.includes(key) || /^bodies(\.[^.]+(\.airfoil)?)?$/.test(key))
    ? from
    : undefined;
  const plan: Plan = { format: 1, base, axes, origin, files: {} };
  let sample: Case | undefined;
  let mistake: InputError | undefined;
  for (const values of gridPoints(axes)) {
    try {
      const spec = caseAt(plan, values);
      for (const file of [...geometryFiles(spec), spec.motion?.table])
        if (file && isAbsolute(file)) plan.files[file] ??= sha256([caseFileReader(spec)(file)]).toString('hex');
      sample ??= spec;
      if (!origin) break;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      mistake ??= error;
    }
  }
  if (!sample) throw mistake;
  return { plan, sample };
}

export const holdsSweep = (folder: string): boolean => existsSync(join(folder, PLAN));

export function readPlan(folder: string): Plan {
  const plan = readRecord<Plan>(join(folder, PLAN));
  if (plan?.format === 1) return plan;
  throw new InputError('the folder holds no sweep', 'Give the case and --vary to start one', { file: folder });
}

/** Point 0 is `points/0001`, the first row of the table. */
export const pointFolder = (folder: string, point: number): string =>
  join(folder, POINTS, String(point + 1).padStart(4, '0'));

/** The text of a plan, whatever the order of its keys. */
const canonical = (plan?: Plan): string | undefined =>
  JSON.stringify(plan, (_, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort())
      : value,
  );

/** Finds and locks the folder of a sweep. The same sweep is continued; another is replaced only on request. */
export function claimSweepFolder(plan: Plan, { out, numbered, overwrite }: PlaceOptions): Claim {
  const isSame = (folder: string): boolean => canonical(readRecord(join(folder, PLAN))) === canonical(plan);
  const fits = (folder: string): boolean =>
    isSame(folder) || ![PLAN, TABLE, POINTS, RESULT].some((name) => existsSync(join(folder, name)));
  const claim = numbered ? claimNumbered(out, fits) : { folder: out, release: lockFolder(out) };
  const { folder } = claim;
  try {
    if (overwrite) writing(folder, () => clear(folder));
    else if (!fits(folder)) {
      const problem = 'the folder already holds another sweep or run, or an input file has changed since';
      throw new InputError(problem, 'Use another --out, or add --overwrite to replace it', { file: folder });
    }
    writeAtomic(join(folder, PLAN), json(plan));
    return claim;
  } catch (error) {
    claim.release();
    throw error;
  }
}

/** Removes what a sweep writes, and nothing else. */
function clear(folder: string): void {
  const points = join(folder, POINTS);
  const wasSweep = holdsSweep(folder);
  for (const name of existsSync(points) ? readdirSync(points) : []) {
    if (/^\d{4,}$/.test(name)) removeTree(join(points, name));
  }
  for (const name of readdirSync(folder)) {
    if (name === TABLE || (wasSweep && PUBLISHED.test(name))) remove(join(folder, name));
  }
}
