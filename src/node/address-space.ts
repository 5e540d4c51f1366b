import { readFileSync } from 'node:fs';

/** The number that follows a label in one of the files in which Linux describes this process. */
function reported(file: string, label: RegExp): number | undefined {
  try {
    const digits = label.exec(readFileSync(`/proc/self/${file}`, 'latin1'))?.[1];
    return digits === undefined ? undefined : Number(digits);
  } catch {
    return undefined;
  }
}

/** The cap that `ulimit -v` sets, in bytes. Only Linux enforces one. */
export const addressSpaceCap = (): number => reported('limits', /^Max address space +(\d+)/m) ?? Infinity;

export function addressSpaceLeft(): number {
  const cap = addressSpaceCap();
  return cap === Infinity ? cap : cap - 1024 * (reported('status', /^VmSize:\s*(\d+)/m) ?? 0);
}
