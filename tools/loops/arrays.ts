import { binary, pushTruncated, ready } from './arithmetic.js';
import {
  callable,
  constant,
  type Element,
  ELEMENTS,
  type Fields,
  kindOf,
  NOTHING,
  record,
  type TypedArray,
  type Value,
} from './values.js';
import { GIVE_UP_IF, type Writer } from './writer.js';

/** Typed arrays. Every index is checked, and memory is cut from the top of a heap that lasts for one call. */

export const HEAP = `
(global $top (mut i64) (i64.const 0))
(func $allocate (param $bytes i64) (result i64)
  (i64.ge_u (local.get $bytes) (i64.const 0x7fffffff)) ${GIVE_UP_IF}
  (memory.fill (i32.wrap_i64 (global.get $top)) (i32.const 0) (i32.wrap_i64 (local.get $bytes)))
  (global.get $top)
  (global.set $top (i64.and (i64.add (i64.add (global.get $top) (local.get $bytes)) (i64.const 7)) (i64.const -8))))`;

/** Pushes the address of an element, or one beyond the memory if there is none: V8 compiles that sooner than a branch. */
export function pushAddress(code: Writer, { element, address, length }: TypedArray, index: Value): void {
  code.push(index, 'whole');
  code.write(
    `local.tee $whole i64.const ${ELEMENTS[element].shift} i64.shl local.get ${address.name} i64.add i32.wrap_i64`,
  );
  code.write(`i32.const -1 local.get $whole local.get ${length.name} i64.lt_u select`);
}

/** Follows `pushAddress`. */
export const load = (code: Writer, { element }: TypedArray): Value =>
  code.yields(ELEMENTS[element].kind, ELEMENTS[element].load);

/** Follows `pushAddress`, and gives the value as an assignment does. */
export function store(code: Writer, array: TypedArray, value: Value): Value {
  const [{ kind, store }, own] = [ELEMENTS[writable(array).element], kindOf(value)];
  code.push(value);
  const kept = code.yields(own, `local.tee $${own}`);
  if (kind === 'whole') pushTruncated(code, kept);
  else code.push(kept, kind);
  return code.yields(own, `${store} local.get $${own}`);
}

/** The plain form may have to start again, so it must find its arguments as they were. */
function writable(array: TypedArray): TypedArray {
  if (array.owner === 'caller') throw new Error('a compiled function may not change the arrays that it is given');
  return array;
}

/** Runs `step` for each index of an array. */
export function eachIndex(code: Writer, { length }: TypedArray, step: (index: Value) => void): void {
  const [index, again] = [code.local(constant(0), true), code.label()];
  code.write(`loop ${again} local.get ${index.name} local.get ${length.name} i64.lt_s if`);
  step(index);
  code.assign(index, binary(code, '+', index, ready(constant(1))));
  code.write(`br ${again} end end`);
}

export function read(code: Writer, array: TypedArray, index: Value): Value {
  pushAddress(code, array, index);
  return load(code, array);
}

function fill(code: Writer, array: TypedArray, valueAt: (index: Value) => Value): TypedArray {
  eachIndex(code, array, (index) => {
    pushAddress(code, array, index);
    code.drop(store(code, array, valueAt(index)));
  });
  return array;
}

function subarray(code: Writer, array: TypedArray, from: Value = constant(0), to: Value = array.length): TypedArray {
  const [begin, end] = [from, to].map((bound) => code.local(code.push(bound, 'whole')).name);
  code.write(
    `local.get ${begin} local.get ${end} i64.gt_u local.get ${end} local.get ${array.length.name} i64.gt_u i32.or ${GIVE_UP_IF}`,
  );
  const offset = `local.get ${begin} i64.const ${ELEMENTS[array.element].shift} i64.shl`;
  return {
    ...array,
    address: code.local(code.yields('whole', `${offset} local.get ${array.address.name} i64.add`)),
    length: code.local(code.yields('whole', `local.get ${end} local.get ${begin} i64.sub`)),
  };
}

function copy(code: Writer, target: TypedArray, source: Value, offset: Value = constant(0)): void {
  if (source.is !== 'array') throw new Error('only a typed array can be copied');
  const part = subarray(code, writable(target), offset, code.hold(binary(code, '+', offset, ready(source.length))));
  if (source.element !== target.element) return void fill(code, part, (index) => read(code, source, index));
  const bytes = `${source.length.name} i64.const ${ELEMENTS[source.element].shift} i64.shl`;
  for (const operand of [part.address.name, source.address.name, bytes])
    code.write(`local.get ${operand} i32.wrap_i64`);
  code.write('memory.copy');
}

/** Zeros of some length, or a copy of an array. */
export function allocate(
  code: Writer,
  element: Element,
  content: Value,
  owner: TypedArray['owner'] = 'loop',
): TypedArray {
  const length = code.local(code.push(content.is === 'array' ? content.length : content, 'whole'));
  const bytes = `local.get ${length.name} i64.const ${ELEMENTS[element].shift} i64.shl`;
  const array: TypedArray = {
    is: 'array',
    element,
    owner,
    length,
    address: code.local(code.yields('whole', `${bytes} call $allocate`)),
  };
  if (content.is === 'array') copy(code, array, content);
  return array;
}

export function arrayMember(code: Writer, variable: TypedArray, name: string): Value | undefined {
  if (name === 'length') return variable.length;
  const array = code.hold(variable) as TypedArray;
  const methods: Record<string, (args: Value[]) => Value> = {
    subarray: ([from, to]) => subarray(code, array, from, to),
    slice: ([from, to]) => allocate(code, array.element, subarray(code, array, from, to)),
    reverse: () => {
      const before = allocate(code, array.element, array);
      const last = code.hold(binary(code, '-', array.length, ready(constant(1))));
      return fill(code, array, (index) => read(code, before, binary(code, '-', last, ready(index))));
    },
    set: ([source, offset]) => (copy(code, array, source, offset), NOTHING),
    fill: ([value, from, to]) => (fill(code, subarray(code, array, from, to), () => value), array),
  };
  return Object.hasOwn(methods, name) ? callable(methods[name]) : undefined;
}

/** An `Engine`, as a maker of arrays. Those that are returned are copied into the real one's memory. */
export function engine(code: Writer): Fields {
  const maker = (element: Element): Value => callable(([content]) => allocate(code, element, content, 'engine'));
  return record({ i32: maker('Int32Array'), f32: maker('Float32Array'), f64: maker('Float64Array') });
}
