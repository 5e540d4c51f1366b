import { referenceChord } from '../case/reference.js';
import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { type Element, IN_PLACE, type Placement, within } from '../geometry/element.js';
import { nacaSection } from '../geometry/naca.js';
import { deflected, type Hinge, sectionHinge } from '../geometry/plain-flap.js';
import type { Section } from '../geometry/section.js';
import { significant } from '../text/numbers.js';
import type { Drawing } from './drawings.js';
import type { ReadFile } from './read-file.js';

/** A case's bodies, in reference chords, before any incidence. */
export interface Layout {
  elements: Flapped[];
  /** What was changed in the user's input, and what is doubtful in it. */
  notes: string[];
  warnings: string[];
}

/** The hinge is in the element's own axes. */
export type Flapped = Element & { hinge?: Hinge };

type BodySpec = NonNullable<Case['bodies']>[number];

/** The name of a body that is alone. */
const LONE_BODY = 'airfoil';

/** Outlines whose longest has a chord within these limits are taken to be in reference chords already. */
const IN_CHORDS = { least: 0.4, most: 1.5 };

function withFlap(element: Element, flap: Case['flap'], key: string, unit = 1): Flapped {
  if (!flap) return element;
  const hinge =
    sectionHinge(element.section, flap.hinge * unit) ??
    refuse(
      `${key}.hinge`,
      `the body ends before ${flap.hinge} chords`,
      'Give a place between its leading and trailing edges',
    );
  return { ...element, ...deflected(element.section, hinge, (element.place.inverted ? -1 : 1) * (flap.angle ?? 0)) };
}

/** One section, with its nose at the origin. It is of unit chord unless the case has another reference. */
function loneSection(spec: Case, section: Section, chord: number, remarks: Omit<Layout, 'elements'>): Layout {
  const given = referenceChord(spec);
  const unit = given ? given / chord : 1;
  // The reader's scaling to unit chord is undone here, so its note no longer holds.
  const notes = remarks.notes.filter((note) => !(given && note.startsWith('The chord is scaled')));
  if (given)
    notes.push(`Lengths are in reference chords of ${given}, and the section is ${significant(1 / unit, 6)} long.`);
  const element = { name: LONE_BODY, section, place: { ...IN_PLACE, chord: 1 / unit } };
  return { elements: [withFlap(element, spec.flap, 'flap', unit)], notes, warnings: remarks.warnings };
}

/** The unit of the files whose bodies keep their size. It is 1 unless they are plainly in some other, such as mm. */
function fileUnit(spec: Case, kept: Drawing[], remarks: Omit<Layout, 'elements'>, alone: boolean): number {
  const longest = kept.reduce((most, { place }) => Math.max(most, place.chord), 0);
  const inChords = longest <= IN_CHORDS.most && (longest >= IN_CHORDS.least || !alone);
  if (referenceChord(spec) || longest === 0 || inChords) return 1;
  remarks.warnings.push(
    `The coordinates do not seem to be in chords, so the reference is the longest body's, ${significant(longest, 6)} of their ` +
      'units. For coefficients on the stowed chord, give that as reference.chord.',
  );
  return longest;
}

function placeOf(
  { place }: Drawing,
  { chord, nose, shift = [0, 0], angle = 0, invert }: BodySpec,
  unit: number,
): Placement {
  const [x, y] = nose ?? [place.nose[0] / unit, place.nose[1] / unit];
  return {
    nose: [x + shift[0], y + shift[1]],
    chord: chord ?? place.chord / unit,
    angle: (invert ? -place.angle : place.angle) + angle,
    inverted: invert,
  };
}

/** Reads the sections of a case with `airfoil` or `bodies`, and puts each in its place. */
export async function layoutOf(spec: Case, readFile: ReadFile): Promise<Layout> {
  const naca = spec.airfoil === undefined || spec.bodies ? undefined : nacaSection(spec.airfoil);
  if (naca) return loneSection(spec, naca, 1, { notes: [], warnings: [] });
  const { drawingsOf, loneDrawing } = await import('./drawings.js');
  const lone = loneDrawing(spec, readFile);
  if (lone) return loneSection(spec, lone.section, lone.place.chord, lone);
  if (spec.flap) refuse('flap', 'there are several bodies', 'Give the flap to one of them, as bodies.NAME.flap');

  const bodies = drawingsOf(spec, readFile);
  const named = (kind: 'notes' | 'warnings'): string[] =>
    bodies.flatMap(({ body, drawing }) => drawing[kind].map((text) => `"${body.name}": ${text}`));
  const remarks = { notes: named('notes'), warnings: named('warnings') };
  const kept = bodies
    .filter(({ body, drawing }) => drawing.fromFile && body.chord === undefined)
    .map(({ drawing }) => drawing);
  const unit = fileUnit(spec, kept, remarks, kept.length === bodies.length);
  const scale = { ...IN_PLACE, chord: 1 / (referenceChord(spec) ?? 1) };
  const elements = bodies.map(({ body, drawing }) => {
    const place = within(scale, placeOf(drawing, body, drawing.fromFile ? unit : 1));
    const element = { name: body.name, section: drawing.section, place };
    return withFlap(element, body.flap, `bodies.${spec.bodies?.indexOf(body)}.flap`);
  });
  const list = elements.map(({ name, place }) => `"${name}" (${significant(place.chord, 3)})`).join(', ');
  remarks.notes.unshift(`The bodies, with their chords over the reference, are ${list}.`);
  return { elements, ...remarks };
}
