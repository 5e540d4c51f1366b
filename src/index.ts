import { withDesign } from './case/design.js';
import { FLUTTER_SETTINGS, refuseRigidSection } from './case/flutter.js';
import { isMapping } from './case/keys.js';
import { resolveCase } from './case/resolve.js';
import type { Case, CaseInput } from './case/schema.js';
import { applySettings, type RawCase } from './case/settings.js';
import type { ShapeModel } from './design/shape-model.js';
import type { Result, Solution } from './drivers/solution.js';
import { InputError } from './errors.js';
import { caseFileReader, withAbsolutePaths } from './node/case-file.js';
import { nodeHost } from './node/host.js';
import type { MeshReport } from './node/mesh.js';
import { checkedThreads, type Job, runCase } from './node/run.js';
import type { SweepOptions, Variations } from './sweep/library.js';
import type { SweepResult } from './sweep/result.js';

export type { Case, CaseInput } from './case/schema.js';
export type { ShapeEvaluation, ShapeModel } from './design/shape-model.js';
export type { Field } from './observe/field.js';
export type { Result, Solution, Status } from './drivers/solution.js';
export type { SweepOptions, Variations } from './sweep/library.js';
export type { SweepPoint, SweepResult } from './sweep/result.js';
export { AbortError, ComputeError, InputError, KinefoilError, OutputError } from './errors.js';

export interface RunOptions {
  /** The folder for the output files. Without it, nothing is written. */
  out?: string;
  /** The most threads to use. Default: the machine's cores, up to 8. */
  threads?: number;
  /** Stops the run with an `AbortError`, after a checkpoint if there is an `out`. */
  signal?: AbortSignal;
  /** Continues from the checkpoint in `out`. */
  resume?: boolean;
  /** Replaces another case's results in `out`. */
  overwrite?: boolean;
  /** Studies two coarser meshes in full, and adds `extrapolated` and `gridConvergence` to the result. */
  errorEstimate?: boolean;
  /** Gets each row of the history as it is made, and the share of the run that is done where that is known. */
  onProgress?(row: Record<string, number>, fraction?: number): void;
}

const caseOf = (input: CaseInput): Case => resolveCase(isMapping(input) ? withAbsolutePaths(input, '.') : input);

/** A case that need not be whole yet. */
export type PartialCase = Omit<CaseInput, 'flow'> & { flow?: Partial<CaseInput['flow']> };

/** What is no set of keys gets the complaint that it would as a whole case. */
const keysOf = (input: PartialCase): RawCase =>
  withAbsolutePaths(isMapping(input) ? input : { ...resolveCase(input) }, '.');

async function perform(input: CaseInput, options: RunOptions, more?: Job): Promise<Solution> {
  const { out, resume, overwrite, onProgress, threads, signal, errorEstimate } = options;
  if (resume && !out) throw new InputError('there is no folder to resume from', 'Give out as well', { key: 'resume' });
  const { solution } = await runCase(caseOf(input), {
    place: out ? { out, resume, overwrite } : undefined,
    threads,
    signal,
    errorEstimate,
    observer: { progress: ({ row, fraction }) => onProgress?.({ ...row }, fraction) },
    ...more,
  });
  return solution;
}

/** Solves a case, and gives the result with the history, the flow field and every sampled table. */
export const solve = (input: CaseInput, options: RunOptions = {}): Promise<Solution> => perform(input, options);

/**
 * Solves a case, and gives what `result.json` holds. A run that stalls or diverges resolves too, and says so in
 * `status`; bad input, a full disk or the signal rejects with a `KinefoilError`. Paths are relative to the working folder.
 */
export async function run(input: CaseInput, options?: RunOptions): Promise<Result> {
  return (await solve(input, options)).result;
}

/** `design` and `coordinates`, the text of `optimised.dat`, are absent only if the flow round the section as given failed. */
export type Optimised = Result & { coordinates?: string };

/**
 * Finds the shape that a case's `design` asks for, as `kinefoil optimise` does. The loads are those of a fresh solve of
 * that shape, and `onProgress` gets each step of the search.
 */
export async function optimise(input: CaseInput, options: Omit<RunOptions, 'errorEstimate'> = {}): Promise<Optimised> {
  const { result, design } = await perform(withDesign(input), options, { optimising: true, errorEstimate: false });
  return { ...result, coordinates: design?.coordinates };
}

/** The loads of a case and their gradients, as functions of the shape variables that its `design` sets. Close it after use. */
export async function shapeModel(
  input: CaseInput,
  options: Pick<RunOptions, 'threads' | 'signal'> = {},
): Promise<ShapeModel> {
  const spec = caseOf(withDesign(input));
  const machine = { host: nodeHost, threads: checkedThreads(options.threads), signal: options.signal };
  return (await import('./design/shape-model.js')).shapeModelOf(spec, { ...machine, readFile: caseFileReader(spec) });
}

/**
 * Solves a case at every combination of the varied keys, as `kinefoil sweep` does, in a process for each core. A point
 * that fails keeps its place, and says so in its `status`.
 */
export async function sweep(input: PartialCase, vary: Variations, options: SweepOptions = {}): Promise<SweepResult> {
  return (await import('./sweep/library.js')).sweepCases(keysOf(input), vary, options);
}

/** Finds the speed at which a case's `structure` flutters, as `kinefoil flutter` does. `flutter` is absent only if the run failed. */
export async function flutter(input: CaseInput, options?: Omit<RunOptions, 'errorEstimate'>): Promise<Result> {
  const keys = keysOf(input);
  if (!keys.structure) refuseRigidSection();
  return run(applySettings(keys, FLUTTER_SETTINGS) as CaseInput, options);
}

/** The quality of a mesh, and the mesh itself in chords. */
export interface Meshed extends MeshReport {
  /** The Gmsh file, if one was asked for. */
  file?: string;
  /** x and y of each node. */
  coordinates: Float64Array;
  /** Four nodes for each cell, anticlockwise. A triangle's fourth is -1. */
  corners: Int32Array;
}

/** Generates or reads the mesh of a case, as `kinefoil mesh` does. `out` is a `.msh` file to write, or a folder for it. */
export async function mesh(input: PartialCase, { out }: { out?: string } = {}): Promise<Meshed> {
  const { caseToMesh, meshCase, meshFile, saveMesh } = await import('./node/mesh.js');
  const spec = caseToMesh(keysOf(input));
  const file = out ? meshFile(spec, out, 'out') : undefined;
  const { configuration, report } = await meshCase(spec);
  if (file) saveMesh(file, configuration);
  return { file, ...report, coordinates: configuration.mesh.nodes, corners: configuration.mesh.cells };
}
