import { callable, constant, type Fields, type Kind, kindOf, record, type Value, WASM_TYPES } from './values.js';
import type { Deferred, Writer } from './writer.js';

/** JavaScript's operators and `Math`, with the same results to the last bit, but that a whole zero has no sign. */

interface Operator {
  fold(a: number, b: number): number | boolean;
  /** The instructions for whole numbers and for reals. Where there is only one, the operands are converted. */
  whole?: string;
  real?: string;
  compares?: boolean;
  /** For the operators that work on 32 bits. */
  bits?: string;
}

const OPERATORS: Record<string, Operator> = {
  '+': { fold: (a, b) => a + b, whole: 'add', real: 'add' },
  '-': { fold: (a, b) => a - b, whole: 'sub', real: 'sub' },
  '*': { fold: (a, b) => a * b, whole: 'mul', real: 'mul' },
  '/': { fold: (a, b) => a / b, real: 'div' },
  '%': { fold: (a, b) => a % b, whole: 'rem_s' },
  '<': { fold: (a, b) => a < b, whole: 'lt_s', real: 'lt', compares: true },
  '<=': { fold: (a, b) => a <= b, whole: 'le_s', real: 'le', compares: true },
  '>': { fold: (a, b) => a > b, whole: 'gt_s', real: 'gt', compares: true },
  '>=': { fold: (a, b) => a >= b, whole: 'ge_s', real: 'ge', compares: true },
  '===': { fold: (a, b) => a === b, whole: 'eq', real: 'eq', compares: true },
  '!==': { fold: (a, b) => a !== b, whole: 'ne', real: 'ne', compares: true },
  '&': { fold: (a, b) => a & b, bits: 'and' },
  '|': { fold: (a, b) => a | b, bits: 'or' },
  '^': { fold: (a, b) => a ^ b, bits: 'xor' },
  '<<': { fold: (a, b) => a << b, bits: 'shl' },
  '>>': { fold: (a, b) => a >> b, bits: 'shr_s' },
  '>>>': { fold: (a, b) => a >>> b, bits: 'shr_u' },
  imul: { fold: Math.imul, bits: 'mul' },
};

export const ready = (value: Value): Deferred => ({ text: '', value });

/** The kind that can hold any of some numbers. */
export function commonKind(...values: Value[]): Kind {
  const kinds = values.map(kindOf);
  if (new Set(kinds.map((kind) => kind === 'truth')).size > 1) throw new Error('numbers and truth values do not mix');
  return kinds.includes('real') ? 'real' : kinds[0];
}

/** Pushes a number without its fraction, as a bitwise operator or an array of whole numbers takes it. */
export function pushTruncated(code: Writer, value: Value): void {
  code.push(value, kindOf(value) === 'real' ? 'real' : 'whole');
  if (kindOf(value) === 'real') code.write('i64.trunc_f64_s');
}

export function binary(code: Writer, symbol: string, left: Value, right: Deferred): Value {
  if (symbol === '**') return power(code, code.hold(left), code.hold(code.resume(right)));
  const operator = OPERATORS[symbol];
  if (!operator) throw new Error(`the operator ${symbol} is not compiled`);
  if (left.is === 'constant' && right.value.is === 'constant') {
    code.resume(right);
    return constant(operator.fold(left.value as number, right.value.value as number));
  }
  if (operator.bits) {
    for (const operand of [ready(left), right]) {
      pushTruncated(code, code.resume(operand));
      code.write('i32.wrap_i64');
    }
    return code.yields('whole', `i32.${operator.bits} i64.extend_i32_${symbol === '>>>' ? 'u' : 's'}`);
  }
  const common = commonKind(left, right.value);
  const kind = !operator.real ? 'whole' : !operator.whole ? 'real' : common;
  for (const operand of [ready(left), right]) code.push(code.resume(operand), kind);
  const instruction = `${WASM_TYPES[kind]}.${kind === 'real' ? operator.real : operator.whole}`;
  return code.yields(operator.compares ? 'truth' : kind, instruction);
}

const power = (code: Writer, base: Value, exponent: Value): Value =>
  exponent.is === 'constant' && exponent.value === 2
    ? binary(code, '*', base, ready(base))
    : imported(code, 'pow', [base, exponent]);

export function unary(code: Writer, symbol: string, operand: Value): Value {
  if (symbol === '-') return binary(code, '*', operand, ready(constant(-1)));
  if (symbol === '~') return binary(code, '^', operand, ready(constant(-1)));
  throw new Error(`the operator ${symbol} is not compiled`);
}

function imported(code: Writer, name: string, args: Value[]): Value {
  for (const value of args) code.push(value, 'real');
  code.imports.set(`${name}.${args.length}`, args.length);
  return code.yields('real', `call $${name}.${args.length}`);
}

function extreme(code: Writer, name: 'min' | 'max', a: Value, b: Value): Value {
  const kind = commonKind(a, b);
  for (const value of kind === 'real' ? [a, b] : [a, b, a, b]) code.push(value, kind);
  return code.yields(kind, kind === 'real' ? `f64.${name}` : `i64.${name === 'min' ? 'lt_s' : 'gt_s'} select`);
}

function mathFunction(code: Writer, name: string, args: Value[]): Value {
  if (name === 'min' || name === 'max') return args.reduce((a, b) => code.hold(extreme(code, name, a, b)));
  if (name === 'imul') return binary(code, name, args[0], ready(args[1]));
  if (!['abs', 'sqrt', 'floor', 'ceil', 'trunc'].includes(name)) return imported(code, name, args);
  code.push(args[0], 'real');
  return code.yields('real', `f64.${name}`);
}

export const math = (code: Writer): Fields =>
  record({}, (name) => {
    const member: unknown = Math[name as keyof Math];
    return typeof member === 'number' ? constant(member) : callable((args) => mathFunction(code, name, args));
  });

export const number = (code: Writer): Fields =>
  record({
    EPSILON: constant(Number.EPSILON),
    isFinite: callable(([value]) => binary(code, '<', mathFunction(code, 'abs', [value]), ready(constant(Infinity)))),
  });
