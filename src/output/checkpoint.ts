import type { Case } from '../case/schema.js';
import type { Snapshot } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { DIGEST_BYTES, sha256 } from '../node/digest.js';
import { readInput } from '../node/files.js';
import { fromFormat1 } from './checkpoint-1.js';

/**
 * The file is a line `kinefoil checkpoint <format>`, a line of JSON, the arrays that this names, little-endian and in
 * its order, and the SHA-256 of all of that. In the JSON an array stands as `{ "$f64": length }` or `{ "$i32": length }`.
 */
const FORMAT = 2;
const SIGNATURE = 'kinefoil checkpoint ';

export interface Checkpoint {
  case: Case;
  /** The times of the frames written so far. */
  frames: number[];
  snapshot: Snapshot;
}

/** Gives the next array of the file. */
type Take = <T extends Float64Array | Int32Array>(empty: T) => T;

export function encodeCheckpoint({ snapshot, ...run }: Checkpoint): Uint8Array[] {
  // The numbers go as doubles, since JSON has no NaN, infinity or negative zero.
  const numbers = { names: Object.keys(snapshot.numbers), values: Float64Array.from(Object.values(snapshot.numbers)) };
  const blocks: Uint8Array[] = [];
  const header = JSON.stringify({ ...run, snapshot: { ...snapshot, numbers, flows: undefined } }, (_, value) => {
    if (!(value instanceof Float64Array || value instanceof Int32Array)) return value;
    blocks.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { [value instanceof Float64Array ? '$f64' : '$i32']: value.length };
  });
  const parts = [Buffer.from(`${SIGNATURE}${FORMAT}\n${header}\n`), ...blocks];
  return [...parts, sha256(parts)];
}

function decode(header: string, take: Take): Checkpoint {
  const { snapshot, ...run } = JSON.parse(header, (_, value) => {
    if (typeof value?.$f64 === 'number') return take(new Float64Array(value.$f64));
    return typeof value?.$i32 === 'number' ? take(new Int32Array(value.$i32)) : value;
  });
  const { names, values } = snapshot.numbers as { names: string[]; values: Float64Array };
  return { ...run, snapshot: { ...snapshot, numbers: Object.fromEntries(names.map((name, k) => [name, values[k]])) } };
}

export function readCheckpoint(file: string): Checkpoint {
  const whole = readInput(file, Infinity);
  const bytes = Buffer.from(whole.buffer, whole.byteOffset, whole.length);
  const body = bytes.subarray(0, -DIGEST_BYTES);
  const firstLine = bytes.toString('latin1', 0, Math.min(40, bytes.indexOf('\n')));
  const format = firstLine.startsWith(SIGNATURE) ? Number(firstLine.slice(SIGNATURE.length)) : NaN;
  const afresh = 'Run without --resume, and with --overwrite, to start again';
  if (format > FORMAT) {
    const problem = `the checkpoint is in format ${format}, and this kinefoil reads format ${FORMAT}`;
    throw new InputError(problem, `Install a newer kinefoil. ${afresh}`, { file });
  }
  if (!(format >= 1) || !sha256([body]).equals(bytes.subarray(-DIGEST_BYTES))) {
    throw new InputError('the checkpoint is damaged or cut off: its checksum does not match', afresh, { file });
  }

  let offset = body.indexOf('\n', firstLine.length + 1) + 1;
  const header = body.toString('utf8', firstLine.length, offset);
  const take: Take = (block) => {
    offset += body.copy(new Uint8Array(block.buffer), 0, offset, offset + block.byteLength);
    return block;
  };
  return format === 1 ? fromFormat1(header, (length) => take(new Float64Array(length)), file) : decode(header, take);
}
