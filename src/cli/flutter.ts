import { InputError } from '../errors.js';
import { gatherCase } from './case-flags.js';
import { runCommand, type RunFlags } from './run.js';
import type { SweepFlags } from './sweep.js';

/** A search for flutter is a run, or a sweep, of a structure with the `linear` integrator in place of its own time. */
export async function flutterCommand(file: string | undefined, given: RunFlags & SweepFlags): Promise<void> {
  const { input } = await gatherCase(file, given);
  const isSaved = given.resume && Object.keys(input).length === 0;
  if (!isSaved && !input.structure && !given.vary?.some((text) => text.startsWith('structure'))) {
    const fix = 'Give its a, xAlpha, rAlphaSquared, massRatio and frequencyRatio, as cases/typical-section.yaml does';
    throw new InputError('the section has no springs to flutter on', fix, { file, key: 'structure' });
  }
  const flags = isSaved ? given : { ...given, set: [...(given.set ?? []), 'time=null', 'time.integrator=linear'] };
  const isSweep = flags.vary || (isSaved && flags.out && (await import('../sweep/plan.js')).holdsSweep(flags.out));
  return isSweep ? (await import('./sweep.js')).sweepCommand(file, flags) : runCommand(file, flags);
}
