import { Derivative, runStages, type Stage, type Variation } from '../compute/stages.js';
import { FACE } from '../mesh/face.js';
import type { Nodes } from '../mesh/grid.js';
import { type Domain, geometryStages } from './domain.js';
import type { FieldArguments } from './fields.js';
import { asLoads, LOADS } from './stream.kernels.js';
import type { Linearisation, Weights } from './system.js';

const FLOW = ['state', 'primitives', 'gradients', 'targets', 'traction', 'lift', 'loads', 'fluxes', 'residual'];
const TRANSITION = ['growth', 'amplified', 'intermittency'];
const GEOMETRY = ['nodes', 'area', 'centre', 'faceCentre', 'faceGeometry', 'stencilWeight', 'wallDistance'];
const MOTION = ['wallVelocity'];
const PARAMETERS = ['mach', 'viscosity', 'streamX', 'streamY', 'aboutX', 'aboutY', 'mirror'];

/** Krylov solvers vary the state alone, and have kernels of their own that do no more. */
export const BY_STATE: Variation = { name: 'state', varying: [...FLOW, ...TRANSITION] };
export const BY_ALL: Variation = { name: 'all', varying: [...BY_STATE.varying, ...GEOMETRY, ...MOTION, ...PARAMETERS] };

/**
 * The derivatives of some `stages`, which lead from a state to its residual and its loads. They must have arrays of their
 * own, in which the values that the derivatives are taken about are kept.
 */
export function linearisationOf<Needs extends FieldArguments & { residual: Float64Array }>(
  { engine, geometry, nodes }: Domain,
  stages: Stage<Needs>[],
  argumentsFor: (state: Float64Array) => Needs,
  length: number,
): Omit<Linearisation, 'transposedPreconditioner'> {
  if (!nodes) throw new TypeError('agglomerates have no nodes to vary');
  const state = engine.f64(length);
  let args = { ...argumentsFor(state), ...nodes };
  const byState = new Derivative(engine, stages, BY_STATE);
  const byAll = new Derivative<Needs & Nodes>(engine, [...geometryStages(geometry, nodes), ...stages], BY_ALL);

  const weigh = (
    derivative: Derivative<Needs & Nodes>,
    { residual, loads, traction }: Weights,
    input: Float64Array,
  ): Float64Array => {
    derivative.clear();
    derivative.shadow(args.residual).set(residual ?? []);
    derivative.shadow(args.loads).set(LOADS.map((name) => loads?.[name] ?? 0));
    if (traction) derivative.shadow(args.traction).set(traction);
    derivative.adjoint(args);
    return derivative.shadow(input);
  };

  return {
    about(point) {
      state.set(point);
      args = { ...argumentsFor(state), ...nodes };
      runStages(engine, stages, args);
    },
    product({ speeds, incidence = 0, mach = 0, mirror = 0, momentCentre, ...change }) {
      const derivative = change.nodes || speeds || incidence || mach || mirror || momentCentre ? byAll : byState;
      const [aboutX, aboutY] = momentCentre ?? [0, 0];
      derivative.clear();
      derivative.shadow(state).set(change.state ?? []);
      if (change.nodes) derivative.shadow(args.nodes).set(change.nodes);
      if (speeds) {
        const faces = derivative.shadow(args.faceGeometry);
        speeds.faces.forEach((speed, face) => (faces[FACE.width * face + FACE.speed] = speed));
        derivative.shadow(args.wallVelocity).set(speeds.walls);
      }
      derivative.tangent(args, {
        mach,
        mirror,
        aboutX,
        aboutY,
        viscosity: mach && (mach * args.viscosity) / args.mach,
        streamX: -incidence * args.streamY,
        streamY: incidence * args.streamX,
      });
      const loads = asLoads(derivative.shadow(args.loads));
      return { residual: derivative.shadow(args.residual), loads, traction: derivative.shadow(args.traction) };
    },
    transposed: (weights) => weigh(byState, weights, state),
    transposedByNodes: (weights) => weigh(byAll, weights, args.nodes),
  };
}
