import { cellCount, cornerCount } from '../mesh/data.js';
import type { Field } from '../observe/field.js';
import { element, openingTag } from './markup.js';

const VTK_TRIANGLE = 5;
const VTK_QUAD = 9;
export const HEADER_BYTES = 4;
/** The surface table travels as field data, so that each frame of a series carries its own Cp. */
export const SURFACE_PREFIX = 'surface_';

type Numbers = Float64Array | Int32Array | Uint8Array;

/** The text of a large array is written in pieces of this many bytes, which the collector reuses. A multiple of 3. */
const PIECE_BYTES = 3 << 14;

/** VTK's inline binary form: one base64 stream of the byte count, as a UInt32, and then the values. */
function* dataArray(name: string, values: Numbers, components = 1): Generator<string> {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const shape = {
    NumberOfComponents: components > 1 ? components : undefined,
    NumberOfTuples: values.length / components,
  };
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  // Two bytes of the values make the header up to whole groups of three.
  const head = Uint8Array.of(...new Uint8Array(Uint32Array.of(bytes.length).buffer), ...bytes.subarray(0, 2));
  yield openingTag('DataArray', { type, Name: name, ...shape, format: 'binary' }) + head.toBase64();
  for (let start = 2; start < bytes.length; start += PIECE_BYTES)
    yield bytes.subarray(start, start + PIECE_BYTES).toBase64();
  yield '</DataArray>\n';
}

/** VTK's points and vectors have three components, even in a plane. @compiled */
function spatial(x: Float64Array, y: Float64Array, stride: number): Float64Array {
  const count = x.length / stride;
  const vectors = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    vectors[3 * i] = x[stride * i];
    vectors[3 * i + 1] = y[stride * i];
  }
  return vectors;
}

/** @compiled */
function vtkCells(cells: Int32Array): { connectivity: Int32Array; offsets: Int32Array; types: Uint8Array } {
  const count = cellCount({ cells });
  const connectivity = new Int32Array(cells.length);
  const offsets = new Int32Array(count);
  const types = new Uint8Array(count);
  let end = 0;
  for (let cell = 0; cell < count; cell++) {
    const corners = cornerCount(cells, cell);
    for (let corner = 0; corner < corners; corner++) connectivity[end++] = cells[4 * cell + corner];
    offsets[cell] = end;
    types[cell] = corners === 3 ? VTK_TRIANGLE : VTK_QUAD;
  }
  return { connectivity: connectivity.subarray(0, end), offsets, types };
}

const opening = (type: string): string => `<?xml version="1.0"?>
<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">
<${type}>
`;

const closing = (type: string): string => `</${type}>\n</VTKFile>\n`;

/** A field as a VTK XML unstructured grid of cell values, with `u` and `v` joined as `velocity`: its text, piece by piece. */
export function* vtu({ time, nodes, cells, values, surface }: Field): Generator<string> {
  const { u, v, ...scalars } = values;
  yield `${opening('UnstructuredGrid')}<FieldData>\n`;
  yield* dataArray('TimeValue', Float64Array.of(time));
  for (const [name, column] of Object.entries(surface))
    if (column.length > 0) yield* dataArray(SURFACE_PREFIX + name, Float64Array.from(column));
  yield `</FieldData>\n<Piece NumberOfPoints="${nodes.length / 2}" NumberOfCells="${cellCount({ cells })}">\n<Points>\n`;
  yield* dataArray('Points', spatial(nodes, nodes.subarray(1), 2), 3);
  yield '</Points>\n<Cells>\n';
  for (const [name, array] of Object.entries(vtkCells(cells))) yield* dataArray(name, array);
  yield '</Cells>\n<CellData Scalars="mach" Vectors="velocity">\n';
  for (const [name, column] of Object.entries(scalars)) yield* dataArray(name, column);
  yield* dataArray('velocity', spatial(u, v, 1), 3);
  yield `</CellData>\n</Piece>\n${closing('UnstructuredGrid')}`;
}

/** A ParaView time series. Each `file` is relative to the series' own. */
export function pvd(frames: { time: number; file: string }[]): string {
  const entries = frames.map(({ time, file }) => element('DataSet', { timestep: String(time), part: 0, file }));
  return `${opening('Collection')}${entries.join('\n')}\n${closing('Collection')}`;
}
