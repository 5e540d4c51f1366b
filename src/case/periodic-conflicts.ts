import { refuse, refuseAny } from './refuse.js';
import type { Case } from './schema.js';
import { isCyclic, isInterfaceModel, marches, movesBody, seeksFlutter } from './traits.js';

function checkFlutter({ motion, structure, flow }: Case): void {
  const drivers = ['reducedFrequency', 'flap', 'gust'] as const;
  refuseAny('motion', motion!, [...drivers], 'nothing drives a section that flutters', 'follow it with kinefoil run');
  refuseAny('flow', flow, ['cl'], 'flutter is sought at a given angle', 'find the angle in a steady run first');
  if (!structure!.preloaded) {
    const fix = 'Remove it, and give the angle at which the section rests as flow.alpha';
    refuse('structure.preloaded', 'flutter is sought about the section at rest', fix);
  }
}

/** What `time-spectral` and `linear` cannot do. */
export function checkPeriodicMethod(spec: Case): void {
  const { time, motion, structure, scheme, farfield, solver, initial } = spec;
  const { integrator, harmonics = 1, stepsPerCycle } = time;
  if (integrator !== 'time-spectral') {
    refuseAny('time', time, ['harmonics'], `${integrator} has no harmonics`, 'set time.integrator to time-spectral');
  }
  if (marches(spec)) return;
  const refuseMethod = (problem: string, fix = 'Use dual-time'): never => refuse('time.integrator', problem, fix);
  if (seeksFlutter(spec)) checkFlutter(spec);
  else if (structure) refuseMethod(`${integrator} needs a prescribed motion`, 'Use dual-time, or kinefoil flutter');
  else if (!isCyclic(motion)) {
    refuseMethod(`${integrator} solves for a cycle`, 'Give motion with a reducedFrequency, or use dual-time');
  }
  if (!isInterfaceModel(scheme.model)) {
    refuseMethod(
      `${integrator} is for the interface models, not ${scheme.model}`,
      'Use dual-time, or scheme.model d1q4',
    );
  }
  if (farfield.type === 'pml') refuseMethod(`${integrator} has no absorbing layer`, 'Use dual-time, or remove the PML');
  if (initial)
    refuse('initial', `${integrator} finds the periodic flow, which has no start`, 'Remove it, or use dual-time');
  refuseAny('time', time, ['cycles', 'end', 'step'], `${integrator} solves for one whole cycle`, 'use dual-time');
  if (stepsPerCycle! <= 2 * harmonics) {
    const fix = `Give more than ${2 * harmonics}`;
    refuse('time.stepsPerCycle', `${stepsPerCycle} rows of history cannot show every harmonic`, fix);
  }
  if (integrator === 'time-spectral') {
    return refuseAny('solver', solver, ['stepTolerance'], 'time-spectral takes no steps', 'use solver.tolerance');
  }
  if (!movesBody(motion)) refuseMethod('linear needs a body that moves');
  if (solver.kernels === 'plain') refuse('solver.kernels', 'exact derivatives have no plain form', 'Set it to simd');
}
