import { significant } from '../text/numbers.js';
import { type Figure, type Kind, KINDS } from './check.js';
import type { Outcome } from './run.js';
import { countByKind, verdictOf } from './verdict.js';

/** Figures as rows of text, for the terminal and the pages alike. The first row of a table is its headings. */

/** JSON stores what is not a number as null. */
function numberText(value: number | null, digits: number): string {
  if (value === null || !Number.isFinite(value)) return 'not a number';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e9) return String(value);
  return size < 1e-4 || size >= 1e6 ? value.toExponential(Math.min(2, digits - 1)) : String(significant(value, digits));
}

export const OUTCOME_TEXT: Record<Outcome['verdict'], string> = {
  passed: 'passed',
  'known-miss': 'known miss',
  information: 'information only',
  failed: 'FAILED',
  skipped: 'skipped',
};

export const kindText = (kind: Kind): string => (kind === 'another-code' ? 'another code' : kind);

function referenceText({ kind, expected, reference }: Figure): string {
  if (kind !== 'information') return expected;
  return reference === undefined ? '' : numberText(reference, 5);
}

function verdictText(figure: Figure): string {
  const verdict = verdictOf(figure);
  return figure.known ? `${verdict} (known value ${numberText(figure.known.value, 4)})` : verdict;
}

export const figureTable = (figures: Figure[]): string[][] => [
  ['Quantity', 'Value', 'Reference', 'Error', 'Kind', 'Verdict'],
  ...figures.map((figure) => [
    figure.quantity,
    numberText(figure.value, 5),
    referenceText(figure),
    figure.error === undefined ? '' : numberText(figure.error, 2),
    kindText(figure.kind!),
    verdictText(figure),
  ]),
];

/** A sentence for each reason that some figures are known to miss. */
export const reasonsOf = (figures: Figure[]): string[] =>
  [...new Set(figures.flatMap(({ known }) => known?.reason ?? []))].map((reason) => `Known miss: ${reason}.`);

export function kindTable(figures: Figure[]): string[][] {
  const counts = countByKind(figures);
  const rows = KINDS.filter((kind) => counts[kind].figures > 0).map((kind) => {
    const { figures: all, passed, knownMisses, changed } = counts[kind];
    const verdicts = kind === 'information' ? ['', '', changed || ''] : [passed, knownMisses, changed];
    return [kindText(kind), all, ...verdicts].map(String);
  });
  return [['Kind', 'Figures', 'Pass', 'Known misses', 'Changed'], ...rows];
}
