import { momentCentre, referenceChord } from '../case/reference.js';
import type { Case } from '../case/schema.js';
import { hasSections } from '../case/traits.js';
import { InputError } from '../errors.js';
import type { Point } from '../geometry/point.js';
import { type BodyAxes, inMesh, type Part } from '../mesh/axes.js';
import { type Body, chordLine, findBodies, isBackwards } from '../mesh/bodies.js';
import { assignBoundaries, type AssignedBoundaries } from '../mesh/boundaries.js';
import { kindOfName } from '../mesh/boundary-names.js';
import type { ChordLine } from '../mesh/chord.js';
import { inChords, type MeshData } from '../mesh/data.js';
import { describePoint } from '../mesh/outline.js';
import { significant } from '../text/numbers.js';
import { withCells } from './default-cells.js';
import type { Generated } from './generate.js';
import type { ReadFile } from './read-file.js';

/** A case's mesh, in reference chords, with the meaning of its boundaries. */
export interface Configuration extends AssignedBoundaries {
  bodies: Body[];
  /** The bodies whose loads are given, and which move if there is motion. The first sets the chord. */
  monitored: Body[];
  /** The first of those bodies' own axes, or those in which several were laid out, at rest. */
  axes: BodyAxes;
  /** The sections of a generated mesh. */
  parts?: Part[];
  /** The point of its chord line that is so many reference chords behind its leading edge. */
  alongChord(fraction: number): Point;
  /** The point about which the moment is taken, at rest. */
  momentCentre: Point;
  /** The angle of attack that is built into the mesh, in degrees; the stream's direction makes up the rest. */
  incidence: number;
  warnings: string[];
  /** The cells are in the order of a saved state, and must stay so. */
  numbered?: boolean;
}

/** The part of a configuration from which the rest follows. */
export type MeshWithMeaning = Omit<Configuration, 'bodies' | 'monitored' | 'alongChord' | 'momentCentre'>;

/** A mesh as it is read or generated. One that has `axes` is in reference chords already. */
type Source = Generated & { axes?: BodyAxes };

/** With `firstRelease` an airfoil is meshed as it was for a checkpoint of format 1. */
export async function buildMesh(spec: Case, readFile: ReadFile, firstRelease = false): Promise<Configuration> {
  const source = await loadMesh(spec, readFile, firstRelease);
  const assigned = assignKinds(spec, source);
  const { kinds, reasons } = assigned;
  const bodies = findBodies(assigned.mesh, kinds);
  const monitored = chooseMonitored(spec, assigned.mesh, bodies);
  const { origin, unit, axes } = frameOf(spec, source, monitored[0]);

  const notes = [...(source.notes ?? []), ...assigned.notes];
  const warnings = [...(source.warnings ?? [])];
  if (Math.abs(unit - 1) > 1e-3) notes.push(`Lengths are in chords of ${significant(unit, 7)} mesh units.`);
  if (Math.hypot(...origin) > 1e-3 * unit) {
    notes.push(`Places are measured from the leading edge, which the file has at ${describePoint(origin)}.`);
  }
  if (spec.mesh.file && monitored[0]?.closed && isBackwards(source.mesh, monitored[0])) {
    warnings.push(
      `"${monitored[0].names[0]}" faces backwards: its sharp edge or its base is taken as the leading edge, and meets a stream ` +
        'along x first. Unless that is meant, mirror the mesh so that the nose points to -x.',
    );
  }

  let mesh = inChords(assigned.mesh, origin, unit);
  if (spec.mesh.file && kinds.includes('periodic')) {
    mesh = (await import('../mesh/periodic.js')).alignPeriodicEdges(mesh, kinds);
  }
  const incidence = source.incidence ?? 0;
  const { parts } = source;
  return { mesh, kinds, reasons, bodies, monitored, axes, parts, incidence, notes, warnings, ...placesIn(spec, axes) };
}

const placesIn = (spec: Case, axes: BodyAxes): Pick<Configuration, 'alongChord' | 'momentCentre'> => ({
  alongChord: (fraction) => inMesh(axes, [fraction, 0]),
  momentCentre: inMesh(axes, momentCentre(spec)),
});

/** The configuration of a mesh that was built before. */
export function withBodies(spec: Case, built: MeshWithMeaning): Configuration {
  const bodies = findBodies(built.mesh, built.kinds);
  return { ...built, bodies, monitored: chooseMonitored(spec, built.mesh, bodies), ...placesIn(spec, built.axes) };
}

async function loadMesh(spec: Case, readFile: ReadFile, firstRelease: boolean): Promise<Source> {
  const { file } = spec.mesh;
  if (file !== undefined) {
    const read = (await import('../mesh/read/index.js')).readMesh(readFile(file), file);
    // Stored axes may be those of another body than the case names.
    return spec.motion?.bodies ? { ...read, axes: undefined } : read;
  }
  if (!hasSections(spec)) return (await import('./generate.js')).generateShape(spec);
  return (await import('./generate-bodies.js')).generateBodies(await withCells(spec, readFile), readFile, firstRelease);
}

/** The case's kinds come before those that the mesh brings with it. */
function assignKinds(spec: Case, source: Source): AssignedBoundaries {
  const stated = spec.mesh.boundaries ?? {};
  const requested = Object.entries(stated).map(([name, kind]) => [name, typeof kind === 'string' ? kind : kind.type]);
  const assigned = assignBoundaries(source.mesh, { ...source.kinds, ...Object.fromEntries(requested) });
  const reasons = assigned.mesh.boundaries.map(({ name }, k) => {
    if (assigned.reasons[k] !== 'case' || Object.hasOwn(stated, name)) return assigned.reasons[k];
    return kindOfName(name) === assigned.kinds[k] ? 'name' : 'geometry';
  });
  return { ...assigned, reasons };
}

/** The point of a mesh that becomes the origin and the length that becomes 1, and where the body's axes then lie. */
function frameOf(spec: Case, { mesh, axes }: Source, body?: Body): { origin: Point; unit: number; axes: BodyAxes } {
  const given = spec.mesh.file === undefined ? undefined : referenceChord(spec);
  // With no closed body to measure, a mesh is taken to be in chords already.
  const line = !axes && body?.closed ? chordLine(mesh, body) : undefined;
  const { leadingEdge, aft } = axes ?? (line ? axesOf(line) : { leadingEdge: [0, 0], aft: [1, 0] as Point });
  const [origin, unit]: [Point, number] =
    line && spec.mesh.file ? [line.leadingEdge, given ?? line.chord] : [[0, 0], given ?? 1];
  const [x, y] = [0, 1].map((k) => (leadingEdge[k] - origin[k]) / unit);
  return { origin, unit, axes: { leadingEdge: [x, y], aft } };
}

const axesOf = ({ leadingEdge, trailingEdge, chord }: ChordLine): BodyAxes => ({
  leadingEdge,
  aft: [(trailingEdge[0] - leadingEdge[0]) / chord, (trailingEdge[1] - leadingEdge[1]) / chord],
});

/** The bodies that `motion.bodies` names; else all closed ones, the longest first; else the open walls. */
function chooseMonitored({ motion }: Case, mesh: MeshData, bodies: Body[]): Body[] {
  const names = bodies.flatMap((body) => body.names);
  const unknown = motion?.bodies?.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const walls = names.map((name) => `"${name}"`).join(', ') || 'none';
    throw new InputError(`the mesh has no wall named "${unknown}"`, `Its walls are: ${walls}`, {
      key: 'motion.bodies',
    });
  }
  const named = bodies.filter((body) => body.names.some((name) => motion?.bodies?.includes(name) ?? true));
  const closed = named.filter((body) => body.closed);
  if (closed.length < 2) return closed.length ? closed : named;
  // Chords within a thousandth count as equal, and the body that lies upstream then stays first.
  const length = (body: Body): number => chordLine(mesh, body).chord;
  return closed.sort((a, b) => (Math.abs(length(a) / length(b) - 1) < 1e-3 ? 0 : length(b) - length(a)));
}
