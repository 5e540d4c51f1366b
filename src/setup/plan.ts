import type { Case } from '../case/schema.js';
import { isSteady, periodOf, seeksFlutter } from '../case/traits.js';
import { inOpenAir } from '../mesh/data.js';
import type { Instruments } from '../observe/instruments.js';
import type { Monitor } from '../observe/monitor.js';
import type { Review } from '../observe/plausibility/facts.js';
import type { Checkpointer } from '../solvers/integrator.js';
import type { LiftTarget } from '../solvers/trim.js';
import type { Flow } from '../system/system.js';
import type { FlutterPlan } from './flutter-plan.js';
import { disturb } from './initial.js';
import type { Problem } from './problem.js';
import type { ReadFile } from './read-file.js';
import { remarksOn } from './remarks.js';
import { type Findings, reviewRun } from './review.js';
import { type MeshSequence, sequenceOf } from './sequence.js';
import type { UnsteadyPlan } from './unsteady-plan.js';
import { type Views, viewsOf } from './views.js';

/** All that the drivers know of a case besides its `Problem`. */
export interface Plan {
  /** The angle of attack, or its mean. */
  alpha: number;
  /** With `lift` the incidence is an unknown. */
  steady: { tolerance: number; maxIterations: number; lift?: LiftTarget };
  sequence: MeshSequence;
  unsteady?: UnsteadyPlan;
  flutter?: FlutterPlan;
  /** Lays the case's `initial` section over a state, if it has one. */
  disturb?(state: Float64Array): void;
  views: Views;
  monitors: Monitor[];
  /** The choices made in setting up, and the warnings that they raise. */
  notes: string[];
  warnings: string[];
  review(flow: Flow, findings: Findings): Review;
}

/** Makes the parts that a case asks for, and loads no others. Each refuses here what it cannot do, before any solving. */
export async function planRun(
  spec: Case,
  problem: Problem,
  checkpointer: Checkpointer,
  readFile: ReadFile,
  lift?: LiftTarget,
): Promise<Plan> {
  const { initial, solver } = spec;
  const views = viewsOf(spec, problem);
  const unsteady = isSteady(spec)
    ? undefined
    : await (await import('./unsteady-plan.js')).planUnsteady(spec, problem, views, checkpointer, readFile);
  const { pml } = unsteady ?? {};
  const instruments = await instrumentsOf(spec, problem, checkpointer);
  const monitors: Monitor[] = instruments ? [instruments] : [];
  const { notes, warnings } = remarksOn(spec, problem.configuration, problem.conditions);

  if (pml) {
    notes.push(pml.note);
    warnings.push(...pml.warnings);
    for (const name of instruments?.recordersIn(pml.cells) ?? [])
      warnings.push(`The absorbing layer holds ${name}, and the flow there is not physical. Move it out of the layer.`);
  }
  monitors.push(...(unsteady?.monitors ?? []));
  notes.push(...(unsteady?.notes ?? []));
  warnings.push(...(unsteady?.warnings ?? []));
  return {
    alpha: spec.flow.alpha,
    unsteady,
    views,
    monitors,
    notes,
    warnings,
    steady: { ...solver, lift: !unsteady && inOpenAir(problem.configuration.kinds) ? lift : undefined },
    flutter: seeksFlutter(spec) ? (await import('./flutter-plan.js')).planFlutter(spec, problem) : undefined,
    sequence: sequenceOf(spec, problem, readFile),
    disturb: initial && ((state) => disturb(initial, problem, state)),
    review: (flow, findings) => reviewRun(spec, problem, views, flow, findings),
  };
}

async function instrumentsOf(
  spec: Case,
  { mesh, nodes, domain }: Problem,
  checkpointer: Checkpointer,
): Promise<Instruments | undefined> {
  const { output, flow, motion } = spec;
  if (!(output.lines ?? output.probes ?? output.rings)) return undefined;
  const { Instruments } = await import('../observe/instruments.js');
  const settings = { ...output, gamma: flow.gamma, period: motion && periodOf(spec) };
  return new Instruments(settings, { nodes: nodes.nodes, cells: mesh.cells }, domain.geometry, checkpointer);
}
