import { FLUTTER_SETTINGS, refuseRigidSection } from '../case/flutter.js';
import { gatherCase } from './case-flags.js';
import { runCommand, type RunFlags } from './run.js';
import type { SweepFlags } from './sweep.js';

/** One search for flutter is a run, and a boundary is a sweep. */
export async function flutterCommand(file: string | undefined, given: RunFlags & SweepFlags): Promise<void> {
  const { input } = await gatherCase(file, given);
  const isSaved = given.resume && Object.keys(input).length === 0;
  if (!isSaved && !input.structure && !given.vary?.some((text) => text.startsWith('structure')))
    refuseRigidSection(file);
  const set = [...(given.set ?? []), ...FLUTTER_SETTINGS.map(({ key, value }) => `${key}=${value}`)];
  const flags = isSaved ? given : { ...given, set };
  const isSweep = flags.vary || (isSaved && flags.out && (await import('../sweep/plan.js')).holdsSweep(flags.out));
  return isSweep ? (await import('./sweep.js')).sweepCommand(file, flags) : runCommand(file, flags);
}
