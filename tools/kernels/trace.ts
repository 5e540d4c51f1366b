import { changeName, type Derived, type Kernel, type Signature, type Written } from '../../src/compute/kernel.js';
import { differentiate } from './differentiate.js';
import { emit } from './emit.js';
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
  const { parameters, root, arrays } = 'of' in kernel ? recordDerived(kernel) : recordWritten(kernel);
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

function recordWritten(kernel: Written): Recording {
  const body = kernel.body as unknown as (args: unknown, ...indices: Index[]) => void;
  const run: Parameters<typeof recordWith>[2] = (args, { parameters: [, begin, end, part] }) => {
    if (kernel.form === 'range') return body(args, ...[begin, end, part].map((node) => new Index([node])));
    loop([begin], end, ([first]) => {
      // An odd last index fills both lanes, which then store the same values.
      const following = pure('i32.lt_s', 'i32', pure('i32.add', 'i32', first, i32(1)), end);
      body(args, new Index([first, pure('i32.add', 'i32', first, following)]));
      return [pure('i32.add', 'i32', first, i32(2))];
    });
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
