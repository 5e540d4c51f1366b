import { InputError } from '../../errors.js';
import type { Scanner } from '../../text/scanner.js';

const startsNumber = (byte: number): boolean => byte >= 0 && /[\d.+-]/.test(String.fromCharCode(byte));

/** The header of a text section that has one record to a line. */
interface Header {
  /** As in "NPOIN gives 6 points". */
  claim: string;
  count: number;
  /** Moves to the next record, or whatever stands in its place, and gives its first byte. */
  next(): number;
  /** Whether a line with this first byte is one that may follow the section. */
  follows(byte: number): boolean;
}

/** Reads the records that a header counts. If the count is wrong, the error gives it with the true one. */
export function readCounted(scanner: Scanner, { claim, count, next, follows }: Header, read: () => void): void {
  const start = scanner.position;
  let failure: InputError | undefined;
  try {
    read();
    if (!startsNumber(next())) return;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    failure = error;
  }
  const reached = scanner.position;
  scanner.position = start;
  let found = 0;
  for (; startsNumber(next()); found++) scanner.skipLine();
  const ended = next() < 0 ? !failure : follows(next());
  if (found !== count && ended) {
    throw scanner.error(
      `${claim}, but the section lists ${found}`,
      'Mend the count, or export the mesh again',
      start - 1,
    );
  }
  scanner.position = reached;
  if (failure) throw failure;
}
