import { refuse } from '../case/refuse.js';
import { BODY_NAME } from '../case/schema-layout.js';
import type { Case } from '../case/schema.js';
import { nacaName } from '../case/traits.js';
import { InputError } from '../errors.js';
import { type Coordinates, countOutlines, readCoordinates, readOutlines } from '../geometry/coordinates.js';
import { IN_PLACE, type Placement } from '../geometry/element.js';
import { nacaDoubts, nacaSection } from '../geometry/naca.js';
import { distance } from '../geometry/point.js';
import { type SectionFile, sectionOf } from '../geometry/read-section.js';
import { unusedName } from '../mesh/boundary-names.js';
import { OUTER_NAMES } from '../mesh/data.js';
import type { ReadFile } from './read-file.js';

/** A section as a NACA code or a file gives it, in the file's units. */
export interface Drawing extends SectionFile {
  place: Placement;
  fromFile: boolean;
}

type BodySpec = NonNullable<Case['bodies']>[number];

/** An outline is named as a slat or a flap only if it has less than this share of the longest one's chord. */
const MINOR = 0.7;
/** Noses that are nearer to each other than this share of a chord are in the same place. */
const SAME_PLACE = 0.01;

function drawingOf(coordinates: Coordinates, { flow, mesh }: Case): Drawing {
  const { nose, chord, angle } = coordinates;
  // Nothing travels upstream from a supersonic base, and viscosity decides how a flow leaves any other.
  const sharpen = !flow.reynolds && flow.mach < 1;
  return { ...sectionOf(coordinates, { smooth: mesh.smooth, sharpen }), place: { nose, chord, angle }, fromFile: true };
}

/** The section of a case whose `airfoil` is a file of one outline. */
export function loneDrawing(spec: Case, readFile: ReadFile): Drawing | undefined {
  const { airfoil, bodies } = spec;
  if (airfoil === undefined || bodies) return undefined;
  const bytes = readFile(airfoil);
  return countOutlines(bytes, airfoil) === 1 ? drawingOf(readCoordinates(bytes, airfoil), spec) : undefined;
}

/** The outlines of a file by the names of their headings or, unless each has one that serves, by their roles. */
function namedOutlines(file: string, readFile: ReadFile): Coordinates[] {
  const outlines = readOutlines(readFile(file), file);
  const headings = outlines.map(({ name }) =>
    name
      .toLowerCase()
      .replace(/[\s:]+$/, '')
      .replace(/\s+/g, '-'),
  );
  const serves = (name: string, k: number): boolean =>
    BODY_NAME.test(name) && headings.indexOf(name) === k && !Object.values(OUTER_NAMES).includes(name);
  if (headings.every(serves)) return outlines.map((outline, k) => ({ ...outline, name: headings[k] }));

  const main = outlines.reduce((a, b) => (b.chord > a.chord ? b : a));
  const hasRoles = outlines.every((outline) => outline === main || outline.chord < MINOR * main.chord);
  const taken = new Set<string>();
  return outlines.map((outline, k) => {
    const role = outline === main ? 'main' : outline.nose[0] < main.nose[0] ? 'slat' : 'flap';
    const name = hasRoles ? unusedName(role, taken) : `body-${k + 1}`;
    taken.add(name);
    return { ...outline, name };
  });
}

/** Some files hold several versions of one section, drawn on top of each other. */
function refuseAlternatives(outlines: Coordinates[], file: string): void {
  const second = outlines.find((outline, k) =>
    outlines
      .slice(0, k)
      .some(({ nose, chord }) => distance(nose, outline.nose) < SAME_PLACE * Math.min(chord, outline.chord)),
  );
  if (!second) return;
  throw new InputError(
    'a second outline starts here, on top of another: the file holds more than one airfoil',
    'Keep one airfoil in each file, or draw the elements of a section in their places',
    { file, line: second.line },
  );
}

const listed = (outlines: Coordinates[]): string => outlines.map(({ name }) => `"${name}"`).join(', ');

function nacaDrawing(code: string, key: string): Drawing | undefined {
  try {
    const section = nacaSection(code);
    return section && { section, place: IN_PLACE, fromFile: false, notes: [], warnings: nacaDoubts(section) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problem, error.fix, { key }) : error;
  }
}

/** Each body of a case, with its section. Those of `airfoil` that the case does not list are as they are drawn. */
export function drawingsOf(spec: Case, readFile: ReadFile): { body: BodySpec; drawing: Drawing }[] {
  const { airfoil, bodies = [] } = spec;
  if (airfoil !== undefined) {
    const outlines = nacaName(airfoil) ? [] : namedOutlines(airfoil, readFile);
    if (outlines.length < 2)
      refuse('bodies', 'airfoil also gives the geometry', 'Keep one of the two, and give each body its airfoil');
    if (!spec.bodies) refuseAlternatives(outlines, airfoil);
    const unknown = bodies.findIndex(({ name }) => !outlines.some((outline) => outline.name === name));
    if (unknown >= 0) {
      refuse(
        `bodies.${unknown}.name`,
        `the file has no outline named "${bodies[unknown].name}"`,
        `Choose from ${listed(outlines)}`,
      );
    }
    return outlines.map((outline) => ({
      body: bodies.find(({ name }) => name === outline.name) ?? { name: outline.name },
      drawing: drawingOf(outline, spec),
    }));
  }
  return bodies.map((body, k) => {
    const naca = nacaDrawing(body.airfoil!, `bodies.${k}.airfoil`);
    if (naca) return { body, drawing: naca };
    const outlines = namedOutlines(body.airfoil!, readFile);
    const outline =
      (outlines.length === 1 ? outlines[0] : outlines.find(({ name }) => name === body.name)) ??
      refuse(
        `bodies.${k}.name`,
        `its file has several outlines, and none is named "${body.name}"`,
        `Name the body as one of ${listed(outlines)}`,
      );
    return { body, drawing: drawingOf({ ...outline, name: body.name }, spec) };
  });
}

/** How many bodies a case's file holds. One that cannot be read is left for the mesher to refuse. */
export function bodiesIn(file: string, readFile: ReadFile): number {
  try {
    return countOutlines(readFile(file), file);
  } catch (error) {
    if (error instanceof InputError) return 1;
    throw error;
  }
}
