import type { Scanner } from '../../text/scanner.js';
import type { Fields } from './gmsh-fields.js';
import type { GmshModel } from './gmsh-model.js';
import { readCounted } from './records.js';

const DOLLAR = '$'.charCodeAt(0);

/** In version 2 a section's count is a line of text, even in a binary file. */
function readSection(
  scanner: Scanner,
  what: string,
  reserve: (count: number) => void,
  read: (count: number) => void,
): void {
  const count = scanner.integer();
  scanner.nextLine();
  reserve(count);
  if (scanner.binary) return read(count);
  const claim = `the header gives ${count} ${what}`;
  readCounted(scanner, { claim, count, next: () => scanner.peek(), follows: (byte) => byte === DOLLAR }, () =>
    read(count),
  );
}

export function readNodes2(scanner: Scanner, fields: Fields, model: GmshModel, parametric: boolean): void {
  readSection(
    scanner,
    'nodes',
    (count) => model.reserveNodes(count),
    () => readNodes(fields, model, parametric),
  );
  model.indexNodes();
}

function readNodes(fields: Fields, { tags, points }: GmshModel, parametric: boolean): void {
  for (let node = 0; node < tags.length; node++) {
    tags[node] = fields.int();
    for (let axis = 0; axis < 3; axis++) points[3 * node + axis] = fields.real();
    if (!parametric) continue;
    const [dimension] = [fields.int(), fields.int()];
    for (let i = 0; i < dimension % 3; i++) fields.real();
  }
}

export function readElements2(scanner: Scanner, fields: Fields, model: GmshModel): void {
  readSection(
    scanner,
    'elements',
    (count) => model.reserveElements(count),
    (count) => readElements(scanner, fields, model, count),
  );
}

function readElements(scanner: Scanner, fields: Fields, model: GmshModel, left: number): void {
  /** The tags are the physical group, or 0, the entity, a count of partitions, and those, with the owner first. */
  const readElement = (type: number, tagCount: number, position: number): void => {
    const shape = model.shapeOf(type);
    const group = tagCount > 0 ? Math.abs(fields.int()) : 0;
    const entity = tagCount > 1 ? fields.int() : 0;
    for (let tag = 2; tag < tagCount; tag++) {
      const value = fields.int();
      if (tag === 3 && value > 0 && shape.corners > 2) model.partitions.add(value);
    }
    model.readElement(shape, entity, group ? [group] : [], position, fields.int);
    left--;
  };

  while (left > 0) {
    if (scanner.binary) {
      const [type, count, tagCount] = [fields.int(), fields.int(), fields.int()];
      if (count > left) throw scanner.error('there are more elements than the header says', 'Export the mesh again');
      for (let element = 0; element < count; element++) {
        fields.int();
        readElement(type, tagCount, scanner.position);
      }
    } else {
      fields.int();
      const position = scanner.position;
      readElement(fields.int(), fields.int(), position);
      if (!scanner.atLineEnd()) {
        throw scanner.error(
          'this element has the wrong number of nodes',
          'Mend it, or export the mesh again',
          position,
        );
      }
    }
  }
}
