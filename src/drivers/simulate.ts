import manifest from '../../package.json' with { type: 'json' };
import type { Case } from '../case/schema.js';
import type { Host } from '../compute/host.js';
import { cellCount } from '../mesh/data.js';
import type { Observations } from '../observe/monitor.js';
import { meanShares, surfacesByBody } from '../observe/shares.js';
import { bandRemark, errorBand } from '../observe/uncertainty.js';
import { conditionsOf } from '../setup/conditions.js';
import { withCells } from '../setup/default-cells.js';
import { engineFor } from '../setup/engine.js';
import { asResumed, type Identity } from '../setup/identity.js';
import { planRun } from '../setup/plan.js';
import { setUp } from '../setup/problem.js';
import { regimeOf, reviewCase } from '../setup/review.js';
import { meshOfRun, onGivenMesh, savedMesh } from '../setup/saved-mesh.js';
import { type LiftSearch, liftSearchOf } from '../setup/variations.js';
import type { LiftTarget } from '../solvers/trim.js';
import { CheckpointState } from './checkpoint-state.js';
import { Reporter } from './reporter.js';
import type { Outcome, Run, Start } from './run.js';
import { type Observer, RESULT_FORMAT, type Result, type Snapshot, type Solution, succeeded } from './solution.js';
import { runSteady } from './steady.js';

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

/** Solves a resolved case. This is the whole solver, and it uses nothing of Node's. */
export async function simulate(given: Case, options: SimulateOptions): Promise<Solution> {
  const { spec, notes } = asResumed(await withCells(given, options.readFile), options.resume?.identity);
  for (const note of notes) options.observer?.note?.(note);
  const started = performance.now();
  const kept = new CheckpointState(options.resume);
  const search = liftSearchOf(spec);
  const solve = (own: SimulateOptions): Promise<Solution> =>
    search ? solveForLift(spec, search, kept, own) : solveAsGiven(spec, kept, own);
  let solution = await (spec.solver.accuracy ? solveToAccuracy(spec, solve, kept, options) : solve(options));
  if (spec.output.derivatives) solution = await (await import('./derivatives.js')).withDerivatives(solution, options);
  const seconds = (performance.now() - started) / 1000;
  return {
    ...solution,
    result: { ...solution.result, notes: [...notes, ...solution.result.notes], seconds, case: spec },
  };
}

/** On a refined mesh the angle for a lift is known nearly enough for Newton's method to find it. */
async function solveToAccuracy(
  spec: Case,
  solveFirst: (options: SimulateOptions) => Promise<Solution>,
  kept: CheckpointState,
  options: SimulateOptions,
): Promise<Solution> {
  const [{ adapt }, { adaptationOf }] = await Promise.all([
    import('./adaptation.js'),
    import('../setup/adaptation.js'),
  ]);
  const search = liftSearchOf(spec);
  const lift = search && (await import('./target-lift.js')).liftTarget(search);
  const own = search?.caseAt(search.alpha) ?? spec;
  return adapt(adaptationOf(spec, options.readFile), kept, options, {
    first: (observer) => solveFirst({ ...options, observer }),
    refined: (observer, start) => solveAsGiven(own, kept, { ...options, observer }, lift, start),
  });
}

/** The first solve introduces the run, and only the last one's warnings hold. */
async function solveForLift(
  spec: Case,
  { caseAt, ...target }: LiftSearch,
  kept: CheckpointState,
  options: SimulateOptions,
): Promise<Solution> {
  const { progress, note, start, warning } = options.observer ?? {};
  let observer: Observer = { progress, note, start: (setup) => start?.({ ...setup, case: spec }) };
  const solveAt = async (alpha: number, warmStart?: Snapshot, lift?: LiftTarget): Promise<Solution> => {
    const solution = await solveAsGiven(caseAt(alpha), kept, { ...options, observer, warmStart }, lift);
    observer = { progress };
    return solution;
  };
  const { seekLift } = await import('./target-lift.js');
  const solution = await seekLift({ ...target, solveAt, note: (text) => note?.(text) }, kept, options.warmStart);
  for (const text of solution.result.warnings) warning?.(text);
  return solution;
}

/** With `lift` the angle is an unknown, if the set-up leaves it free. */
async function solveAsGiven(
  spec: Case,
  kept: CheckpointState,
  options: SimulateOptions,
  lift?: LiftTarget,
  start?: Start,
): Promise<Solution> {
  const meshed = start ? onGivenMesh(spec, start) : await meshOfRun(spec, options.readFile, kept.resumed);
  const { configuration, identity, lost } = meshed;
  if (lost) kept.forget(['search']);
  const conditions = conditionsOf(spec, configuration);
  const cells = cellCount(configuration.mesh);
  const engine = await engineFor(spec, cells, options.host, options.threads);
  try {
    const problem = await setUp(engine, spec, configuration, conditions);
    const plan = await planRun(spec, problem, kept, options.readFile, lift);
    const reporter = new Reporter(options, () => kept.snapshot(savedMesh(meshed, problem.mesh)));
    const run: Run = { problem, plan, kept, reporter, start: start && ((state) => start.fill(problem, state)) };
    const { rows, width } = plan.unsteady?.pml?.system ?? problem.system;
    const state = kept.array('state', engine.f64(rows * width));

    options.observer?.start?.({ case: spec, cells });
    for (const note of plan.notes) reporter.note(note);
    for (const warning of plan.warnings) reporter.warn(warning);
    const outcome = await drive(run, state, flowsOf(options.warmStart, identity));
    return solutionOf(spec, run, state, withRangeChecked(run, state, outcome));
  } finally {
    await engine.close();
  }
}

async function drive(run: Run, state: Float64Array, similar: Float64Array[]): Promise<Outcome> {
  const { unsteady, flutter } = run.plan;
  if (unsteady) return (await import('./unsteady.js')).runUnsteady(run, unsteady, state);
  if (flutter) return (await import('./flutter.js')).runFlutter(run, flutter, state, similar);
  return runSteady(run, state, similar);
}

function solutionOf(spec: Case, { problem, plan, reporter }: Run, state: Float64Array, outcome: Outcome): Solution {
  const { system, configuration } = problem;
  const { history, flows, coarser, stability, alpha = plan.alpha, flow = system.flow(state), ...figures } = outcome;
  const time = figures.time ?? 0;
  const warn = (text: string): void => reporter.warn(text);
  const observed: Partial<Observations> = Object.assign(
    {},
    ...plan.monitors.map((monitor) => monitor.finish({ time, flow }, warn)),
  );
  const { phases = [], lines = {}, probes = {}, rings = {}, tones, cdFriction = flow.loads.cdFriction } = observed;
  const walls = plan.views.walls(flow);
  const field = plan.views.field(flow, time);
  const { summary, ...layers } = plan.views.layers(flow) ?? {};
  const drag = figures.status === 'converged' ? plan.views.drag(flow) : undefined;
  const banded = coarser && plan.sequence.related && !spec.solver.accuracy && succeeded(figures.status);
  const meshes = banded ? [...coarser, { ...figures, cells: system.rows }] : [];
  const uncertainty = errorBand(meshes, regimeOf(spec, field));
  const remark = banded && configuration.monitored.length > 0 && bandRemark(meshes);
  if (remark) reporter.note(remark);
  const review = plan.review(flow, {
    ...figures,
    uncertainty,
    succeeded: succeeded(figures.status),
    yPlus: walls?.yPlus,
  });
  Object.values(review).forEach(warn);

  const [shares, ch] = [plan.views.shares(flow), plan.views.hingeMoment(flow)];
  const bodies = figures.cycle ? meanShares(figures.cycle.bodies) : shares;
  const { mesh, kinds, reasons } = configuration;
  const result: Result = {
    format: RESULT_FORMAT,
    version: manifest.version,
    ...figures,
    ...(ch !== undefined && { ch }),
    ...(uncertainty && { uncertainty }),
    ...(bodies && { bodies }),
    alpha,
    cells: system.rows,
    seconds: 0,
    threads: system.engine.threads,
    warnings: reporter.warnings,
    review: { ...reviewCase(spec), ...review },
    notes: reporter.notes,
    boundaries: mesh.boundaries.map(({ name }, k) => ({ name, kind: kinds[k], chosenBy: reasons[k] })),
    viscous: walls && { cdPressure: figures.cd - cdFriction, cdFriction, ...walls, ...summary },
    ...(drag && { drag }),
    ...(tones?.length && { probes: tones }),
    case: spec,
  };
  return {
    result,
    history,
    field,
    ...layers,
    ...(shares && { surfaces: surfacesByBody(field.surface, plan.views.bodies) }),
    phases,
    lines,
    probes,
    rings,
    ...(stability && { stability }),
    overlays: [],
    snapshot: { ...reporter.snapshot(), flows },
  };
}

/** A flow that has left its model's range explains a failure, and makes a success doubtful. */
function withRangeChecked({ problem, plan, reporter }: Run, state: Float64Array, outcome: Outcome): Outcome {
  const beyond = problem.system.outOfRange?.(state);
  if (!beyond) return outcome;
  const remark = `In ${plan.views.place(beyond.row)} ${beyond.reason}.`;
  if (outcome.failure) return { ...outcome, failure: `${remark} ${outcome.failure}` };
  reporter.warn(remark);
  return outcome;
}

/** The flows of another run, if it has the same mesh and unknowns. */
function flowsOf(other: Snapshot | undefined, identity: Identity): Float64Array[] {
  const alike = ['mesh', 'scheme.model', 'flow.gamma'].every((key) => other?.identity[key] === identity[key]);
  return (alike && other?.flows) || [];
}
