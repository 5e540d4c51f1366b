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
import { emit, type Forms, prune } from './emit.js';
import { type Block, i32, loop, type Node, pure, record, type ValueType, variable } from './graph.js';
import { demoted, TracedArray } from './memory.js';
import { DOUBLE, inPrecision, precision, SINGLE } from './precision.js';
import { Index, Real, shuffle } from './values.js';

/** The record of a kernel. Its parameters are the address of its arguments, a range of indices and a part's number. */
interface Recording {
  parameters: Node[];
  root: Block;
  arrays: Record<string, TracedArray>;
  reals: Record<string, Real>;
}

type Run = (args: Record<string, unknown>, recording: Omit<Recording, 'root'>) => void;

/** Runs a kernel on symbolic values and gives the WebAssembly text of what it did. */
export function trace(kernel: Kernel): Forms<string> {
  const { parameters, root, arrays } =
    'of' in kernel
      ? recordDerived(kernel)
      : inPrecision(kernel.single ? SINGLE : DOUBLE, () => recordWritten(kernel, true));
  const written = Object.keys(arrays).filter((name) => arrays[name].written);
  return emit(parameters, root, written);
}

const inEveryLane = (doubles: Node): Node =>
  precision === DOUBLE ? doubles : shuffle(demoted(doubles), demoted(doubles), [0, 0, 0, 0]);

/** Reads the arguments of a signature from their slots, and records what `run` does with them. */
function recordWith(signature: Signature, readOnly: (name: string) => boolean, run: Run): Recording {
  const parameters = [0, 1, 2, 3].map(() => variable('i32'));
  const [arrays, reals]: [Recording['arrays'], Recording['reals']] = [{}, {}];
  const argument = ([name, type]: [string, Signature[string]], slot: number): [string, unknown] => {
    const read = (load: string, as: ValueType): Node => pure(`${load} offset=${8 * slot}`, as, parameters[0]);
    if (type === 'real') return [name, (reals[name] = new Real(inEveryLane(read('v128.load64_splat', 'v128'))))];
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

const plus = (a: Node, b: Node | number): Node => pure('i32.add', 'i32', a, typeof b === 'number' ? i32(b) : b);

/** The lanes of the pass that starts at `first`. The last index fills any that are left, which then store the same values. */
function lanesFrom(first: Node, end: Node): Index {
  const lanes = [first];
  for (let k = 1; k < precision.lanes; k++)
    lanes.push(plus(lanes[k - 1], pure('i32.lt_s', 'i32', plus(first, k), end)));
  return new Index(lanes);
}

/** A recording that is `rearranged` for speed does the same arithmetic, but cannot be differentiated. */
function recordWritten(kernel: Written, rearranged = false): Recording {
  const body = kernel.body as unknown as (args: unknown, ...indices: Index[]) => void;
  let own: Index | undefined;
  const plainly: Run = (args, { parameters: [, begin, end, part] }) => {
    if (kernel.form === 'range') body(args, ...[begin, end, part].map((node) => new Index([node])));
    else loop([begin], end, ([first]) => (body(args, (own = lanesFrom(first, end))), [plus(first, precision.lanes)]));
  };
  const phased: Run = (args, recording) => {
    const [[slots, begin, end, part], index] = [recording.parameters, variable('i32')];
    const pass = record(() => body(args, lanesFrom(index, end)));
    prune(pass);
    const phases = phasesOf(pass);
    const scratch = plus(plus(slots, SLOTS_BYTES), pure('i32.mul', 'i32', part, i32(SCRATCH_STRIDE)));
    if (phases.length > 1) inPhases({ pass, index }, phases, { begin, end, scratch });
    else plainly(args, recording);
  };
  /** For a kernel that touches only the elements at its own index, whose lanes can then be whole registers. */
  const elementwise: Run = (args, { parameters: [, begin, end] }) => {
    const pair = ([first]: Node[]): Node[] => (
      body(args, new Index([first, plus(first, 1)], 0, true)),
      [plus(first, 2)]
    );
    loop(loop([begin], plus(end, -1), pair), end, ([last]) => (body(args, new Index([last])), [end]));
  };

  // Loads from an array that is never written may be shared and moved; a first pass finds those arrays.
  const { arrays } = recordWith(kernel.signature, () => false, plainly);
  const isElementwise = Object.values(arrays).every(({ indices }) => [...indices].every((index) => index === own));
  const fastest = kernel.phased ? phased : isElementwise && own && !kernel.single ? elementwise : plainly;
  const readOnly = (name: string): boolean => !arrays[name].written && !kernel.inPlace?.includes(name);
  return recordWith(kernel.signature, readOnly, rearranged ? fastest : plainly);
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
