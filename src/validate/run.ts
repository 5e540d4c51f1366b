import { nearest } from '../case/keys.js';
import { InputError } from '../errors.js';
import { type Check, type CheckContext, type Figure, ofKind } from './check.js';
import { countOf } from './verdict.js';

/** What came of one check. */
export interface Outcome extends Pick<Check, 'name' | 'title' | 'source' | 'needsData'> {
  /** A check fails when something has changed. One with only `information` has no limit to pass. */
  verdict: 'passed' | 'known-miss' | 'information' | 'failed' | 'skipped';
  small: boolean;
  figures: Figure[];
  /** Why the check gave no figures. */
  error?: string;
  /** The sizes of the meshes that it solved on, the smallest first. */
  cells: number[];
  seconds: number;
}

/** The checks with these names. A name that is no check's own selects those that begin with it. */
export function selectChecks(checks: Check[], names: string[]): Check[] {
  const selected = names.flatMap((name) => {
    const exact = checks.filter((check) => check.name === name);
    const found = exact.length > 0 ? exact : checks.filter((check) => check.name.startsWith(name));
    if (found.length > 0) return found;
    const guess = nearest(
      name,
      checks.map((check) => check.name),
    );
    throw new InputError(
      `there is no check "${name}"`,
      `${guess ? `Did you mean ${guess}? ` : ''}--list shows them all`,
    );
  });
  return names.length > 0 ? checks.filter((check) => selected.includes(check)) : checks;
}

/** A check that throws, or that measures nothing, has failed. */
export async function runCheck(check: Check, context: CheckContext): Promise<Outcome> {
  const { name, title, source, needsData } = check;
  const sizes = new Set<number>();
  const solvedOn = (cells: number): void => void sizes.add(cells);
  const began = performance.now();
  const outcome = (verdict: Outcome['verdict'], figures: Figure[], error?: string): Outcome => {
    const seconds = (performance.now() - began) / 1000;
    const cells = [...sizes].sort((a, b) => a - b);
    return { name, title, source, needsData, verdict, small: context.small, figures, error, cells, seconds };
  };
  if (needsData && context.data === undefined) return outcome('skipped', [], 'it needs measurements: give --data');
  try {
    const figures = (await check.run({ ...context, solvedOn })).map((figure) => ofKind(check.kind, figure));
    if (figures.length === 0) return outcome('failed', [], 'it measured nothing');
    const { changed, knownMisses, passed } = countOf(figures);
    return outcome(changed ? 'failed' : knownMisses ? 'known-miss' : passed ? 'passed' : 'information', figures);
  } catch (error) {
    return outcome('failed', [], error instanceof Error ? error.message : String(error));
  }
}
