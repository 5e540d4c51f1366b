import { i32, type Node, pure } from './graph.js';
import { precision } from './precision.js';

/** The symbolic values on which a kernel is run. */

export abstract class Traced {
  [Symbol.toPrimitive](hint: string): string {
    throw new TypeError(`a kernel's data became a ${hint} value, in an operation that kernels do not have`);
  }
}

/** A number in each lane. */
export class Real extends Traced {
  constructor(readonly node: Node) {
    super();
  }
}

/** The outcome of a comparison in each lane. */
export class Mask extends Traced {
  constructor(readonly node: Node) {
    super();
  }
}

/** A partial derivative: `scale` times `factor`, in the lanes that `guard` selects, whatever it is in the others. */
export interface Edge {
  scale: number;
  factor: Plain;
  guard?: Node;
}

let duals = 0;

/** A number within `jacobian`, with its partial derivatives by those that it was made from. */
export class Dual extends Traced {
  readonly id = duals++;

  constructor(
    readonly value: Plain,
    readonly edges: [Dual, Edge][],
    /** The numbers of one call of `jacobian`, by how they were made, so that a repeated expression is one number. */
    readonly tape: Map<string, Dual>,
  ) {
    super();
  }
}

const indices: Index[] = [];

/**
 * A whole number: one scalar if the lanes agree, one for each if not. The constant is kept apart so that it can become the
 * free offset of a load.
 */
export class Index extends Traced {
  constructor(
    readonly lanes: Node[],
    readonly offset = 0,
    /** Set if each lane is one more than the last, so that their elements lie side by side. */
    readonly adjacent = false,
  ) {
    super();
  }

  lane(k: number): Node {
    const node = this.lanes[k] ?? this.lanes[0];
    return this.offset ? pure('i32.add', 'i32', node, i32(this.offset)) : node;
  }

  /** `array[index]` turns the index into a property name, by which the array finds it again. */
  override [Symbol.toPrimitive](hint: string): string {
    return hint === 'string' ? `#${indices.push(this) - 1}` : super[Symbol.toPrimitive](hint);
  }

  static from(value: Index | number | string): Index {
    if (value instanceof Index) return value;
    if (typeof value === 'string' && value.startsWith('#')) return indices[Number(value.slice(1))];
    if (!Number.isInteger(Number(value))) throw new TypeError(`${value} is not an index`);
    return new Index([i32(0)], Number(value));
  }
}

/** Each index that was used as a name keeps its kernel's whole record in memory, until this is called. */
export const forgetIndices = (): void => void (indices.length = 0);

export type Plain = number | Real | Index;
export type Value = Plain | Dual;

export function lanesOf(value: Plain): Node {
  if (value instanceof Real) return value.node;
  if (value instanceof Index) {
    let wholes = pure('i32x4.splat', 'v128', value.lane(0));
    for (let k = 1; k < precision.lanes; k++) wholes = pure(`i32x4.replace_lane ${k}`, 'v128', wholes, value.lane(k));
    return pure(precision.lanes > 2 ? 'f32x4.convert_i32x4_s' : 'f64x2.convert_low_i32x4_s', 'v128', wholes);
  }
  if (typeof value !== 'number' || Number.isNaN(value)) throw new TypeError(`a kernel used ${value} as a number`);
  const text = ` ${precision.lanes > 2 ? Math.fround(value) : value}`.replace('Infinity', 'inf');
  return pure(`v128.const ${precision.reals}${text.repeat(precision.lanes)}`, 'v128');
}

export const real = (operation: string, ...operands: Plain[]): Real =>
  new Real(pure(`${precision.reals}.${operation}`, 'v128', ...operands.map(lanesOf)));

/** Picks four of the eight single-precision entries of two registers. */
export function shuffle(a: Node, b: Node, entries: number[]): Node {
  const bytes = entries.flatMap((entry) => [0, 1, 2, 3].map((byte) => 4 * entry + byte));
  return pure(`i8x16.shuffle ${bytes.join(' ')}`, 'v128', a, b);
}
