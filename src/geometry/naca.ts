import { InputError } from '../errors.js';
import type { Point } from './point.js';
import type { Section } from './section.js';

type MeanLine = (x: number) => { height: number; slope: number };

/** Where the thickness polynomial, carried on past x = 1, closes. */
const CLOSURE = 1.0089304115;

/** Five-digit mean lines for a design lift of 0.3, by the second and third digits (Jacobs and Pinkerton, 1935). */
const FIVE_DIGIT_LINES: Record<string, { joint: number; k1: number; reflex: number } | undefined> = {
  10: { joint: 0.058, k1: 361.4, reflex: 0 },
  20: { joint: 0.126, k1: 51.64, reflex: 0 },
  30: { joint: 0.2025, k1: 15.957, reflex: 0 },
  40: { joint: 0.29, k1: 6.643, reflex: 0 },
  50: { joint: 0.391, k1: 3.23, reflex: 0 },
  21: { joint: 0.13, k1: 51.99, reflex: 0.000764 },
  31: { joint: 0.217, k1: 15.793, reflex: 0.00677 },
  41: { joint: 0.318, k1: 6.52, reflex: 0.0303 },
  51: { joint: 0.441, k1: 3.191, reflex: 0.1355 },
};

/** The section that a code such as `naca0012` or `NACA 23012` names, or undefined if the text is no such code. */
export function nacaSection(code: string): Section | undefined {
  const digits = /^naca[\s_-]*(\d.*)$/i.exec(code.trim())?.[1];
  if (digits === undefined || /[/\\]|\.[a-z]\w*$/i.test(digits)) return undefined;
  if (
    !/^\d{4,5}$/.test(digits) ||
    (isSixSeries(digits) && digits.length === 5 && !FIVE_DIGIT_LINES[digits.slice(1, 3)])
  ) {
    const kind = isSixSeries(digits)
      ? 'is a six-series section, which has no formula'
      : 'is not a four- or five-digit section';
    throw badCode(digits, kind, 'Give a file of its coordinates, or a code such as naca2412 or naca23012');
  }
  const thickness = Number(digits.slice(-2)) / 100;
  if (thickness === 0) throw badCode(digits, 'has no thickness', 'Give it in per cent as the last two digits');
  const meanLine = digits.length === 4 ? fourDigitLine(digits) : fiveDigitLine(digits);
  const at = (t: number): Point => {
    const x = Math.sin((Math.PI * t) / 2) ** 2;
    const { height, slope } = meanLine(x);
    const offset = (Math.sign(t) * thickness * halfThickness(x)) / Math.sqrt(1 + slope * slope);
    return [x - offset * slope, height + offset];
  };
  return { name: `NACA ${digits}`, at, base: 0, symmetric: digits[0] === '0' };
}

const isSixSeries = (digits: string): boolean => /^6[3-7](?!\d\d$)/.test(digits);

/** What to tell a user whose five-digit code may be a six-series one, written without its hyphen. */
export function nacaDoubts({ name }: Section): string[] {
  const digits = name.slice('NACA '.length);
  if (!isSixSeries(digits)) return [];
  return [
    `${name} is taken as a five-digit section, with a design lift of 0.9. For the six-series ` +
      `${digits.slice(0, 2)}-${digits.slice(2)}, give a file of its coordinates.`,
  ];
}

const badCode = (digits: string, problem: string, fix: string): InputError =>
  new InputError(`NACA ${digits} ${problem}`, fix, { key: 'airfoil' });

const polynomial = (x: number): number =>
  5 * (0.2969 * Math.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015))));

/** Per unit thickness. The second term removes what the rounding of CLOSURE leaves at the trailing edge. */
const halfThickness = (x: number): number => (polynomial(x * CLOSURE) - x * polynomial(CLOSURE)) / CLOSURE;

function fourDigitLine(digits: string): MeanLine {
  const camber = Number(digits[0]) / 100;
  const crest = Number(digits[1]) / 10;
  if (camber > 0 && crest === 0) {
    throw badCode(digits, 'has its greatest camber at the nose', 'Give its place in tenths as the second digit');
  }
  return (x) => {
    const bend = camber / (x < crest ? crest : 1 - crest) ** 2;
    return { height: camber - bend * (x - crest) ** 2, slope: 2 * bend * (crest - x) };
  };
}

function fiveDigitLine(digits: string): MeanLine {
  const line = FIVE_DIGIT_LINES[digits.slice(1, 3)];
  if (!line) {
    throw badCode(
      digits,
      'has no standard mean line',
      `Its second and third digits must be one of ${Object.keys(FIVE_DIGIT_LINES).join(', ')}; ` +
        'give other sections, such as the 6-series, as a coordinate file',
    );
  }
  const { joint, k1, reflex } = line;
  const scale = (Number(digits[0]) / 2) * (k1 / 6);
  const tilt = reflex * (1 - joint) ** 3 + joint ** 3;
  return (x) => {
    const cubic = x < joint ? 1 : reflex;
    return {
      height: scale * (cubic * (x - joint) ** 3 - tilt * x + joint ** 3),
      slope: scale * (3 * cubic * (x - joint) ** 2 - tilt),
    };
  };
}
