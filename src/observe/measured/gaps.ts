import { excerpt } from '../../text/decode.js';

/** Values that were not measured, or cannot be believed, and how the user is told of them. */

const WORDS = /^(|[-.*?_/]+|[+-]?(nan|inf\w*)|n\.?\/?[ad]\.?|#(n\/a|[\w/]+[!?])|null|none|nil|missing)$/i;
/** Data systems fill a field with nines, or write the least or greatest number that it holds. */
const NINES = /^9{3,}(\.(9+|25))?$|^3276[78]$/;
const SHORT_NINES = /^99(\.9+)?$|^9\.9{3,}$/;
const HUGE = 1e20;
/** A position in per cent or an angle in degrees may truly be 99. */
const REACH_99 = ['x', 'alpha'];
const MOST_NAMED = 6;

/** Whether a cell, whose `value` is NaN if it is no number, stands for a missing value. */
export function isMissingMark(cell: string, value: number, quantity: string): boolean {
  if (Number.isNaN(value)) return WORDS.test(cell);
  const digits = String(Math.abs(value));
  if (Math.abs(value) >= HUGE || NINES.test(digits)) return true;
  return SHORT_NINES.test(digits) && (value <= -99 || !REACH_99.includes(quantity));
}

export const describeMark = (cell: string, heading: string, line: number): string =>
  `line ${line} (${cell ? excerpt(cell) : 'nothing'} under ${excerpt(heading)})`;

/** One note that names the first few of some places in a file, or none if there are none. */
export function noteOn(file: string, what: string, places: string[]): string[] {
  if (places.length === 0) return [];
  const more = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : '';
  return [`In ${file}, ${what}: ${places.slice(0, MOST_NAMED).join(', ')}${more}.`];
}
