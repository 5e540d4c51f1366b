import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { Reporter } from '../drivers/reporter.js';
import { ComputeError } from '../errors.js';
import { byCoefficient, type Coefficient, COEFFICIENTS } from '../observe/loads.js';
import type { ReadFile } from '../setup/read-file.js';
import { GeometricConstraints } from './constraints.js';
import { checkRoom, Multipoint, type Machine } from './multipoint.js';
import { designProblemOf, shapeFile } from './problem.js';

type Measure = Coefficient | 'thickness' | 'area';

/** The loads of one shape, its greatest thickness and its area. */
export interface ShapeEvaluation extends Record<Measure | 'alpha', number> {
  /** By each variable. With `flow.cl` the incidence follows, so that the lift's is zero. */
  gradients: Record<Measure, number[]>;
  /** By a degree of incidence, at a fixed shape. */
  byAlpha: Record<Coefficient, number>;
}

/** A case as a function of its shape variables, for an optimiser of your own. */
export interface ShapeModel {
  /** How many there are. They are in chords, and all zero for the section as given. */
  readonly variables: number;
  /**
   * Solves the flow and its adjoints, starting from the last. It rejects with a `ComputeError` for a shape that has no mesh or no
   * steady flow, and may then be called again. `alpha` replaces the case's, unless that has `flow.cl`.
   */
  evaluate(variables: ArrayLike<number>, options?: { alpha?: number }): Promise<ShapeEvaluation>;
  /** The text of the shape's coordinate file. */
  coordinates(variables: ArrayLike<number>): string;
  /** Gives back the model's memory and threads. */
  close(): Promise<void>;
}

const TOLERANCES = { adjoint: 1e-7, lift: 1e-6 };

/** The mesh is that of the first shape, deformed, for as long as that serves: so the loads are smooth in the variables. */
export async function shapeModelOf(
  spec: Case,
  options: Machine & { readFile: ReadFile; signal?: AbortSignal },
): Promise<ShapeModel> {
  if (spec.design!.points) refuse('design.points', 'a shape model has one condition', 'Make a model for each');
  const { shape, conditions } = await designProblemOf(spec, options.readFile);
  const [{ spec: own }] = conditions;
  checkRoom([own]);
  const geometry = new GeometricConstraints(shape);
  const reporter = new Reporter(options, () => ({ identity: {}, numbers: {}, arrays: {} }));
  const tolerances = { ...TOLERANCES, flow: own.solver.tolerance };
  const settings = { ...options, shape, quantities: [...COEFFICIENTS], tolerances, reporter };
  let multipoint: Multipoint | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  /** There is one flow, so calls take turns. */
  const inTurn = <T>(work: () => Promise<T>): Promise<T> => (queue = queue.then(work, work)) as Promise<T>;

  async function evaluate(variables: number[], alpha = own.flow.alpha): Promise<ShapeEvaluation> {
    shapeFile(shape, variables);
    if (!Number.isFinite(alpha)) refuse('alpha', `${alpha} is not an angle`, 'Give one in degrees');
    const near = multipoint?.flows[0];
    if (!((await near?.solve(variables, own.flow.cl === undefined ? alpha : undefined)) && (await near!.linearise()))) {
      const fresh = await Multipoint.open([{ ...own, flow: { ...own.flow, alpha } }], variables, {
        ...settings,
        strict: !multipoint,
      });
      if (!fresh)
        throw new ComputeError('this shape has no mesh, or no steady flow', 'Try a shorter step from the last');
      await multipoint?.close();
      multipoint = fresh;
    }
    const [flow] = multipoint!.flows;
    const { thickness, area } = geometry.measures(variables);
    return {
      alpha: flow.setting.alpha,
      ...flow.loads(),
      thickness: thickness.value,
      area: area.value,
      gradients: {
        ...byCoefficient((load) => flow.slopes(load).variables),
        thickness: thickness.gradient,
        area: area.gradient,
      },
      byAlpha: byCoefficient((load) => flow.slopes(load).alpha),
    };
  }

  return {
    variables: shape.count,
    evaluate(variables, { alpha } = {}) {
      const copy = Array.from(variables);
      return inTurn(() => evaluate(copy, alpha));
    },
    coordinates: (variables) => shapeFile(shape, Array.from(variables)),
    close: () =>
      inTurn(async () => {
        await multipoint?.close();
        multipoint = undefined;
      }),
  };
}
