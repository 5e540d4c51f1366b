import manifest from '../../package.json' with { type: 'json' };
import { Engine } from '../compute/engine.js';
import type { Host } from '../compute/host.js';
import { cellCount } from '../mesh/data.js';
import { checkCapacity } from './capacity.js';
import { conditionsOf } from './conditions.js';
import { buildMesh } from './geometry.js';
import { checkIdentity, identityOf } from './identity.js';
import { Journal } from './journal.js';
import type { PlannedLayer } from './layer.js';
import { memoryFor } from './memory.js';
import { type Problem, setUp } from './problem.js';
import { type Outcome, Reporter } from './reporter.js';
import { reviewCase, reviewRun } from './review.js';
import type { Case } from './schema.js';
import { type Observer, RESULT_FORMAT, type Result, type Snapshot, type Solution } from './solution.js';
import { runSteady } from './steady-run.js';
import type { UnsteadyParts } from './unsteady-run.js';
import { viewsOf } from './views.js';

export interface SimulateOptions {
  host: Host;
  /** The bytes of a file that the case names. Throws an `InputError` if it cannot be read. */
  readFile(path: string): Uint8Array;
  /** The most threads to use. Default: 1. */
  threads?: number;
  /** Stops the run, with an `AbortError`, after the next progress report that has a snapshot. */
  signal?: AbortSignal;
  observer?: Observer;
  /** Continues the run that made this snapshot. */
  resume?: Snapshot;
  /** Starts from the flow of a similar run on the same mesh; one that does not fit is ignored. */
  warmStart?: Snapshot;
}

/** A thread with fewer cells than this spends more time waiting than working. */
const CELLS_A_THREAD = 2000;

/** Solves a resolved case. This is the whole solver, and it uses nothing of Node's. */
export async function simulate(spec: Case, options: SimulateOptions): Promise<Solution> {
  if (spec.flow.cl === undefined) return solveAsGiven(spec, options);
  const { seekLift } = await import('./seek-lift.js');
  return seekLift(spec, options, solveAsGiven);
}

async function solveAsGiven(spec: Case, options: SimulateOptions): Promise<Solution> {
  const started = performance.now();
  const { host, readFile, resume, observer } = options;
  checkCapacity(spec, spec.mesh.cells ?? (spec.mesh.divisions ?? [0]).reduce((product, count) => product * count));
  const geometry = await buildMesh(spec, readFile);
  const conditions = conditionsOf(spec, geometry);
  const identity = identityOf(spec, geometry);
  if (resume) checkIdentity(identity, resume);

  const cells = cellCount(geometry.mesh);
  checkCapacity(spec, cells);
  const threads = Math.min(options.threads ?? 1, Math.ceil(cells / CELLS_A_THREAD));
  const engine = new Engine(host, {
    threads,
    plain: spec.solver.kernels === 'plain',
    bytes: await memoryFor(spec, cells),
  });
  try {
    const problem = await setUp(engine, spec, geometry, conditions);
    const journal = new Journal(identity, resume);
    const parts = await partsOf(problem, journal);
    const reporter = new Reporter(journal, viewsOf(problem), options);

    observer?.start?.({ case: spec, cells });
    introduce(problem, parts, reporter);

    const { rows, width } = parts.layer?.system ?? problem.system;
    const state = journal.array('state', engine.f64(rows * width));
    const outcome: Outcome =
      spec.time.integrator === 'steady'
        ? await runSteady(problem, state, reporter, { warm: fitting(options.warmStart, identity, state) })
        : await (await import('./unsteady-run.js')).runUnsteady(problem, state, reporter, parts);

    const { state: final, history, phases = [], ...figures } = withRangeChecked(outcome, problem, reporter);
    const samples = parts.sampling?.finish(final, figures.time ?? 0);
    for (const warning of samples?.warnings ?? []) reporter.warn(warning);
    const viscous = reporter.views.viscous(final);
    for (const warning of reviewRun(problem, reporter.views, final, { ...figures, viscous })) reporter.warn(warning);
    const field = reporter.views.field(final, figures.time ?? 0);
    const result: Result = {
      format: RESULT_FORMAT,
      version: manifest.version,
      ...figures,
      alpha: spec.flow.alpha,
      cells,
      seconds: (performance.now() - started) / 1000,
      threads: engine.threads,
      warnings: reporter.warnings,
      notes: reporter.notes,
      boundaries: boundariesOf(problem),
      viscous,
      ...(samples?.summaries.length && { probes: samples.summaries }),
      case: spec,
    };
    return {
      result,
      history,
      field,
      phases,
      lines: samples?.lines ?? {},
      probes: samples?.probes ?? {},
      rings: samples?.rings ?? {},
      overlays: [],
      snapshot: journal.snapshot(),
    };
  } finally {
    await engine.close();
  }
}

/** What only some cases have, and only they load. */
interface Parts extends UnsteadyParts {
  layer?: PlannedLayer;
}

/** Makes the parts that a case asks for. Each refuses here what it cannot do, before any solving. */
async function partsOf(problem: Problem, journal: Journal): Promise<Parts> {
  const { farfield, motion, output } = problem.spec;
  const layer = farfield.type === 'pml' ? (await import('./layer.js')).planLayer(problem, journal) : undefined;
  const movement = motion && (await import('./movement.js')).planMovement(problem, layer?.cells);
  const sampled = output.lines ?? output.probes ?? output.rings;
  const sampling = sampled && new (await import('./sampling.js')).Sampling(problem, journal);
  return { layer, movement, sampling };
}

/** Tells of the choices made in setting up, and the warnings that they raise. */
function introduce(problem: Problem, { layer, sampling }: Parts, reporter: Reporter): void {
  const { spec, geometry, conditions } = problem;
  const notes = [...geometry.notes, describeBoundaries(boundariesOf(problem)), ...conditions.notes];
  const warnings = [...reviewCase(spec), ...geometry.warnings, ...conditions.warnings];
  if (layer) {
    notes.push(layer.note);
    warnings.push(...layer.warnings);
    for (const name of sampling?.listeningIn(layer.cells) ?? [])
      warnings.push(`The absorbing layer holds ${name}, and the flow there is not physical. Move it out of the layer.`);
  }
  for (const note of notes) reporter.note(note);
  for (const warning of warnings) reporter.warn(warning);
}

/** A flow that has left its model's range explains a failure, and makes a success doubtful. */
function withRangeChecked(outcome: Outcome, { system }: Problem, reporter: Reporter): Outcome {
  const beyond = system.outOfRange?.(outcome.state);
  if (!beyond) return outcome;
  const remark = `In ${reporter.views.place(beyond.row)} ${beyond.reason}.`;
  if (outcome.failure) return { ...outcome, failure: `${remark} ${outcome.failure}` };
  reporter.warn(remark);
  return outcome;
}

/** The state of another run, if it has the same mesh and unknowns. */
function fitting(
  other: Snapshot | undefined,
  identity: Snapshot['identity'],
  state: Float64Array,
): Float64Array | undefined {
  const alike = ['mesh', 'scheme.model', 'flow.gamma'].every((key) => other?.identity[key] === identity[key]);
  return alike && other!.arrays.state.length === state.length ? other!.arrays.state : undefined;
}

const boundariesOf = ({ geometry: { mesh, kinds, reasons } }: Problem): Result['boundaries'] =>
  mesh.boundaries.map(({ name }, k) => ({ name, kind: kinds[k], chosenBy: reasons[k] }));

function describeBoundaries(boundaries: Result['boundaries']): string {
  const sources = { case: 'the case', name: 'its name', geometry: 'the geometry' };
  const each = boundaries.map(({ name, kind, chosenBy }) => `"${name}" is ${kind} (from ${sources[chosenBy]})`);
  return `Boundaries: ${each.join(', ')}.`;
}
