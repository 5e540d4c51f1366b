import type { Engine, Indices } from './engine.js';
import { type Arguments, changeName, type Derived, type Signature, type Written } from './kernel.js';

/**
 * A computation as a list of kernels, in which each number is written once. The build derives the tangent and the adjoint
 * of each kernel, so the same list gives the computation's exact derivative, and read backwards its transpose.
 */

/** A kernel with its indices and the arguments that are its `own`. `Needs` are the arguments that it is still to be given. */
export interface Stage<Needs> {
  kernel: Written;
  indices: Indices;
  own?: object;
  needs?: (args: Needs) => void;
}

export const stage = <S extends Signature, Own extends Partial<Arguments<S>> = object>(
  kernel: Written<S>,
  indices: Indices,
  own?: Own,
): Stage<Omit<Arguments<S>, keyof Own>> => ({ kernel: kernel as unknown as Written, indices, own });

export function runStages<Needs>(engine: Engine, stages: readonly Stage<Needs>[], args: Needs): void {
  for (const { kernel, indices, own } of stages) engine.run(kernel, indices, args as Arguments<Signature>, own);
}

/** Which arguments vary, by their names in the kernels' signatures. */
export interface Variation {
  name: string;
  varying: readonly string[];
}

/** The tangent carries changes of arrays and reals forward. The adjoint adds weights up backward, for arrays alone. */
export function derive(form: Derived['form'], of: Written, variation: Variation): Derived {
  const varying = variation.varying.filter(
    (name) => of.signature[name] === 'f64' || (of.signature[name] === 'real' && form === 'tangent'),
  );
  const changes = Object.fromEntries(varying.map((name) => [changeName(name), of.signature[name]]));
  const signature = { ...of.signature, ...changes };
  // An adjoint adds to its neighbours' numbers, so threads would race.
  return {
    name: `${of.name}.${form}.${variation.name}`,
    signature,
    form,
    of,
    varying,
    serial: of.serial || form === 'adjoint',
  };
}

/** The derivative of some stages, about the values that they left in their arrays. */
export class Derivative<Needs> {
  private readonly shadows = new Map<Float64Array, Float64Array>();

  constructor(
    private readonly engine: Engine,
    private readonly stages: readonly Stage<Needs>[],
    private readonly variation: Variation,
  ) {}

  /** The change of an array in `tangent`, and its weight in `adjoint`. */
  shadow(array: Float64Array): Float64Array {
    if (!this.shadows.has(array)) this.shadows.set(array, this.engine.f64(array.length));
    return this.shadows.get(array)!;
  }

  /** Sets every shadow to zero, as `adjoint` needs before the weights of the outputs are given. */
  clear(): void {
    for (const shadow of this.shadows.values()) shadow.fill(0);
  }

  /** From the shadows of the inputs and the changes of some `reals`, finds those of all that the stages write. */
  tangent(args: Needs, reals: Record<string, number> = {}): void {
    for (const each of this.stages) this.run('tangent', each, args, reals);
  }

  /** From the shadows of the outputs, adds to those of all that the stages read. */
  adjoint(args: Needs): void {
    for (const each of this.stages.toReversed()) this.run('adjoint', each, args, {});
  }

  private run(
    form: Derived['form'],
    { kernel, indices, own }: Stage<Needs>,
    args: Needs,
    reals: Record<string, number>,
  ): void {
    const derived = derive(form, kernel, this.variation);
    const all = { ...args, ...own } as Record<string, number | Float64Array>;
    for (const name of derived.varying) {
      const value = all[name];
      all[changeName(name)] = typeof value === 'number' ? (reals[name] ?? 0) : this.shadow(value);
    }
    this.engine.run(derived, indices, all);
  }
}
