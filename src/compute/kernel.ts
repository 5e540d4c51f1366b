/**
 * A kernel is a plain TypeScript function over flat arrays. The build runs it once on symbolic numbers and writes what
 * it did as WebAssembly SIMD (tools/kernels), so objects, closures and loops of fixed length cost nothing. The one rule
 * is that no statement may branch on the data: choose between values with `?:`, and loop with `fold` or `repeat`.
 * The build compiles the kernels exported by files named `*.kernels.ts`.
 */

interface ArgumentTypes {
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array;
  real: number;
  int: number;
}

/** A call's arguments lie in slots of eight bytes, and after those comes each thread's scratch, which fits its cache. */
export const SLOTS_BYTES = 512;
export const SCRATCH_BYTES = 24576;
/** From one thread's scratch to the next. Any nearer, a core's prefetcher takes lines that the next core is writing. */
export const SCRATCH_STRIDE = 65536;

export type Signature = Record<string, keyof ArgumentTypes>;

export type Arguments<S extends Signature> = { [Name in keyof S]: ArgumentTypes[S[Name]] };

interface Common<S extends Signature> {
  name: string;
  signature: S;
  /** One thread takes all the indices. */
  serial?: boolean;
  inPlace?: readonly string[];
  phased?: boolean;
  single?: boolean;
}

/** `lanes`: a body for one index, run on two indices at once. `range`: a body that loops over its own share. */
export type Written<S extends Signature = Signature> = Common<S> &
  (
    | { form: 'lanes'; body(args: Arguments<S>, index: number): void }
    | { form: 'range'; body(args: Arguments<S>, begin: number, end: number, part: number): void }
  );

/** A kernel that the build derives from another; see stages.ts. It has no plain form. */
export interface Derived<S extends Signature = Signature> extends Common<S> {
  form: 'tangent' | 'adjoint';
  of: Written;
  /** The signature is the original's, and then a change for each of these arguments. */
  varying: string[];
}

export type Kernel<S extends Signature = Signature> = Written<S> | Derived<S>;

/** The argument of a derived kernel that holds the change, or the weight, of another. */
export const changeName = (name: string): string => `${name}Change`;

/** A body whose indices are independent of each other. */
export function kernel<const S extends Signature>(
  name: string,
  signature: S,
  body: (args: Arguments<S>, index: number) => void,
): Written<S> {
  return { name, signature, form: 'lanes', body };
}

/** A body for sums and recurrences. Each thread calls it once, with its share of the indices and its own number. */
export function rangeKernel<const S extends Signature>(
  name: string,
  signature: S,
  body: (args: Arguments<S>, begin: number, end: number, part: number) => void,
): Written<S> {
  return { name, signature, form: 'range', body };
}

/** For a sum that is too short to share among threads. */
export const serial = <S extends Signature>(written: Written<S>): Written<S> => ({ ...written, serial: true });

/**
 * For a body that is one long chain of roots and quotients: the build cuts it into phases, each of which runs on a few
 * dozen indices in turn (tools/kernels/phases.ts). The results are the same to the last bit.
 */
export const phased = <S extends Signature>(written: Written<S>): Written<S> => ({ ...written, phased: true });

/**
 * For a body with no loop, whose results need hold only five digits or so: it computes in single precision, on four indices
 * at once. Its arrays stay as they are.
 */
export const single = <S extends Signature>(written: Written<S>): Written<S> => ({ ...written, single: true });

/**
 * Lets the arrays that are `named` be the very ones that the kernel writes. Any other such pair is refused, since the
 * build moves loads past the stores to other arrays.
 */
export const inPlace = <S extends Signature>(named: (keyof S & string)[], written: Written<S>): Written<S> => ({
  ...written,
  inPlace: named,
});

type Option = string | number | boolean | { name: string };
type Choices = Record<string, readonly Option[]>;
/** Any value of the right kind may be chosen; the build knows those that are listed. */
type Choice<C extends Choices> = { [Name in keyof C]: C[Name][number] };

/** Gives the kernel for one combination of choices. */
export type Variants<C extends Choices, S extends Signature> = ((choice: Choice<C>) => Written<S>) & {
  /** Lists the kernels for the build, with `others` in place of some lists of choices. */
  all(others?: Choices): Written<S>[];
};

/** A kernel that is compiled once for every combination of choices, so that none of them is tested at run time. */
export function variants<const C extends Choices, S extends Signature>(
  choices: C,
  make: (choice: Choice<C>) => Written<S>,
): Variants<C, S> {
  const label = (option: Option): string => (typeof option === 'object' ? option.name : String(option));
  const pick = (choice: Choice<C>): Written<S> => {
    const made = make(choice);
    return { ...made, name: [made.name, ...Object.keys(choices).map((key) => label(choice[key]))].join('.') };
  };
  const all = (others: Choices = {}): Written<S>[] =>
    Object.keys(choices)
      .reduce<object[]>(
        (list, key) => list.flatMap((c) => (others[key] ?? choices[key]).map((v) => ({ ...c, [key]: v }))),
        [{}],
      )
      .map((choice) => pick(choice as Choice<C>));
  return Object.assign(pick, { all });
}
