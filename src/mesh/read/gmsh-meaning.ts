import { excerpt } from '../../text/decode.js';
import type { Scanner } from '../../text/scanner.js';
import type { BodyAxes } from '../axes.js';
import { BOUNDARY_KINDS, type BoundaryKind } from '../data.js';

/** Reads the section `$Kinefoil` that `writeGmsh` adds: the body's axes, then the kind of each physical curve. */
export function readMeaning(scanner: Scanner): { axes: BodyAxes; kinds: Map<number, BoundaryKind> } {
  const fix = 'Write the mesh again, or delete the section $Kinefoil';
  const records = scanner.integer();
  const [x, y, cos, sin] = [scanner.real(), scanner.real(), scanner.real(), scanner.real()];
  if (Math.abs(Math.hypot(cos, sin) - 1) > 1e-6) throw scanner.error('the body’s axis is no unit vector', fix);
  const kinds = new Map<number, BoundaryKind>();
  for (let record = 1; record < records; record++) {
    const [group, word] = [scanner.integer(), scanner.word()];
    const kind = BOUNDARY_KINDS.find((each) => each === word);
    if (!kind) throw scanner.error(`${excerpt(word)} is no kind of boundary`, fix);
    kinds.set(group, kind);
  }
  return { axes: { leadingEdge: [x, y], aft: [cos, sin] }, kinds };
}
