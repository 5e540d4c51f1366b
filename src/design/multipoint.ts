import type { Engine } from '../compute/engine.js';
import type { Host } from '../compute/host.js';
import { InputError } from '../errors.js';
import { bytesForEachCell, checkCapacity } from '../setup/capacity.js';
import { engineFor } from '../setup/engine.js';
import type { Case } from '../case/schema.js';
import { type FlowOptions, ShapedFlow } from './shaped-flow.js';

export interface Machine {
  host: Host;
  threads?: number;
}

/** A mesh is made anew once a cell is down to this share of its area, or the wall has moved by so many chords or degrees. */
const REMESH = { areaRatio: 0.5, displacement: 0.02, alpha: 1.5 };
/** A flow with its adjoints takes no more than this many times the memory of the flow alone. */
const MEMORY_WITH_ADJOINT = 2;

/** Refuses conditions whose flows do not fit in memory together. */
export function checkRoom(cases: Case[]): void {
  const [spec] = cases;
  checkCapacity(
    spec,
    spec.mesh.cells!,
    (MEMORY_WITH_ADJOINT * cases.length - 1) * bytesForEachCell(spec),
    'fewer design.points',
  );
}

/** The flows at several conditions round one shape, each on a mesh of its own, in one engine. */
export class Multipoint {
  private constructor(
    private readonly engine: Engine,
    readonly flows: ShapedFlow[],
  ) {}

  /** Solved and linearised, from the incidence of each case. There is none if a solve fails, or if the shape cannot be
   * meshed, which is instead an `InputError` if the caller is `strict`. */
  static async open(
    cases: Case[],
    variables: number[],
    options: FlowOptions & Machine & { strict?: boolean },
  ): Promise<Multipoint | undefined> {
    const cells = MEMORY_WITH_ADJOINT * cases.length * cases[0].mesh.cells!;
    const engine = await engineFor(cases[0], cells, options.host, options.threads);
    const flows: ShapedFlow[] = [];
    try {
      for (const spec of cases) {
        const flow = await ShapedFlow.open(engine, spec, { variables, alpha: spec.flow.alpha }, options);
        if (!(await flow?.linearise())) return undefined;
        flows.push(flow!);
      }
      return new Multipoint(engine, flows);
    } catch (error) {
      if (error instanceof InputError && !options.strict) return undefined;
      throw error;
    } finally {
      if (flows.length < cases.length) await engine.close();
    }
  }

  get needsNewMesh(): boolean {
    return this.flows.some(
      ({ mesh: { areaRatio, made }, setting: { variables, alpha } }) =>
        areaRatio < REMESH.areaRatio ||
        (areaRatio < 1 && Math.abs(alpha - made.alpha) > REMESH.alpha) ||
        variables.some((value, k) => Math.abs(value - made.variables[k]) > REMESH.displacement),
    );
  }

  async solve(variables: number[]): Promise<boolean> {
    for (const flow of this.flows) if (!(await flow.solve(variables))) return false;
    return true;
  }

  async linearise(): Promise<boolean> {
    for (const flow of this.flows) if (!(await flow.linearise())) return false;
    return true;
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}
