import { effect, i32, type Node, pure, refuseInArm } from './graph.js';
import { precision, SINGLE } from './precision.js';
import { Index, lanesOf, type Plain, Real, shuffle } from './values.js';

/** The arrays of a kernel: reading or writing an element records a gather or a scatter. */

export type ElementType = 'f64' | 'f32' | 'i32';

const BYTES = { f64: 8, f32: 4, i32: 4 };

/** A read or write of one element, as the kernel made it. */
export interface Access {
  array: TracedArray;
  index: Index;
  /** Absent in a load. */
  stored?: Node;
}

/** The access that a node completes, from which its derivative is made. */
export const accesses = new WeakMap<Node, Access>();

export const demoted = (doubles: Node): Node => pure('f32x4.demote_f64x2_zero', 'v128', doubles);
export const promoted = (singles: Node): Node => pure('f64x2.promote_low_f32x4', 'v128', singles);

export class TracedArray {
  /** Set while a kernel is traced for the second time, if the first found no store to this array. */
  readOnly = false;
  written = false;
  /** Those of the elements that were read or written. */
  readonly indices = new Set<Index>();

  constructor(
    readonly name: string,
    readonly type: ElementType,
    private readonly base: Node,
  ) {}

  /** Records one load or store of the element at `index` in one lane. `{}` in the instruction stands for its offset. */
  access(instruction: string, index: Index, lane: number, ...operands: Node[]): Node {
    this.indices.add(index);
    // V8 gives each offset of a part of a register a pointer of its own, and a block's are too many to keep.
    const folds = index.offset >= 0 && (index.lanes.length > 1 || !instruction.includes('_'));
    const [variable, offset] = [index.lanes[lane] ?? index.lanes[0], index.offset * BYTES[this.type]];
    const start = pure('i32.add', 'i32', this.base, pure('i32.mul', 'i32', variable, i32(BYTES[this.type])));
    const address = folds || !offset ? start : pure('i32.add', 'i32', start, i32(offset));
    const text = instruction.replace('{}', `offset=${folds ? offset : 0}`);
    if (instruction.includes('store')) {
      refuseInArm(`stores to ${this.name}`);
      this.written = true;
      return effect(text, undefined, address, ...operands);
    }
    return (this.readOnly ? pure : effect)(text, this.type === 'i32' ? 'i32' : 'v128', address, ...operands);
  }

  load(index: Index): Plain {
    if (this.type === 'i32') return new Index(index.lanes.map((_, lane) => this.access('i32.load {}', index, lane)));
    if (precision === SINGLE) return new Real(this.loadFour(index));
    let lanes = index.adjacent
      ? this.access(`v128.load${this.type === 'f32' ? '64_zero' : ''} {}`, index, 0)
      : this.gather(index);
    if (this.type === 'f32') lanes = promoted(lanes);
    accesses.set(lanes, { array: this, index });
    return new Real(lanes);
  }

  store(index: Index, value: Plain): void {
    if (this.type === 'i32') throw new TypeError('kernels cannot write to arrays of indices');
    if (precision === SINGLE) return this.storeFour(index, lanesOf(value));
    const lanes = this.type === 'f32' ? demoted(lanesOf(value)) : lanesOf(value);
    if (index.adjacent)
      return void this.access(this.type === 'f32' ? 'v128.store64_lane {} 0' : 'v128.store {}', index, 0, lanes);
    const [first] = index.lanes.map((_, lane) =>
      this.access(`v128.store${8 * BYTES[this.type]}_lane {} ${lane}`, index, lane, lanes),
    );
    accesses.set(first, { array: this, index, stored: lanesOf(value) });
  }

  /** Adds the two lanes of `value` one after the other, so that both count when they have the same index. */
  accumulate(index: Index, value: Node): void {
    for (const lane of [0, 1]) {
      const total = pure('f64x2.add', 'v128', this.access('v128.load64_splat {}', index, lane), value);
      this.access(`v128.store64_lane {} ${lane}`, index, lane, total);
    }
  }

  /** What the kernel holds in place of a typed array. */
  proxy(): object {
    return new Proxy(this, {
      get: (array, key) => (key === 'traced' ? array : array.load(Index.from(key as string))),
      set: (array, key, value) => (array.store(Index.from(key as string), value), true),
    });
  }

  /** Each lane's element, in the array's own precision. */
  private gather(index: Index): Node {
    const bits = 8 * BYTES[this.type];
    let lanes = this.access(`v128.load${bits}_splat {}`, index, 0);
    for (let lane = 1; lane < index.lanes.length; lane++)
      lanes = this.access(`v128.load${bits}_lane {} ${lane}`, index, lane, lanes);
    return lanes;
  }

  /** Doubles are fetched and rounded in pairs. The other of a pair is nearly always wanted too, and then costs one step. */
  private loadFour(index: Index): Node {
    if (this.type === 'f32') return this.gather(index);
    const [half, even] = [index.offset & 1, new Index(index.lanes, index.offset & ~1)];
    const [a, b, c, d] = [0, 1, 2, 3].map((lane) => demoted(this.access('v128.load {}', even, lane)));
    const [first, second] = [shuffle(a, b, [0, 4, 1, 5]), shuffle(c, d, [0, 4, 1, 5])];
    return shuffle(first, second, half ? [2, 3, 6, 7] : [0, 1, 4, 5]);
  }

  private storeFour(index: Index, singles: Node): void {
    index.lanes.forEach((_, lane) => {
      if (this.type === 'f32') return this.access(`v128.store32_lane {} ${lane}`, index, lane, singles);
      const doubles = promoted(lane < 2 ? singles : shuffle(singles, singles, [2, 3, 2, 3]));
      return this.access(`v128.store64_lane {} ${lane % 2}`, index, lane, doubles);
    });
  }
}
