import { InputError, type Place } from '../errors.js';
import { decodeNarrow, excerpt } from './decode.js';
import { parseNumber } from './rows.js';

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const COMMA = 44;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
/** While the digits read are below this, one more still fits a small integer. */
const INT32_HEAD_LIMIT = 1e8;
/** A number as JavaScript reads it, and too small to overflow. Other forms take a slower way. */
const PLAIN_REAL = /[ \t\r\n]*[+-]?(?:\d{1,99}(?:\.\d*)?|\.\d+)(?:[eE][+-]?0?\d\d?)?(?=[ \t\r\n,]|-\d*\.)/y;
/** The first of two numbers that fill their fixed-width fields, and so run together. */
const RUN_TOGETHER = /^[+-]?\d*\.\d*(?:[ed][+-]\d\d(?=\d\.)|(?:[ed]?[+-]\d+)?(?=[+-]\d*\.))/i;
/** A large file is decoded piece by piece, since it may not fit in one string. */
const WINDOW_BYTES = 1 << 18;
const WINDOW_OVERLAP = 256;
const LONGEST_TEXT = 4096;

/** Reads words and numbers from the bytes of a large file. Lines are counted only to report a fault. */
export class Scanner {
  position = 0;
  /** Set in a binary file, where lines mean nothing. */
  binary = false;
  /** The text from byte `windowStart` on, one character to a byte. */
  private window = '';
  private windowStart = 0;
  private windowEnd = -1;

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  placeOf(position: number): Place {
    const { bytes, file } = this;
    if (this.binary) return { file, key: `byte ${position}` };
    let line = 1;
    for (let i = 0; i < Math.min(position, bytes.length - 1); i++) {
      if (bytes[i] === LINE_FEED || (bytes[i] === RETURN && bytes[i + 1] !== LINE_FEED)) line++;
    }
    return { file, line };
  }

  error(problem: string, fix: string, position = this.position): InputError {
    return new InputError(problem, fix, this.placeOf(position));
  }

  cutOff(detail = 'it ends in the middle of its data'): InputError {
    return this.error(`the file is cut off: ${detail}`, 'Copy or export it again');
  }

  /** The error for whatever stands next, where `wanted` should. */
  unexpected(wanted: string): InputError {
    const found = this.word();
    if (this.remaining === 0) return this.cutOff();
    return this.error(
      `found ${excerpt(found)} where ${wanted} should be`,
      'Mend this line or the count that heads its section, or export the file again',
    );
  }

  /** Moves to the next word and gives its first byte, or -1 at the end of the file. */
  peek(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && (bytes[at] <= SPACE || bytes[at] === COMMA)) at++;
    this.position = at;
    return at < bytes.length ? bytes[at] : -1;
  }

  /** Whether only blanks are left on this line. */
  atLineEnd(): boolean {
    const { bytes } = this;
    for (let at = this.position; at < bytes.length; at++) {
      if (bytes[at] === LINE_FEED || bytes[at] === RETURN) return true;
      if (bytes[at] > SPACE) return false;
    }
    return true;
  }

  /** Moves to the end of this line. */
  skipLine(): void {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    this.position = at;
  }

  /** Steps over the end of this line and no further, as binary data may follow. */
  nextLine(): void {
    this.skipLine();
    if (this.bytes[this.position] === RETURN) this.position++;
    if (this.bytes[this.position] === LINE_FEED) this.position++;
  }

  restOfLine(): string {
    const start = this.position;
    this.skipLine();
    return this.textFrom(start).trim();
  }

  word(): string {
    this.peek();
    const start = this.position;
    while (!this.endsWord(this.position)) this.position++;
    return this.textFrom(start);
  }

  integer(): number {
    const { bytes } = this;
    const negative = this.peek() === MINUS;
    const first = negative ? this.position + 1 : this.position;
    let at = first;
    let value = 0;
    for (; at < bytes.length && bytes[at] >= ZERO && bytes[at] <= NINE; at++) value = 10 * value + (bytes[at] - ZERO);
    if (at === first || !this.endsWord(at)) throw this.unexpected('a whole number');
    this.position = at;
    return negative ? -value : value;
  }

  /**
   * Reads the unsigned whole numbers that come next on this line, as many as `row` holds, and gives their count. One
   * small loop with no calls is compiled far sooner than `integer`, which counts in a short run.
   */
  unsignedRow(row: Int32Array): number {
    const { bytes } = this;
    const end = bytes.length;
    let count = 0;
    let value = -1;
    for (let at = this.position; ; at++) {
      const byte = at < end ? bytes[at] : LINE_FEED;
      if (byte >= ZERO && byte <= NINE && value < INT32_HEAD_LIMIT) {
        value = value < 0 ? byte - ZERO : 10 * value + byte - ZERO;
        continue;
      }
      if (byte > SPACE && byte !== COMMA) return count;
      this.position = at < end ? at : end;
      if (value >= 0) row[count++] = value;
      if (byte === LINE_FEED || byte === RETURN || count === row.length) return count;
      value = -1;
    }
  }

  /** A finite number. The engine's own parser rounds exactly, and is at full speed from the first call. */
  real(): number {
    if (this.position < this.windowStart || this.position > this.windowEnd) this.moveWindow();
    const start = (PLAIN_REAL.lastIndex = this.position - this.windowStart);
    if (!PLAIN_REAL.test(this.window)) return this.unusualReal();
    this.position = this.windowStart + PLAIN_REAL.lastIndex;
    return +this.window.slice(start, PLAIN_REAL.lastIndex);
  }

  private moveWindow(): void {
    this.windowStart = this.position;
    this.windowEnd = this.position + WINDOW_BYTES - WINDOW_OVERLAP;
    this.window = new TextDecoder('latin1').decode(this.bytes.subarray(this.position, this.position + WINDOW_BYTES));
  }

  private unusualReal(): number {
    this.peek();
    const start = this.position;
    const word = this.word();
    const first = RUN_TOGETHER.exec(word)?.[0];
    if (first) this.position = start + first.length;
    const value = parseNumber(first ?? word);
    if (!Number.isNaN(value)) return value;
    this.position = start;
    throw this.unexpected('a finite number');
  }

  private endsWord(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] <= SPACE || this.bytes[at] === COMMA;
  }

  private textFrom(start: number): string {
    return decodeNarrow(this.bytes.subarray(start, Math.min(this.position, start + LONGEST_TEXT)));
  }
}
