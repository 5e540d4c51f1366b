import { refuse, refuseAny } from './refuse.js';
import type { Case } from './schema.js';
import { isInterfaceModel } from './traits.js';

/** The models of turbulence whose adjoints are checked. */
const SPALART_ALLMARAS = ['sa', 'sa-fv3'];

/** What a case is, if it is one that has no adjoint, and how to make it one that has. */
function withoutAdjoint({ flow, scheme, time, solver }: Case): [what: string, fix: string] | undefined {
  const { turbulence = 'none' } = flow;
  if (time.integrator !== 'steady') return [`an unsteady run (${time.integrator})`, 'solve the steady flow'];
  if (!isInterfaceModel(scheme.model))
    return [`the discrete-velocity model ${scheme.model}`, 'set scheme.model to d1q3, d1q4 or d1q5'];
  if (flow.reynolds && turbulence === 'none') return ['laminar flow', 'set flow.turbulence to sa'];
  if (flow.reynolds && !SPALART_ALLMARAS.includes(turbulence))
    return [`the ${turbulence} model`, 'set flow.turbulence to sa'];
  if (flow.transition === 'free') return ['free transition', 'remove flow.transition'];
  if (flow.trip) return ['a tripped boundary layer', 'remove flow.trip'];
  if (flow.mach === 0) return ['a flow with no stream', 'give a Mach number above 0'];
  if (solver.kernels === 'plain') return ['the plain kernels', 'set solver.kernels to simd'];
  return undefined;
}

/** Refuses, in the name of the key that needs one, a case that has no adjoint. */
function needAdjoint(spec: Case, key: string): void {
  const lack = withoutAdjoint(spec);
  if (!lack) return;
  const scope = 'The adjoint is for steady flow with an interface model, inviscid or with Spalart-Allmaras';
  refuse(key, `there is no adjoint for ${lack[0]}`, `${scope}. Remove it, or ${lack[1]}`);
}

export function checkAdjoint(spec: Case): void {
  if (spec.output.derivatives) needAdjoint(spec, 'output.derivatives');
  if (spec.design) needAdjoint(spec, 'design');
  const { solver, flow } = spec;
  if (!solver.accuracy) return refuseAny('solver', solver, ['maxCells'], 'no mesh is refined', 'give solver.accuracy');
  needAdjoint(spec, 'solver.accuracy');
  if (!Object.values(solver.accuracy).some(Boolean))
    refuse('solver.accuracy', 'no load is named', 'Give cl, cd or cm, as in { cd: 1.0e-4 }');
  if (flow.cl !== undefined)
    refuseAny('solver.accuracy', solver.accuracy, ['cl'], 'flow.cl holds the lift', 'give flow.alpha');
}
