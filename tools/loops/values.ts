/**
 * What an expression stands for while a loop is compiled. Only numbers, and the addresses and lengths of arrays, exist
 * when it runs. Records, lists and functions are resolved here, and every call is written out in place.
 */

/** A number known to be whole is held as one, in 64 bits so that it is exact wherever a double would be. */
export type Kind = 'whole' | 'real' | 'truth';

export const WASM_TYPES = { whole: 'i64', real: 'f64', truth: 'i32' } as const;

export interface Constant {
  is: 'constant';
  value: number | boolean | undefined;
}

/** Just pushed on WebAssembly's stack, and to be used before anything else is. */
export interface Pushed {
  is: 'pushed';
  kind: Kind;
}

export interface Local {
  is: 'local';
  kind: Kind;
  name: string;
  mutable: boolean;
}

export const ELEMENTS = {
  Uint8Array: { shift: 0, kind: 'whole', load: 'i64.load8_u', store: 'i64.store8' },
  Int32Array: { shift: 2, kind: 'whole', load: 'i64.load32_s', store: 'i64.store32' },
  Uint32Array: { shift: 2, kind: 'whole', load: 'i64.load32_u', store: 'i64.store32' },
  Float32Array: { shift: 2, kind: 'real', load: 'f32.load f64.promote_f32', store: 'f32.demote_f64 f32.store' },
  Float64Array: { shift: 3, kind: 'real', load: 'f64.load', store: 'f64.store' },
} as const;

export type Element = keyof typeof ELEMENTS;

export interface TypedArray {
  is: 'array';
  element: Element;
  address: Local;
  length: Local;
  owner: 'caller' | 'engine' | 'loop';
}

/** An object, a list of fixed length, or an instance of a class. */
export interface Fields {
  is: 'record' | 'list';
  fields: Map<string, Value>;
  /** Finds what is not among them yet: a method, or a part of an argument. */
  other?(name: string): Value | undefined;
}

export interface Callable {
  is: 'function';
  call(args: Value[]): Value;
}

export type Value = Constant | Pushed | Local | TypedArray | Fields | Callable;

export const constant = (value: Constant['value']): Constant => ({ is: 'constant', value });
export const NOTHING = constant(undefined);
export const callable = (call: Callable['call']): Callable => ({ is: 'function', call });

export const record = (fields: Record<string, Value>, other?: Fields['other']): Fields => ({
  is: 'record',
  fields: new Map(Object.entries(fields)),
  other,
});

export const list = (items: Value[]): Fields => ({ ...record(Object.fromEntries(items.entries())), is: 'list' });

export function itemsOf(value: Value): Value[] {
  if (value.is !== 'list') throw new Error('this must be a list of fixed length');
  return [...value.fields.values()];
}

export function kindOf(value: Value): Kind {
  if (value.is === 'pushed' || value.is === 'local') return value.kind;
  if (value.is !== 'constant' || value.value === undefined) throw new Error('this must be a number');
  if (typeof value.value === 'boolean') return 'truth';
  return Number.isSafeInteger(value.value) && !Object.is(value.value, -0) ? 'whole' : 'real';
}

/** Whether a value counts as true, if that is known now. */
export function truthOf(value: Value): boolean | undefined {
  if (value.is === 'constant') return Boolean(value.value);
  return value.is === 'pushed' || value.is === 'local' ? undefined : true;
}
