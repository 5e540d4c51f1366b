import { type Figure, type Kind, KINDS } from './check.js';

/** Those in capitals are changes, which fail a check. Information has no verdict. */
export type Verdict = 'pass' | 'known miss' | '' | 'MISS' | 'WORSE' | 'NOW PASSES';

/** A known miss may grow by this share of its error, or of its value if it has no reference, and be the same miss. */
const DRIFT = 0.05;

export function verdictOf(figure: Figure): Verdict {
  const { value, passed, kind, known, reference = 0, low = -Infinity, high = Infinity } = figure;
  if (!known) return !passed ? 'MISS' : kind === 'information' ? '' : 'pass';
  if (passed) return 'NOW PASSES';
  const excess = (of: number): number => Math.max(low - of, of - high);
  const allowed = excess(known.value) + DRIFT * Math.abs(known.value - reference);
  return Number.isFinite(value) && excess(value) <= allowed ? 'known miss' : 'WORSE';
}

export const hasChanged = (figure: Figure): boolean => ['MISS', 'WORSE', 'NOW PASSES'].includes(verdictOf(figure));

export interface Count {
  figures: number;
  passed: number;
  knownMisses: number;
  changed: number;
}

export function countOf(figures: Figure[]): Count {
  const having = (verdict: Verdict): number => figures.filter((figure) => verdictOf(figure) === verdict).length;
  const changed = figures.filter(hasChanged).length;
  return { figures: figures.length, passed: having('pass'), knownMisses: having('known miss'), changed };
}

export const countByKind = (figures: Figure[]): Record<Kind, Count> =>
  Object.fromEntries(KINDS.map((kind) => [kind, countOf(figures.filter((figure) => figure.kind === kind))])) as Record<
    Kind,
    Count
  >;
