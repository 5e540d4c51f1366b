import type { Scanner } from './scanner.js';

/**
 * A quick way through a table that holds nothing unusual. Word by word, a mesh of common size is read before
 * JavaScript's optimiser has repaid its cost. Here a compiled loop copies the numbers into JSON, which the engine parses.
 */

const [LINE_FEED, RETURN, SPACE, PLUS, COMMA, MINUS, POINT] = [10, 13, 32, 43, 44, 45, 46];
const [ZERO, NINE, CAPITAL_E, SMALL_E] = [48, 57, 69, 101];
/** In a longer file the optimiser has time enough, and the copies would add to a run's peak of memory. */
const MOST_BYTES = 6e6;

export interface PlainRows {
  /** The same number of words from the start of each line, with -1 for those that it lacks. */
  values: Float64Array;
  /** Where each line's first word lies in the file. */
  positions: Uint32Array;
  /** The fewest words on a line, and whether they are all digits. */
  fewest: number;
  unsigned: boolean;
  /** The end of the last line. */
  end: number;
}

/** `text` is the words with a comma after each. It is empty if one has a character that no number has. @compiled */
function copyWords(
  bytes: Uint8Array,
  begin: number,
  rows: number,
  words: number,
): Omit<PlainRows, 'values'> & { text: Uint8Array } {
  const text = new Uint8Array(bytes.length - begin + 3 * rows * words);
  const positions = new Uint32Array(rows);
  let [at, length, fewest, unsigned, plain] = [Math.floor(begin), 0, words, true, true];
  for (let row = 0; row < rows && plain; row++) {
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    positions[row] = at;
    for (let word = 0; word < words; word++) {
      while (at < bytes.length && bytes[at] <= SPACE && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
      if (at === bytes.length || bytes[at] <= SPACE) {
        fewest = Math.min(fewest, word);
        text[length++] = MINUS;
        text[length++] = ZERO + 1;
      }
      for (; at < bytes.length && bytes[at] > SPACE; at++) {
        const byte = (text[length++] = bytes[at]);
        if (byte >= ZERO && byte <= NINE) continue;
        unsigned = false;
        plain &&= byte === POINT || byte === MINUS || byte === PLUS || byte === SMALL_E || byte === CAPITAL_E;
      }
      text[length++] = COMMA;
    }
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  }
  return { text: text.slice(0, plain && at < bytes.length ? length : 0), positions, fewest, unsigned, end: at };
}

/** The next `rows` lines, if their first `words` are all finite numbers as JSON writes them. The scanner stays put. */
export function plainRows({ bytes, position }: Scanner, rows: number, words: number): PlainRows | undefined {
  if (bytes.length > MOST_BYTES) return undefined;
  const { text, ...found } = copyWords(bytes, position, rows, words);
  if (!text.length) return undefined;
  try {
    const values = new Float64Array(JSON.parse(`[${new TextDecoder().decode(text.subarray(0, -1))}]`));
    return values.includes(Infinity) || values.includes(-Infinity) ? undefined : { ...found, values };
  } catch {
    return undefined;
  }
}
