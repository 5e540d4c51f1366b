import { cellCount, cornerCount } from '../mesh/data.js';
import type { Field } from '../observe/field.js';
import { base64, element } from './markup.js';

const VTK_TRIANGLE = 5;
const VTK_QUAD = 9;
export const HEADER_BYTES = 4;
/** The surface table travels as field data, so that each frame of a series carries its own Cp. */
export const SURFACE_PREFIX = 'surface_';

type Numbers = Float64Array | Int32Array | Uint8Array;

/** VTK's inline binary form: one base64 stream of the byte count, as a UInt32, and then the values. */
function dataArray(name: string, values: Numbers, components = 1): string {
  const bytes = new Uint8Array(HEADER_BYTES + values.byteLength);
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), HEADER_BYTES);
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const shape = {
    NumberOfComponents: components > 1 ? components : undefined,
    NumberOfTuples: values.length / components,
  };
  return element('DataArray', { type, Name: name, ...shape, format: 'binary' }, base64(bytes));
}

/** VTK's points and vectors have three components, even in a plane. */
function spatial(x: Float64Array, y: Float64Array, stride: number): Float64Array {
  const count = x.length / stride;
  const vectors = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    vectors[3 * i] = x[stride * i];
    vectors[3 * i + 1] = y[stride * i];
  }
  return vectors;
}

function topology(cells: Int32Array): string[] {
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
  return [
    dataArray('connectivity', connectivity.subarray(0, end)),
    dataArray('offsets', offsets),
    dataArray('types', types),
  ];
}

const vtkFile = (type: string, lines: string[]): string =>
  `<?xml version="1.0"?>
<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt32">
<${type}>
${lines.join('\n')}
</${type}>
</VTKFile>
`;

/** A field as a VTK XML unstructured grid of cell values, with `u` and `v` joined as `velocity`. */
export function vtu({ time, nodes, cells, values, surface }: Field): string {
  const columns = Object.entries(surface).filter(([, column]) => column.length > 0);
  const { u, v, ...scalars } = values;
  return vtkFile('UnstructuredGrid', [
    '<FieldData>',
    dataArray('TimeValue', Float64Array.of(time)),
    ...columns.map(([name, column]) => dataArray(SURFACE_PREFIX + name, Float64Array.from(column))),
    '</FieldData>',
    `<Piece NumberOfPoints="${nodes.length / 2}" NumberOfCells="${cellCount({ cells })}">`,
    '<Points>',
    dataArray('Points', spatial(nodes, nodes.subarray(1), 2), 3),
    '</Points>',
    '<Cells>',
    ...topology(cells),
    '</Cells>',
    '<CellData Scalars="mach" Vectors="velocity">',
    ...Object.entries(scalars).map(([name, column]) => dataArray(name, column)),
    dataArray('velocity', spatial(u, v, 1), 3),
    '</CellData>',
    '</Piece>',
  ]);
}

/** A ParaView time series. Each `file` is relative to the series' own. */
export function pvd(frames: { time: number; file: string }[]): string {
  const entries = frames.map(({ time, file }) => element('DataSet', { timestep: String(time), part: 0, file }));
  return vtkFile('Collection', entries);
}
