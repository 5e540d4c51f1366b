import { i32, inArm, pure, refuseInArm } from './graph.js';
import { Dual, type Edge, Index, lanesOf, Mask, type Plain, Real, real, Traced, type Value } from './values.js';

/** The operators of a kernel. Each acts as usual on ordinary values, and notes its partial derivatives on duals. */

const isPlain = (...values: unknown[]): boolean => !values.some((value) => value instanceof Traced);
const isWhole = (value: Value): value is Index | number => value instanceof Index || Number.isInteger(value);

export const NESTED = 'a kernel took a jacobian within another, whose derivatives would be lost';

export const valueOf = (x: Value): Plain => (x instanceof Dual ? x.value : x);

const edge = (partial: Value): Edge =>
  typeof partial === 'number' ? { scale: partial, factor: 1 } : { scale: 1, factor: partial as Plain };

const negated = ({ scale, factor }: Edge): Edge => ({ scale: -scale, factor });

/** The dual whose value is `value`, with a partial derivative by each operand; `value` if no operand is a dual. */
function chain(value: Value, operands: Value[], partials: () => Edge[]): Value {
  const [first, ...others] = operands.filter((operand) => operand instanceof Dual);
  if (!first) return value;
  const { tape } = first;
  if (others.some((other) => other.tape !== tape)) throw new TypeError(NESTED);
  const edges = partials().flatMap((partial, k): Dual['edges'] =>
    operands[k] instanceof Dual ? [[operands[k], partial]] : [],
  );
  const dual = new Dual(value as Plain, edges, tape);
  if (!(value instanceof Real)) return dual;
  const key = [value.node.id, ...operands.map((operand) => (operand instanceof Dual ? operand.id : ''))].join();
  return tape.get(key) ?? tape.set(key, dual).get(key)!;
}

/** Lifts a function of one number, given its derivative in terms of its argument and its value. */
export function unary(
  ordinary: (x: number) => number,
  traced: (x: Plain) => Value,
  derivative: (x: Plain, value: Plain) => Value,
): (x: Value) => Value {
  return (x) => {
    const at = valueOf(x);
    const value = (at instanceof Traced ? traced(at) : ordinary(at)) as Plain;
    return chain(value, [x], () => [edge(derivative(at, value))]);
  };
}

function wholeLanes(instruction: string, a: Index, b: Index): Index {
  const lanes = a.lanes.length > b.lanes.length ? a.lanes : b.lanes;
  return new Index(lanes.map((_, k) => pure(instruction, 'i32', a.lane(k), b.lane(k))));
}

export function add(a: Value, b: Value): Value {
  if (isPlain(a, b)) return (a as number) + (b as number);
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (a instanceof Dual || b instanceof Dual)
    return chain(add(valueOf(a), valueOf(b)), [a, b], () => [edge(1), edge(1)]);
  if (!isWhole(a) || !isWhole(b)) return real('add', a, b);
  if (typeof a === 'number') return add(b, a);
  if (typeof b === 'number') return new Index(a.lanes, a.offset + b);
  return new Index(wholeLanes('i32.add', new Index(a.lanes), new Index(b.lanes)).lanes, a.offset + b.offset);
}

export function sub(a: Value, b: Value): Value {
  if (isPlain(a, b)) return (a as number) - (b as number);
  if (typeof b === 'number') return add(a, -b);
  if (a instanceof Dual || b instanceof Dual)
    return chain(sub(valueOf(a), valueOf(b)), [a, b], () => [edge(1), edge(-1)]);
  if (isWhole(a) && isWhole(b)) return wholeLanes('i32.sub', Index.from(a), b);
  return a === 0 ? real('neg', b) : real('sub', a, b);
}

export const neg = (a: Value): Value => (isPlain(a) ? -(a as number) : sub(0, a));

export function mul(a: Value, b: Value): Value {
  if (isPlain(a, b)) return (a as number) * (b as number);
  if (typeof a === 'number') return mul(b, a);
  if (b === 0 || b === 1 || b === -1) return b === 0 ? 0 : b === 1 ? a : neg(a);
  if (a instanceof Dual || b instanceof Dual) {
    const [x, y] = [valueOf(a), valueOf(b)];
    return chain(mul(x, y), [a, b], () => [edge(y), edge(x)]);
  }
  if (!isWhole(a) || !isWhole(b)) return real('mul', a, b);
  if (typeof b !== 'number') return wholeLanes('i32.mul', a, b);
  return new Index(
    a.lanes.map((lane) => pure('i32.mul', 'i32', lane, i32(b))),
    a.offset * b,
  );
}

export function div(a: Value, b: Value): Value {
  if (isPlain(a, b)) return (a as number) / (b as number);
  if (typeof b === 'number' || a === 0) return mul(a, a === 0 ? 0 : 1 / (b as number));
  if (a instanceof Dual || b instanceof Dual) {
    const inverse = div(1, valueOf(b));
    const quotient = mul(valueOf(a), inverse);
    return chain(quotient, [a, b], () => [edge(inverse), negated(edge(mul(quotient, inverse)))]);
  }
  return real('div', a, b);
}

function comparison(instruction: string, ordinary: (a: number, b: number) => boolean) {
  return (left: Value, right: Value): Mask | boolean => {
    const [a, b] = [valueOf(left), valueOf(right)];
    if (isPlain(a, b) || a === undefined || b === undefined) return ordinary(a as number, b as number);
    return new Mask(real(instruction, a, b).node);
  };
}

export const lt = comparison('lt', (a, b) => a < b);
export const le = comparison('le', (a, b) => a <= b);
export const gt = comparison('gt', (a, b) => a > b);
export const ge = comparison('ge', (a, b) => a >= b);
export const eq = comparison('eq', (a, b) => a === b);
export const ne = comparison('ne', (a, b) => a !== b);

/** The condition of a statement, which must be settled at build time. */
export function known<T>(condition: T): T {
  if (condition instanceof Traced) throw new TypeError('a kernel branched on its data; use ?: or fold');
  return condition;
}

/** A test for a method such as `filter`, whose verdicts must be settled at build time. */
export function knownTest(test: unknown): unknown {
  if (test === Boolean) return known;
  return typeof test === 'function' ? (...values: unknown[]): unknown => known(test(...values)) : known(test);
}

/** A list that a method such as `includes` will compare with something. */
export const knownList = <T>(list: T): T => (Array.isArray(list) && list.forEach(known), list);

/** An assignment that stands in an arm of a choice. */
export function assigned<T>(assignment: () => T): T {
  refuseInArm('assigns to a variable');
  return assignment();
}

export const not = (a: unknown): unknown =>
  a instanceof Mask ? new Mask(pure('v128.not', 'v128', a.node)) : !known(a);

/** `&&` and `||` of a comparison. `decisive` is the verdict that settles the matter alone. */
function connective(instruction: string, decisive: boolean) {
  return (a: unknown, later: () => unknown): unknown => {
    if (!(a instanceof Mask)) return Boolean(known(a)) === decisive ? a : later();
    const b = inArm(later);
    if (b instanceof Mask) return new Mask(pure(instruction, 'v128', a.node, b.node));
    if (typeof b !== 'boolean') throw new TypeError('a kernel used && or || to choose a value; use ?:');
    return b === decisive ? b : a;
  };
}

export const and = connective('v128.and', false);
export const or = connective('v128.or', true);

/** `?:`. On a mask both sides are computed, and numbers, arrays and objects are merged lane by lane. */
export function choose(condition: unknown, yes: () => unknown, no: () => unknown): unknown {
  if (condition instanceof Mask) return merge(condition, inArm(yes), inArm(no));
  return known(condition) ? yes() : no();
}

const shapeOf = (value: unknown): string =>
  typeof value === 'object' && !(value instanceof Traced) ? Object.keys(value!).sort().join() : 'number';

function merge(mask: Mask, a: unknown, b: unknown): unknown {
  if (a === b) return a;
  if (shapeOf(a) !== shapeOf(b)) throw new TypeError('a kernel chose between lists or records of different shapes');
  if (Array.isArray(a)) return a.map((entry, k) => merge(mask, entry, (b as unknown[])[k]));
  if (typeof a === 'object' && !(a instanceof Traced)) {
    const other = b as Record<string, unknown>;
    return Object.fromEntries(Object.entries(a!).map(([key, entry]) => [key, merge(mask, entry, other[key])]));
  }
  const [x, y] = [a as Value, b as Value];
  const value = new Real(pure('v128.bitselect', 'v128', lanesOf(valueOf(x)), lanesOf(valueOf(y)), mask.node));
  return chain(value, [x, y], () => [mask, not(mask) as Mask].map(({ node }) => ({ ...edge(1), guard: node })));
}
