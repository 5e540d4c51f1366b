import { excerpt } from '../../text/decode.js';
import { plainRows } from '../../text/plain-rows.js';
import type { Scanner } from '../../text/scanner.js';
import { checkCount, CURVED_NOTE, type Draft, onePartition } from './draft.js';
import { projectToPlane } from './plane.js';
import { readCounted } from './records.js';
import { takeOneSide } from './slab.js';
import { type Elements, readElements, shortRecord, startRecord } from './su2-elements.js';

/** What the sections of a file hold. */
interface Sections {
  dimension: number;
  points?: Float64Array;
  elements?: Elements;
  markerCount?: number;
  markers: { name: string; corners: Int32Array }[];
  warnings: string[];
}

const isCapital = (byte: number): boolean => /[A-Z]/.test(String.fromCharCode(byte));

function readPoints(scanner: Scanner, count: number, dimension: number): Float64Array {
  const table = plainRows(scanner, count, dimension);
  if (table?.fewest === dimension) {
    scanner.position = table.end;
    return table.values;
  }
  const points = new Float64Array(dimension * count);
  for (let node = 0; node < count; node++) {
    startRecord(scanner);
    for (let axis = 0; axis < dimension; axis++) {
      if (axis > 0 && scanner.atLineEnd()) throw shortRecord(scanner, 'a coordinate');
      points[dimension * node + axis] = scanner.real();
    }
    scanner.skipLine();
  }
  return points;
}

/** As in SU2, sections may come in any order, and the lines between them are passed over. */
function readSections(scanner: Scanner): Sections {
  const file: Sections = { dimension: 2, markers: [], warnings: [] };
  let name = '';
  while (startRecord(scanner) >= 0) {
    const [, keyword, value] = /^(\w+)\s*=\s*(.*)/.exec(scanner.restOfLine()) ?? [];
    const number = (): number => {
      if (/^\d+(\s|%|$)/.test(value)) return parseInt(value);
      if (scanner.remaining === 0) throw scanner.cutOff();
      throw scanner.error(`${keyword} is ${excerpt(value)}, not a count`, 'Mend it, or export the mesh again');
    };
    const section = (what: 'nodes' | 'cells' | 'elements', read: (count: number) => void): void => {
      const count = checkCount(scanner, number(), what, what === 'cells' ? 8 : 4);
      const claim = `${keyword} gives ${count} ${what}`;
      readCounted(scanner, { claim, count, next: () => startRecord(scanner), follows: isCapital }, () => read(count));
    };
    const { dimension, points, elements, markers } = file;
    if ((keyword === 'NZONE' && number() > 1) || (keyword === 'NELEM' && elements) || (keyword === 'NPOIN' && points)) {
      throw scanner.error('the mesh has several zones', 'Give a mesh of one zone');
    }
    if (keyword === 'NDIME') {
      file.dimension = number();
      if (file.dimension !== 2 && (file.dimension !== 3 || points || elements)) {
        throw scanner.error(`NDIME is ${file.dimension}`, 'Start the file with NDIME= 2, or 3 if it is one cell thick');
      }
    } else if (keyword === 'NELEM')
      section('cells', (count) => (file.elements = readElements(scanner, count, dimension)));
    else if (keyword === 'NPOIN') section('nodes', (count) => (file.points = readPoints(scanner, count, dimension)));
    else if (keyword === 'NMARK') file.markerCount = number();
    else if (keyword === 'MARKER_TAG') {
      name = value.replace(/\s*%.*/, '').replace(/^"(.*)"$/, '$1');
      if (name === 'SEND_RECEIVE') throw onePartition(scanner.file, 'it has a SEND_RECEIVE marker');
    } else if (keyword === 'MARKER_ELEMS') {
      section('elements', (count) =>
        markers.push({ name, corners: readElements(scanner, count, dimension - 1).corners }),
      );
    } else if (keyword === 'AOA_OFFSET' && parseFloat(value)) {
      file.warnings.push(
        `The mesh file has AOA_OFFSET = ${parseFloat(value)}, which SU2 adds to the angle of attack and kinefoil does ` +
          'not. To solve the flow that SU2 would, add it to flow.alpha.',
      );
    }
  }
  return file;
}

/** -1 if there is none. @compiled */
function firstCornerBeyond(corners: Int32Array, count: number): number {
  let corner = 0;
  while (corner < corners.length && corners[corner] < count) corner++;
  return corner < corners.length ? corner : -1;
}

/** The points may come after the cells, so the cells' nodes are checked last. */
function checkNodeNumbers(scanner: Scanner, { corners, positions }: Elements, count: number): void {
  const corner = firstCornerBeyond(corners, count);
  if (corner >= 0) {
    throw scanner.error(
      `this cell uses node ${corners[corner]}, but the file has ${count} nodes`,
      'Number the nodes from 0, or export the mesh again',
      positions[Math.floor((corner * positions.length) / corners.length)],
    );
  }
}

/** Reads a single-zone mesh in SU2's native text format. */
export function readSu2(scanner: Scanner): Draft {
  const { dimension, points, elements, markerCount, markers, warnings } = readSections(scanner);
  if (!elements || !points || markerCount === undefined) {
    throw scanner.cutOff(`it has no ${!elements ? 'NELEM' : !points ? 'NPOIN' : 'NMARK'} section`);
  }
  if (markers.length < markerCount) {
    throw scanner.cutOff(`NMARK gives ${markerCount} markers, but it lists ${markers.length}`);
  }
  checkNodeNumbers(scanner, elements, points.length / dimension);

  const { corners, positions, curved } = elements;
  const side = dimension === 3 ? takeOneSide(points, corners, scanner, positions[0]) : undefined;
  const notes = side ? [side.note] : curved ? [CURVED_NOTE] : [];
  const lines = new Map<string, number[]>();
  for (const marker of markers) {
    const pairs = side ? side.linesOf(marker.corners) : [...marker.corners];
    // A marker with faces but no edges is a side of the slab.
    if (pairs.length || !marker.corners.length) lines.set(marker.name, (lines.get(marker.name) ?? []).concat(pairs));
  }
  const cells = side?.cells ?? corners;
  const nodes = side ? projectToPlane(points, cells, scanner.file, notes) : points;
  return {
    nodes,
    cells,
    positions,
    lines,
    regions: new Map(),
    linked: [],
    spareNodes: curved || !!side,
    notes,
    warnings,
  };
}
