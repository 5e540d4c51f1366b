import { significant } from '../text/numbers.js';

/**
 * What a figure is held against: an exact solution or law, a measurement, the result of another program, or another
 * run of this one. Information is held against nothing.
 */
export const KINDS = ['exact', 'measured', 'another-code', 'self-consistency', 'information'] as const;
export type Kind = (typeof KINDS)[number];

/** One computed figure beside what it should be. */
export interface Figure {
  quantity: string;
  value: number;
  /** What the value should be, for people: "0.02248 ± 0.0004", "at least 1.8". */
  expected: string;
  reference?: number;
  /** The value less the reference. */
  error?: number;
  /** The limits of the value. */
  low?: number;
  high?: number;
  /** Whether the value is a number within its limits. */
  passed: boolean;
  /** That of its check, unless it is given. */
  kind?: Kind;
  /** The value with which the figure is known to miss, and why it does. */
  known?: { value: number; reason: string };
}

export interface CheckContext {
  /** Asks for a run that takes about a second, as the tests do, with limits that suit its coarser mesh. */
  small: boolean;
  threads: number;
  /** A folder of other people's measurements, with their meshes in `../meshes`, if the user gave one. */
  data?: string;
  /** Keeps an SVG picture for the validation page. */
  picture(name: string, svg: string): void;
  /** Is told the size of each mesh that the check solves on. */
  solvedOn?(cells: number): void;
}

/** One named entry of `kinefoil validate`. */
export interface Check {
  name: string;
  title: string;
  /** The kind of each figure that names none of its own. */
  kind: Kind;
  /** Where the expected values come from. */
  source: string;
  /** Skipped, with a line that says so, without `--data`. */
  needsData?: boolean;
  /** Runs without `--data`, and does more with it. */
  usesData?: boolean;
  run(context: CheckContext): Promise<Figure[]> | Figure[];
}

const brief = (value: number): string => String(significant(value, 5));

function limited(quantity: string, value: number, expected: string, limits: Pick<Figure, 'low' | 'high'>): Figure {
  const { low = -Infinity, high = Infinity } = limits;
  return { quantity, value, expected, ...limits, passed: Number.isFinite(value) && value >= low && value <= high };
}

export function near(quantity: string, value: number, reference: number, tolerance: number): Figure {
  const limits = { low: reference - tolerance, high: reference + tolerance };
  const figure = limited(quantity, value, `${brief(reference)} ± ${brief(tolerance)}`, limits);
  return { ...figure, reference, error: value - reference };
}

export function withinPercent(quantity: string, value: number, reference: number, percent: number): Figure {
  const tolerance = Math.abs((reference * percent) / 100);
  return { ...near(quantity, value, reference, tolerance), expected: `${brief(reference)} ± ${percent} %` };
}

export function between(quantity: string, value: number, low: number, high: number, reference?: number): Figure {
  const figure = limited(quantity, value, `${brief(low)} to ${brief(high)}`, { low, high });
  if (reference === undefined) return figure;
  return { ...figure, expected: `${brief(reference)} (${figure.expected})`, reference, error: value - reference };
}

export const atMost = (quantity: string, value: number, high: number): Figure =>
  limited(quantity, value, `at most ${brief(high)}`, { high });

export const atLeast = (quantity: string, value: number, low: number): Figure =>
  limited(quantity, value, `at least ${brief(low)}`, { low });

/** Information, perhaps beside a reference. It has no limit, and is at fault only if it is not a number. */
export function stated(quantity: string, value: number, reference?: number): Figure {
  const beside = reference === undefined ? {} : { reference, error: value - reference };
  return { ...limited(quantity, value, 'stated', {}), ...beside, kind: 'information' };
}

/** A figure whose kind is not that of its check. */
export const ofKind = (kind: Kind, figure: Figure): Figure => ({ kind, ...figure });

/** A figure that is known to miss its limit with `value`. It fails its check only if it gets worse, or passes. */
export const knownMiss = (figure: Figure, value: number, reason: string): Figure => ({
  ...figure,
  known: { value, reason },
});

/** `knownMiss` for those of some figures whose quantities `values` lists. */
export const withKnownMisses = (figures: Figure[], values: Record<string, number>, reason: string): Figure[] =>
  figures.map((figure) => (figure.quantity in values ? knownMiss(figure, values[figure.quantity], reason) : figure));

/** The order of convergence shown by two errors whose step or cell size differs by `ratio`. */
export const observedOrder = (coarse: number, fine: number, ratio = 2): number =>
  Math.log(coarse / fine) / Math.log(ratio);
