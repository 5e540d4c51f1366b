import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { resolveCase } from '../case/resolve.js';
import type { Case, CaseInput } from '../case/schema.js';
import { applySettings } from '../case/settings.js';
import { simulate, type SimulateOptions } from '../drivers/simulate.js';
import { type Solution, succeeded } from '../drivers/solution.js';
import type { MeshData } from '../mesh/data.js';
import { writeGmsh } from '../mesh/write/gmsh.js';
import { readCaseFile } from '../node/case-file.js';
import { readInput } from '../node/files.js';
import { BUILD_FOLDER, nodeHost } from '../node/host.js';
import { readMeasured } from '../observe/measured/read.js';
import type { MeasuredSeries, SurfaceSeries } from '../observe/measured/series.js';
import { buildMesh } from '../setup/configuration.js';
import type { CheckContext } from './check.js';

/** Values for dotted keys, as `--set` takes them. `null` removes a key, and `undefined` leaves it. */
export type Overrides = Record<string, unknown>;

/** A scheme that checks are made for. Its settings are laid over the check's own. */
export interface Variant {
  /** Ends the name of each check. */
  name: string;
  settings: Overrides;
  /** Further settings for the small form. */
  small?: Overrides;
}

export const modelVariant = (model: Case['scheme']['model']): Variant => ({
  name: model,
  settings: { 'scheme.model': model },
});

export const settingsOf = (variant: Variant, { small }: CheckContext): Overrides => ({
  ...variant.settings,
  ...(small && variant.small),
});

/** The mesh of a small form. */
export const coarse = ({ small }: CheckContext, cells = 2000): Overrides => (small ? { 'mesh.cells': cells } : {});

/** The small form of a case with motion. */
export const BRIEF_MOTION = { 'mesh.cells': 800, 'time.stepsPerCycle': 16, 'time.cycles': 2 };

/** A file of `cases/`, by its name without the extension, with overrides laid over it in order. */
export async function loadCase(name: string, ...overrides: (Overrides | false | undefined)[]): Promise<Case> {
  const { input } = await readCaseFile(fileURLToPath(new URL(`../cases/${name}.yaml`, BUILD_FOLDER)));
  const settings = overrides.flatMap((each) => Object.entries(each || {})).map(([key, value]) => ({ key, value }));
  return resolveCase(
    applySettings(
      input,
      settings.filter(({ value }) => value !== undefined),
    ),
  );
}

/** Solves a case, whatever comes of it. */
export async function attempt(
  spec: Case,
  context: CheckContext,
  options?: Partial<SimulateOptions>,
): Promise<Solution> {
  const { threads } = context;
  const solution = await simulate(spec, { host: nodeHost, readFile: (path) => readInput(path), threads, ...options });
  context.solvedOn?.(solution.result.cells);
  return solution;
}

/** Solves a case. A run that stalls or diverges has no figures to give, and fails its check. */
export async function solve(spec: Case, context: CheckContext, options?: Partial<SimulateOptions>): Promise<Solution> {
  const solution = await attempt(spec, context, options);
  const { status, failure, cells } = solution.result;
  if (succeeded(status)) return solution;
  const { flow, scheme } = spec;
  throw new Error(`${scheme.model} at Mach ${flow.mach}, alpha ${flow.alpha}, on ${cells} cells: ${failure}`);
}

export const solveCase = async (
  name: string,
  context: CheckContext,
  ...overrides: (Overrides | false | undefined)[]
): Promise<Solution> => solve(await loadCase(name, ...overrides), context);

export const meshOf = async (spec: Case): Promise<MeshData> => (await buildMesh(spec, readInput)).mesh;

/** Solves a case on this mesh in place of its own. It reaches the case as a Gmsh file would. */
export function solveOnMesh(spec: CaseInput, mesh: MeshData, context: CheckContext): Promise<Solution> {
  const bytes = new TextEncoder().encode(writeGmsh(mesh));
  const fromFile = resolveCase({ ...spec, airfoil: undefined, ground: undefined, mesh: { file: 'altered.msh' } });
  return solve(fromFile, context, { readFile: () => bytes });
}

const baselines = new Map<string, Promise<Solution>>();

/** As `solveCase`, for a run that several checks share: it is made once in a process. */
export async function baseline(
  name: string,
  context: CheckContext,
  ...overrides: (Overrides | false | undefined)[]
): Promise<Solution> {
  const spec = await loadCase(name, ...overrides);
  const key = JSON.stringify(spec);
  if (!baselines.has(key)) baselines.set(key, solve(spec, context));
  const solution = await baselines.get(key)!;
  context.solvedOn?.(solution.result.cells);
  return solution;
}

/** A path from the folder of measurements. */
export const dataFile = ({ data }: CheckContext, path: string): string => join(data!, path);

/** The series in a file of measurements; none without `--data`. */
export function measurements(context: CheckContext, path: string): MeasuredSeries[] {
  if (context.data === undefined) return [];
  const file = dataFile(context, path);
  return readMeasured(readInput(file), file).series;
}

export const measuredPressures = (context: CheckContext, path: string): SurfaceSeries[] =>
  measurements(context, path).filter((series) => series.kind === 'cp') as SurfaceSeries[];

/** Ends the source of a value that was not read in its original. */
export const SECOND_HAND = 'as quoted by several public repositories; the original was not opened';

/** Ends the source of a value that was not read anywhere. */
export const RECALLED = 'recalled, and not read at a source';
