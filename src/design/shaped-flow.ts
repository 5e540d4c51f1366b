import type { Case } from '../case/schema.js';
import type { Engine } from '../compute/engine.js';
import { inner } from '../compute/vectors.js';
import { CheckpointState } from '../drivers/checkpoint-state.js';
import { derivativesBy } from '../drivers/derivatives.js';
import { FirstGuess } from '../drivers/first-guess.js';
import { stateFor } from '../drivers/levels.js';
import { LONGEST_STRIDE, thinAirfoilSlope } from '../drivers/lift-curve.js';
import type { Reporter } from '../drivers/reporter.js';
import type { Run } from '../drivers/run.js';
import type { ShapeVariables } from '../geometry/shape-variables.js';
import type { Field } from '../observe/field.js';
import { byCoefficient, type Coefficient } from '../observe/loads.js';
import { conditionsOf } from '../setup/conditions.js';
import { buildMesh } from '../setup/configuration.js';
import { byIncidence } from '../setup/placement.js';
import { planRun } from '../setup/plan.js';
import { setUp } from '../setup/problem.js';
import { AdjointSolver, type Lagrangian } from '../solvers/adjoint.js';
import { freshCflState } from '../solvers/continuation.js';
import { freshMemory, SteadySolver } from '../solvers/steady.js';
import { type Misfit, misfitOf } from './misfit.js';
import { isMirrored, reshaped } from './problem.js';
import { type Setting, ShapedMesh } from './shaped-mesh.js';
import type { TargetPressure } from './target.js';

/** `misfit` is the mean square of Cp less its target. */
export type Quantity = Coefficient | 'misfit';

/** The derivatives of a quantity by each variable at a fixed incidence, and by a degree of that. */
export interface Slopes {
  variables: number[];
  alpha: number;
}

export interface FlowOptions {
  shape: ShapeVariables;
  /** Those whose derivatives are wanted. Where the lift is held, its own are found too. */
  quantities: Quantity[];
  target?: TargetPressure;
  /** The residuals asked of the flow and of an adjoint, and the error that a held lift may keep. */
  tolerances: { flow: number; adjoint: number; lift: number };
  reporter: Reporter;
}

/** A cell with less than this share of its area has all but folded. */
const FOLDED = 0.05;
/** The flow round a nearby shape starts at a long pseudo-time step. If it takes many, a shorter move is the quicker way. */
const NEARBY = { cfl: 1000, maxIterations: 30 };
/** A lift that is so far from the one foreseen has jumped, as it does where a shape has two flows. */
const STRAYED = 0.02;
/** A symmetric section that has this much lift at no incidence has more flows than one. */
const LOPSIDED = 1e-3;
const MOST_TRIMS = 10;
/** An adjoint that ends within this factor of its tolerance will do. */
const ADJOINT_SLACK = 100;

/** The flow at one condition round a shape that changes, on one mesh, with the derivatives of its loads. */
export class ShapedFlow {
  /** Where the flow was last solved. */
  setting: Setting;
  readonly mesh: ShapedMesh;
  /** Where it was last linearised. Each solve starts from there. */
  private base?: Setting & { cl: number; state: Float64Array; slopes: Partial<Record<Quantity, Slopes>> };
  private readonly memory = freshMemory(true);
  private readonly solver: SteadySolver;
  private readonly adjoint: AdjointSolver;
  private readonly lagrangians: Map<Quantity, Lagrangian>;
  private readonly misfit?: Misfit;

  private constructor(
    private readonly run: Run,
    private readonly spec: Case,
    private readonly state: Float64Array,
    made: Setting,
    private readonly options: FlowOptions,
  ) {
    const { problem, plan } = run;
    const { shape, target, quantities } = options;
    this.setting = made;
    this.mesh = new ShapedMesh(problem, shape, made);
    this.solver = new SteadySolver(problem.system, state, this.memory, problem.conditions.stream);
    this.adjoint = new AdjointSolver(problem.system, state);
    const wanted: Quantity[] = spec.flow.cl === undefined ? quantities : [...new Set([...quantities, 'cl' as const])];
    const lagrangianOf = (name: Quantity): Lagrangian =>
      this.adjoint.lagrangianOf(name === 'misfit' ? {} : { loads: { [name]: 1 } });
    this.lagrangians = new Map(wanted.map((name) => [name, lagrangianOf(name)]));
    this.misfit = target && misfitOf(problem, plan.views.bodies[0].stations, target);
  }

  /**
   * Meshes a shape and solves its flow from nothing. There is none if that does not converge, and an `InputError` if the
   * shape cannot be meshed.
   */
  static async open(engine: Engine, given: Case, made: Setting, options: FlowOptions): Promise<ShapedFlow | undefined> {
    const atAngle = { ...given, flow: { ...given.flow, alpha: made.alpha } };
    const { spec, readFile } = reshaped(atAngle, options.shape, made.variables);
    const configuration = await buildMesh(spec, readFile);
    const problem = await setUp(engine, spec, configuration, conditionsOf(spec, configuration));
    const kept = new CheckpointState();
    const run = { problem, kept, plan: await planRun(spec, problem, kept, readFile), reporter: options.reporter };
    const { state, warm } = await new FirstGuess(run).make(stateFor(problem));
    const flow = new ShapedFlow(run, spec, state, made, options);
    const solved = (await flow.converge(freshMemory(warm).cfl, spec.solver.maxIterations)) && (await flow.trim());
    return solved ? flow : undefined;
  }

  get cells(): number {
    return this.run.problem.system.rows;
  }

  get residual(): number {
    return this.solver.residual;
  }

  field(): Field {
    return this.run.plan.views.field(this.run.problem.system.flow(this.state), 0);
  }

  /** Solves for another shape, at the incidence that holds the lift if that is held. Says whether it could. */
  async solve(variables: number[], alpha = this.foreseenAngle(variables)): Promise<boolean> {
    if (this.base) this.state.set(this.base.state);
    return (await this.moveTo({ variables, alpha })) && Math.abs(this.shortfall()) < STRAYED && this.trim();
  }

  /** Finds the derivatives of the flow last solved, and says whether it could. */
  async linearise(): Promise<boolean> {
    const { adjoint, options } = this;
    const tolerance = options.tolerances.adjoint;
    const { misfit } = Object.fromEntries(this.lagrangians);
    if (misfit) misfit.traction = this.misfit!(this.run.problem.system.flow(this.state).traction).traction;
    adjoint.update();
    const lagrangians = [...this.lagrangians.values()];
    for (const lagrangian of lagrangians) {
      const converged = adjoint.solve(lagrangian, tolerance) <= ADJOINT_SLACK * tolerance;
      if (!converged) return (lagrangian.residual.fill(0), false);
      await options.reporter.pause();
    }
    const byWalls = this.mesh.deformation.gather(lagrangians.map((each) => adjoint.byNodes(each)));
    const byAlpha = derivativesBy(byIncidence(this.run.problem)!, adjoint, lagrangians, byWalls);
    const slopes = [...this.lagrangians.keys()].map((name, k) => [
      name,
      { variables: this.mesh.byVariables(byWalls[k]), alpha: byAlpha[k] },
    ]);
    this.base = {
      ...this.setting,
      cl: this.found('cl'),
      state: this.state.slice(),
      slopes: Object.fromEntries(slopes),
    };
    return true;
  }

  /** Of the flow last solved. Where the lift is held, what is left of its error is taken out to first order. */
  value(name: Quantity): number {
    return this.found(name) + this.perLift(name) * this.shortfall();
  }

  loads(): Record<Coefficient, number> {
    return byCoefficient((load) => this.value(load));
  }

  /** As last linearised. Where the lift is held, the incidence follows each variable. */
  slopes(name: Quantity): Slopes {
    const { [name]: own, cl } = this.base!.slopes;
    const ratio = this.perLift(name);
    return { ...own!, variables: own!.variables.map((slope, k) => slope - (ratio && ratio * cl!.variables[k])) };
  }

  private found(name: Quantity): number {
    const { loads, traction } = this.run.problem.system.flow(this.state);
    return name === 'misfit' ? this.misfit!(traction).value : loads[name];
  }

  private shortfall(): number {
    const { cl } = this.spec.flow;
    return cl === undefined ? 0 : cl - this.found('cl');
  }

  /** The change of a quantity over that of the lift, as the incidence changes to hold it. */
  private perLift(name: Quantity): number {
    const { [name]: own, cl } = this.base?.slopes ?? {};
    return this.spec.flow.cl !== undefined && own ? own.alpha / cl!.alpha : 0;
  }

  private foreseenAngle(variables: number[]): number {
    const { base } = this;
    const { cl } = this.spec.flow;
    if (!base || cl === undefined) return (base ?? this.setting).alpha;
    const slopes = base.slopes.cl!;
    const gain = inner(slopes.variables, variables) - inner(slopes.variables, base.variables);
    return base.alpha + (cl - base.cl - gain) / slopes.alpha;
  }

  /** Finds the incidence that holds the lift by the secant method, kept between the angles that gave too little and too much. */
  private async trim(): Promise<boolean> {
    let slope = this.base?.slopes.cl?.alpha ?? thinAirfoilSlope(this.spec.flow.mach);
    let [low, high] = [-Infinity, Infinity];
    for (let trims = 0; Math.abs(this.shortfall()) > this.options.tolerances.lift; trims++) {
      const [{ alpha: from }, before] = [this.setting, this.shortfall()];
      if (trims === MOST_TRIMS || !(slope > 0)) return false;
      [low, high] = before > 0 ? [from, high] : [low, from];
      const secant = from + Math.max(-LONGEST_STRIDE, Math.min(before / slope, LONGEST_STRIDE));
      const alpha = secant > low && secant < high ? secant : (low + high) / 2;
      if (!(await this.moveTo({ ...this.setting, alpha }))) return false;
      slope = (before - this.shortfall()) / (alpha - from);
    }
    return true;
  }

  private async moveTo(setting: Setting): Promise<boolean> {
    this.mesh.place((this.setting = setting));
    // The first trim on a new mesh has no shorter move to fall back on, and to give it up undoes steps of the search.
    const { maxIterations } = this.base ? NEARBY : this.spec.solver;
    return this.mesh.areaRatio > FOLDED && this.converge(NEARBY.cfl, maxIterations);
  }

  private async converge(cfl: number, maxIterations: number): Promise<boolean> {
    const { solver, memory, options } = this;
    Object.assign(memory, freshCflState(cfl), { iterations: 0 });
    solver.newton.measure(this.state);
    let verdict;
    while (!(verdict = solver.verdict(options.tolerances.flow, maxIterations))) {
      solver.iterate(options.tolerances.flow);
      await options.reporter.pause();
    }
    const level = options.shape.symmetric && isMirrored(this.spec) && this.setting.alpha === 0;
    return verdict === 'converged' && !(level && Math.abs(this.found('cl')) > LOPSIDED);
  }
}
