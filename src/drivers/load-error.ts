import { addScaled, inner } from '../compute/vectors.js';
import { GAS_WIDTH } from '../equations/equations.js';
import { pointAt } from '../geometry/point.js';
import { type Coefficient, streamwise } from '../observe/loads.js';
import { dynamicPressure } from '../physics/gas.js';
import type { Problem } from '../setup/problem.js';
import { AdjointSolver } from '../solvers/adjoint.js';
import { freshMemory, SteadySolver } from '../solvers/steady.js';
import { type Balance, type Defects, defectsOf, errorSources } from '../system/error-sources.js';
import { type Places, prolong, prolongFlow, withGradients } from '../system/prolongation.js';
import { stateFor, withPassingSolvers } from './levels.js';
import type { Reporter } from './reporter.js';

export type ByLoad = Partial<Record<Coefficient, number>>;

export const entriesOf = (values: ByLoad): [Coefficient, number][] => Object.entries(values) as [Coefficient, number][];

/** An adjoint only weighs an error here, unless the lift is held: its slope then takes more digits. */
const TOLERANCE = { weighing: 1e-3, sloping: 1e-5, usable: 0.05 };
/** Newton's steps on the embedded mesh end once one changes no gain by this share of itself, or of half of what is allowed. */
const SETTLING = { least: 2, most: 8, change: 0.15 };

/** Those steps begin short, and take few Krylov directions: the adjoint answers for what is far away. */
const SMOOTHING = { cfl: 10, directions: 10 };

/** A sum of loads, with its adjoint on both meshes. */
interface Weighted {
  loads: ByLoad;
  coarse: Float64Array;
  fine: Float64Array;
}

/** A flow that has been solved for, and the same case on its embedded mesh, whose cells are its own in four. */
export interface Nested {
  coarse: Problem;
  state: Float64Array;
  fine: Problem;
  places: Places;
  /** Each load is then taken less the lift, times the ratio of their slopes by the incidence. */
  liftHeld: boolean;
}

/** What loads would gain on the embedded mesh, by the adjoint-weighted residual there (Venditti and Darmofal 2000), and where. */
export class LoadError {
  /** So far, in residuals of the coarse mesh. */
  work = 5;
  private readonly outputs = new Map<Coefficient, Weighted>();
  private readonly own: Record<Coefficient, number>;
  private readonly fineState: Float64Array;
  private readonly residual: Float64Array;
  private readonly unsettled: Float64Array;
  private readonly defects: Defects;
  private lift?: { adjoint: Float64Array; slope: number };

  constructor(
    private readonly nested: Nested,
    private readonly reporter: Reporter,
  ) {
    const { coarse, state, fine, places } = nested;
    const balanceOf = (problem: Problem, at: Float64Array): Balance => {
      const residual = stateFor(problem);
      problem.system.residual(at, residual);
      return { mesh: problem.mesh, residual, fluxes: problem.system.faceFluxes };
    };
    const flow = coarse.system.flow(state);
    this.own = { ...flow.loads };
    this.fineState = stateFor(fine);
    fine.system.adopt(this.fineState, prolongFlow(coarse.domain.geometry, flow, places, stateFor(fine)));
    const embedded = balanceOf(fine, this.fineState);
    [this.residual, this.unsettled] = [embedded.residual, embedded.residual.slice()];
    this.defects = defectsOf(balanceOf(coarse, state), embedded, flow.width);
  }

  /** Solves the adjoints of those of some loads that have none yet. Says whether all converged. */
  async weigh(loads: readonly Coefficient[]): Promise<boolean> {
    const { coarse, state, places, liftHeld } = this.nested;
    const { system, domain } = coarse;
    const wanted = [...new Set<Coefficient>(liftHeld ? ['cl', ...loads] : loads)].filter(
      (load) => !this.outputs.has(load),
    );
    if (!wanted.length) return true;
    return withPassingSolvers(coarse, async () => {
      const solver = new AdjointSolver(system, state);
      solver.update();
      for (const load of wanted) {
        const lagrangian = solver.lagrangianOf({ loads: { [load]: 1 } });
        if (!(solver.solve(lagrangian, TOLERANCE[liftHeld ? 'sloping' : 'weighing']) <= TOLERANCE.usable)) break;
        const [adjoint, sum] = [new Float64Array(lagrangian.residual), { cl: 0, [load]: 1 }];
        if (liftHeld) {
          const [slope] = solver.along({ incidence: 1 }, [lagrangian]);
          this.lift ??= { adjoint: adjoint.slice(), slope };
          addScaled(adjoint, -slope / this.lift.slope, this.lift.adjoint);
          sum.cl -= slope / this.lift.slope;
        }
        const fine = prolong(
          withGradients(domain.geometry, adjoint, system.width),
          places,
          new Float64Array(this.residual.length),
        );
        this.outputs.set(load, { loads: sum, coarse: adjoint, fine });
        await this.reporter.pause();
      }
      this.work += solver.products;
      return wanted.every((load) => this.outputs.has(load));
    });
  }

  /** See `errorSources`. */
  sources(load: Coefficient): Float64Array {
    const { coarse } = this.nested;
    const output = this.outputs.get(load)!;
    const psi = { ...output, onBoundary: forceWeights(coarse, output.loads) };
    return errorSources(coarse.mesh, this.defects, this.unsettled, psi, coarse.system.width);
  }

  gain(load: Coefficient): number {
    const { loads, fine } = this.outputs.get(load)!;
    const found = this.nested.fine.system.flow(this.fineState).loads;
    const direct = entriesOf(loads).reduce((sum, [name, weight]) => sum + weight * (found[name] - this.own[name]), 0);
    return direct + inner(fine, this.residual);
  }

  /** The part of a gain that arises in the equations of turbulence. */
  gainOfTurbulence(load: Coefficient): number {
    const { width } = this.nested.fine.system;
    const { fine } = this.outputs.get(load)!;
    let sum = 0;
    for (let j = GAS_WIDTH; j < width; j++)
      for (let k = j; k < fine.length; k += width) sum += fine[k] * this.unsettled[k];
    return sum;
  }

  /**
   * Sharpens the gains, if the engine has `bytesForEachCell` of the embedded mesh. What the coarse adjoint cannot see is the
   * flow's adjustment within each cell, at shocks, edges and walls, and a few of Newton's steps make that.
   */
  async settle(allowed: ByLoad, bytesForEachCell: number): Promise<void> {
    const { fine } = this.nested;
    const { system, conditions } = fine;
    if (system.engine.bytesFree < system.rows * bytesForEachCell) return;
    const gains = (): number[] => entriesOf(allowed).map(([load]) => this.gain(load));
    const floors = entriesOf(allowed).map(([, most]) => most / 2);
    await withPassingSolvers(fine, async () => {
      const solver = new SteadySolver(
        system,
        this.fineState,
        { ...freshMemory(true), cfl: SMOOTHING.cfl },
        conditions.stream,
        undefined,
        SMOOTHING.directions,
      );
      for (let step = 1, before = gains(); step <= SETTLING.most; step++) {
        solver.iterate(0);
        system.residual(this.fineState, this.residual);
        const now = gains();
        const steady = now.every(
          (gain, k) => Math.abs(gain - before[k]) < SETTLING.change * Math.max(Math.abs(gain), floors[k]),
        );
        if (steady && step >= SETTLING.least) break;
        before = now;
        await this.reporter.pause();
      }
      this.work += 4 * solver.newton.evaluations;
    });
  }
}

/** What a unit force along x and along y on each boundary face adds to a sum of loads. */
function forceWeights({ domain, conditions }: Problem, { cl = 0, cd = 0, cm = 0 }: ByLoad): Float64Array {
  const { geometry, monitoredFaces, parameters } = domain;
  const [[cos, sin], q] = [streamwise(conditions.stream), dynamicPressure(conditions.stream)];
  const weights = new Float64Array(2 * (geometry.faces - geometry.interiorFaces));
  for (const face of monitoredFaces) {
    const [x, y] = pointAt(geometry.faceCentre, face).map((place, axis) => place - parameters.momentCentre[axis]);
    weights.set(
      [(cd * cos - cl * sin + cm * y) / q, (cd * sin + cl * cos - cm * x) / q],
      2 * (face - geometry.interiorFaces),
    );
  }
  return weights;
}
