import { NO_NODE } from '../mesh/data.js';
import type { Field } from '../observe/field.js';
import { HEADER_BYTES, SURFACE_PREFIX } from './vtu.js';

/** The arrays within one element of a file, by name. */
function arraysIn(text: string, element: string): Record<string, ArrayBuffer> {
  const [start, end] = [text.indexOf(`<${element}`), text.indexOf(`</${element}>`)];
  if (start < 0 || end < 0) throw new Error('it is not a whole field written by kinefoil');
  const found = text.slice(start, end).matchAll(/<DataArray [^>]*Name="([^"]*)"[^>]*format="binary">([^<]*)</g);
  return Object.fromEntries(Array.from(found, ([, name, content]) => [name, payload(content)]));
}

const payload = (base64: string): ArrayBuffer => Uint8Array.fromBase64(base64).buffer.slice(HEADER_BYTES);

function fourCorners(connectivity: Int32Array, offsets: Int32Array): Int32Array {
  const cells = new Int32Array(4 * offsets.length).fill(NO_NODE);
  offsets.forEach((end, cell) => cells.set(connectivity.subarray(offsets[cell - 1] ?? 0, end), 4 * cell));
  return cells;
}

/** Reads what `vtu` writes, and no other VTK file. */
export function readVtu(text: string): Field {
  const doubles = (element: string): Record<string, Float64Array> =>
    Object.fromEntries(Object.entries(arraysIn(text, element)).map(([name, bytes]) => [name, new Float64Array(bytes)]));
  const { connectivity, offsets } = arraysIn(text, 'Cells');
  const { velocity, ...scalars } = doubles('CellData');
  const { TimeValue, ...columns } = doubles('FieldData');
  return {
    time: TimeValue[0],
    nodes: doubles('Points').Points.filter((_, i) => i % 3 < 2),
    cells: fourCorners(new Int32Array(connectivity), new Int32Array(offsets)),
    values: { ...scalars, u: velocity.filter((_, i) => i % 3 === 0), v: velocity.filter((_, i) => i % 3 === 1) },
    surface: Object.fromEntries(
      Object.entries(columns).map(([name, column]) => [name.slice(SURFACE_PREFIX.length), [...column]]),
    ),
  };
}
