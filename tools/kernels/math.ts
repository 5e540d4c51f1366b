import { add, choose, div, gt, lt, mul, neg, sub, unary } from './arithmetic.js';
import { i32, pure } from './graph.js';
import { precision } from './precision.js';
import { Dual, lanesOf, type Plain, Real, real, Traced, type Value } from './values.js';

/** `Math` as kernels see it. WebAssembly has no exp or log, so they are built here, good to a few units of round-off. */

const ordinary = globalThis.Math;
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;

/** Added to a small whole number, this leaves that number in the low bits. */
const lowBits = (): number => 2 ** precision.mantissaBits;

/** Estrin's scheme: terms are added in pairs, so that few of the steps wait for each other. */
function polynomial(x: Value, coefficients: Value[]): Value {
  if (coefficients.length === 1) return coefficients[0];
  const pair = (k: number): Value => add(coefficients[2 * k], mul(coefficients[2 * k + 1] ?? 0, x));
  return polynomial(mul(x, x), series(ordinary.ceil(coefficients.length / 2), pair));
}

const series = (terms: number, coefficient: (k: number) => Value): Value[] =>
  Array.from({ length: terms }, (_, k) => coefficient(k));

const factorial = (k: number): number => (k ? k * factorial(k - 1) : 1);

/** Shifts a number's bits between its lowest places and those of its exponent. */
const shifted = (operation: 'shl' | 'shr_u', x: Value): Real =>
  new Real(pure(`${precision.bits}.${operation}`, 'v128', lanesOf(x as Plain), i32(precision.mantissaBits)));

/** exp(x) = 2^k exp(r), with k whole and |r| at most ln(2) / 2. */
function tracedExp(x: Plain): Value {
  const { exponentBias, terms } = precision;
  const most = ordinary.floor(exponentBias * ordinary.LN2);
  const bounded = min(max(x, 1 - most), most);
  const k = real('nearest', mul(bounded, ordinary.LOG2E) as Plain);
  const r = sub(sub(bounded, mul(k, LN2_HIGH)), mul(k, LN2_LOW));
  const taylor = series(terms.exp, (n) => 1 / factorial(n));
  return mul(polynomial(r, taylor), shifted('shl', add(k, lowBits() + exponentBias)));
}

/** log(2^k m) = k ln(2) + 2 artanh((m - 1) / (m + 1)), with m within a factor sqrt(2) of 1. */
function tracedLog(x: Plain): Value {
  const biased = shifted('shr_u', mul(x, ordinary.SQRT2));
  const k = sub(new Real(pure('v128.or', 'v128', biased.node, lanesOf(lowBits()))), lowBits() + precision.exponentBias);
  const power = shifted('shl', biased);
  const z = div(sub(x, power), add(x, power));
  const artanh = series(precision.terms.log, (n) => 2 / (2 * n + 1));
  const value = add(mul(k, ordinary.LN2), mul(z, polynomial(mul(z, z), artanh)));
  const outside = (): Value => sub(sqrt(x), Infinity); // Minus infinity at zero, and not a number below it.
  return choose(gt(x, 0), () => value, outside) as Value;
}

const sign = (x: Value): Value => {
  const step = (y: Value): Value =>
    choose(
      gt(y, 0),
      () => 1,
      () => 0,
    ) as Value;
  return sub(step(x), step(neg(x)));
};

const sqrt = unary(
  ordinary.sqrt,
  (x) => real('sqrt', x),
  // At zero this is the length of a vector that vanishes, whose slope is taken as the mean of those on each side.
  (_, root) =>
    choose(
      gt(root, 0),
      () => div(0.5, root),
      () => 0,
    ) as Value,
);
const abs = unary(ordinary.abs, (x) => real('abs', x), sign);
const exp = unary(ordinary.exp, tracedExp, (_, value) => value);
const log = unary(ordinary.log, tracedLog, (x) => div(1, x));

/** Of two data, only the first is passed on if it is not a number. A constant goes last, so that it hides no failure. */
function extreme(instruction: string, plain: typeof ordinary.min, replaces: typeof lt) {
  const pair = (a: Value, b: Value): Value => {
    if (typeof a === 'number' && b instanceof Traced) return pair(b, a);
    if (a instanceof Dual || b instanceof Dual)
      return choose(
        replaces(b, a),
        () => b,
        () => a,
      ) as Value;
    return a instanceof Traced || b instanceof Traced ? real(instruction, a, b) : plain(a, b);
  };
  return (...values: Value[]): Value => (values.length ? values.reduce(pair) : plain());
}

const min = extreme('pmin', ordinary.min, lt);
const max = extreme('pmax', ordinary.max, gt);

export function pow(x: Value, power: Value): Value {
  if (power instanceof Traced) return exp(mul(power, log(x)));
  if (!(x instanceof Traced)) return x ** power;
  if (!Number.isInteger(2 * power)) return exp(mul(power, log(x)));
  if (power < 0) return div(1, pow(x, -power));
  if (power === 0) return 1;
  if (!Number.isInteger(power)) return pow(sqrt(x), 2 * power);
  const half = pow(x, ordinary.floor(power / 2));
  return mul(mul(half, half), power % 2 ? x : 1);
}

const hypot = (...values: Value[]): Value =>
  values.some((value) => value instanceof Traced)
    ? sqrt(values.map((value) => mul(value, value)).reduce(add))
    : ordinary.hypot(...(values as number[]));

export const Math: unknown = Object.assign(Object.create(ordinary), {
  sqrt,
  abs,
  sign,
  exp,
  log,
  min,
  max,
  pow,
  hypot,
});
