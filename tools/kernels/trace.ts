import {
  changeName,
  type Derived,
  type Kernel,
  SCRATCH_STRIDE,
  SLOTS_BYTES,
  type Signature,
  type Written,
} from '../../src/compute/kernel.js';
import { differentiate } from './differentiate.js';
import { inPhases, phasesOf } from './phases.js';
import { emit, prune } from './emit.js';
import { type Block, i32, loop, type Node, pure, record, type ValueType, variable } from './graph.js';
import { TracedArray } from './memory.js';
import { Index, Real } from './values.js';

/** The record of a kernel. Its parameters are the address of its arguments, a range of indices and a part's number. */
interface Recording {
  parameters: Node[];
  root: Block;
  arrays: Record<string, TracedArray>;
  reals: Record<string, Real>;
}

/** Runs a kernel on symbolic values and gives the WebAssembly text of what it did. */
export function trace(kernel: Kernel): string {
  const { parameters, root, arrays } = 'of' in kernel ? recordDerived(kernel) : recordWritten(kernel, kernel.phased);
  const written = Object.keys(arrays).filter((name) => arrays[name].written);
  return emit(parameters, root, written);
}

/** Reads the arguments of a signature from their slots, and records what `run` does with them. */
function recordWith(
  signature: Signature,
  readOnly: (name: string) => boolean,
  run: (args: Record<string, unknown>, recording: Omit<Recording, 'root'>) => void,
): Recording {
  const parameters = [0, 1, 2, 3].map(() => variable('i32'));
  const [arrays, reals]: [Recording['arrays'], Recording['reals']] = [{}, {}];
  const argument = ([name, type]: [string, Signature[string]], slot: number): [string, unknown] => {
    const read = (load: string, as: ValueType): Node => pure(`${load} offset=${8 * slot}`, as, parameters[0]);
    if (type === 'real') return [name, (reals[name] = new Real(read('v128.load64_splat', 'v128')))];
    const whole = read('i32.load', 'i32');
    if (type === 'int') return [name, new Index([whole])];
    arrays[name] = Object.assign(new TracedArray(name, type, whole), { readOnly: readOnly(name) });
    return [name, arrays[name].proxy()];
  };
  const root = record(() =>
    run(Object.fromEntries(Object.entries(signature).map(argument)), { parameters, arrays, reals }),
  );
  return { parameters, root, arrays, reals };
}

function recordWritten(kernel: Written, phased = false): Recording {
  const body = kernel.body as unknown as (args: unknown, ...indices: Index[]) => void;
  const run: Parameters<typeof recordWith>[2] = (args, { parameters: [slots, begin, end, part] }) => {
    if (kernel.form === 'range') return body(args, ...[begin, end, part].map((node) => new Index([node])));
    const plus = (a: Node, b: Node): Node => pure('i32.add', 'i32', a, b);
    // An odd last index fills both lanes, which then store the same values.
    const pair = (first: Node): void =>
      body(args, new Index([first, plus(first, pure('i32.lt_s', 'i32', plus(first, i32(1)), end))]));
    if (phased) {
      const index = variable('i32');
      const pass = record(() => pair(index));
      prune(pass);
      const phases = phasesOf(pass);
      const scratch = plus(plus(slots, i32(SLOTS_BYTES)), pure('i32.mul', 'i32', part, i32(SCRATCH_STRIDE)));
      if (phases.length > 1) return inPhases({ pass, index }, phases, { begin, end, scratch });
    }
    loop([begin], end, ([first]) => (pair(first), [plus(first, i32(2))]));
  };
  // Loads from an array that is never written may be shared and moved; a first pass finds those arrays.
  const { arrays } = recordWith(kernel.signature, () => false, run);
  return recordWith(kernel.signature, (name) => !arrays[name].written && !kernel.inPlace?.includes(name), run);
}

/** The recordings of the kernel last differentiated, which its other derivatives will ask for next. */
let latest: { name: string; recording: Recording } | undefined;

function recordDerived({ of, form, signature, varying }: Derived): Recording {
  if (latest?.name !== of.name) latest = { name: of.name, recording: recordWritten(of) };
  const original = latest.recording;
  const inputs = varying.filter((name) => original.arrays[name] && !original.arrays[name].written);
  const readOnly = (name: string): boolean =>
    name in of.signature || (form === 'tangent' && inputs.some((input) => changeName(input) === name));
  return recordWith(signature, readOnly, (_, derived) => differentiate(form, original, derived));
}
