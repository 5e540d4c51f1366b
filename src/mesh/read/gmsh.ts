import { excerpt } from '../../text/decode.js';
import type { Scanner } from '../../text/scanner.js';
import type { ReadMesh } from './draft.js';
import { finishMesh } from './finish.js';
import { binaryFields, textFields, type Fields } from './gmsh-fields.js';
import { readMeaning } from './gmsh-meaning.js';
import { GmshModel } from './gmsh-model.js';
import { readElements2, readNodes2 } from './gmsh2.js';
import { Gmsh4Sections } from './gmsh4.js';

const DOLLAR = '$'.charCodeAt(0);
const AFFINE = 'A'.charCodeAt(0);

interface Format {
  version: number;
  fields: Fields;
}

function readFormat(scanner: Scanner): Format {
  const [version, fileType, dataSize] = [scanner.real(), scanner.integer(), scanner.integer()];
  if (!(version >= 2 && version < 3) && version !== 4 && version !== 4.1) {
    throw scanner.error(`version ${version} of the MSH format is not read`, 'Save it with gmsh -format msh41 or msh22');
  }
  if (fileType === 0) return { version, fields: textFields(scanner) };
  scanner.nextLine();
  scanner.binary = true;
  return { version, fields: binaryFields(scanner, dataSize) };
}

function readPhysicalNames(scanner: Scanner, model: GmshModel): void {
  for (let left = scanner.integer(); left > 0; left--) {
    const first = scanner.integer();
    // Version 2.0 gives no dimension.
    const [, second, name] = /^(?:(\d+)\s+)?"?(.*?)"?$/s.exec(scanner.restOfLine())!;
    if (!second) model.namesHaveDimensions = false;
    for (const names of second ? model.names.slice(first, first + 1) : model.names) {
      names.set(second ? Number(second) : first, name.trim());
    }
  }
}

/** Whether a 4 x 4 affine map, row by row, leaves directions in the plane alone. An absent one is taken to. */
const isTranslation = (map: number[]): boolean =>
  map.length === 0 || Math.hypot(map[0] - 1, map[1], map[4], map[5] - 1) < 1e-9;

/** Only the entities are kept: their edges are paired later by geometry, as in any other format. */
function readPeriodic(scanner: Scanner, format: Format, model: GmshModel): void {
  const modern = format.version === 4.1;
  const asText = format.version < 4 || !scanner.binary;
  const fields = asText ? textFields(scanner) : format.fields;
  const tag = modern ? fields.size : fields.int;
  for (let links = tag(); links > 0; links--) {
    const [dimension, entity, master] = [fields.int(), fields.int(), fields.int()];
    const map: number[] = [];
    let mapSize = modern ? fields.size() : 0;
    if (!modern && asText && scanner.peek() === AFFINE && scanner.word()) mapSize = 16;
    while (map.length < mapSize) map.push(fields.real());
    const tags: number[] = [];
    for (let left = 2 * fields.size(); left > 0; left--) tags.push(tag());
    if (isTranslation(map)) model.link(dimension, [entity, master], tags);
  }
}

/** Moves to the end mark of a section that may hold anything, binary data too. */
function skipSection(scanner: Scanner, name: string): void {
  const { bytes } = scanner;
  const mark = new TextEncoder().encode(`$End${name}`);
  for (let at = bytes.indexOf(DOLLAR, scanner.position); at >= 0; at = bytes.indexOf(DOLLAR, at + 1)) {
    if (!mark.every((byte, i) => bytes[at + i] === byte)) continue;
    scanner.position = at;
    return;
  }
  throw scanner.cutOff(`the section ${excerpt(name)} has no end`);
}

function sectionReaders(scanner: Scanner, format: Format, model: GmshModel): Record<string, () => void> {
  const { version, fields } = format;
  const common = {
    PhysicalNames: () => readPhysicalNames(scanner, model),
    Periodic: () => readPeriodic(scanner, format, model),
    Kinefoil: () => void (model.meaning = readMeaning(scanner)),
  };
  if (version < 4) {
    return {
      ...common,
      Nodes: () => readNodes2(scanner, fields, model, false),
      ParametricNodes: () => readNodes2(scanner, fields, model, true),
      Elements: () => readElements2(scanner, fields, model),
    };
  }
  const sections = new Gmsh4Sections(scanner, fields, model, version === 4);
  return {
    ...common,
    Entities: () => sections.readEntities(false),
    PartitionedEntities: () => sections.readEntities(true),
    Nodes: () => sections.readNodes(),
    Elements: () => sections.readElements(),
  };
}

/** Reads MSH 2.2, 4.0 and 4.1, as text or binary (Geuzaine and Remacle, Gmsh reference manual, "File formats"). */
export function readGmsh(scanner: Scanner): ReadMesh {
  const model = new GmshModel(scanner);
  const seen = new Set<string>();
  let readers: Record<string, () => void> = {};
  while (scanner.peek() >= 0) {
    if (scanner.peek() !== DOLLAR) {
      scanner.skipLine(); // Gmsh too passes over text between sections.
      continue;
    }
    const name = scanner.word().slice(1);
    const content = name.replace('Parametric', '');
    if (seen.has(content) && (content === 'Nodes' || content === 'Elements')) {
      throw scanner.error(`this is a second $${content} section`, 'Open the file in Gmsh and save it as one mesh');
    }
    seen.add(content);
    scanner.nextLine();
    if (name === 'MeshFormat') readers = sectionReaders(scanner, readFormat(scanner), model);
    else if (Object.hasOwn(readers, name)) readers[name]();
    else skipSection(scanner, name);
    const end = scanner.position;
    if (scanner.word() === `$End${name}`) continue;
    scanner.position = end;
    throw scanner.unexpected(`$End${name}`);
  }
  const missing = ['Nodes', 'Elements'].find((name) => !seen.has(name));
  if (missing) throw scanner.cutOff(`it has no $${missing} section`);
  const read = finishMesh(model.toDraft(), scanner);
  if (!model.meaning) return read;
  return { ...read, axes: model.meaning.axes, kinds: model.kindsOf(read.mesh.boundaries.map(({ name }) => name)) };
}
