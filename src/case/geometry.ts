import { InputError } from '../errors.js';
import { type Point, radians } from '../geometry/point.js';
import { type Body, chordLine, findBodies } from '../mesh/bodies.js';
import { assignBoundaries, type AssignedBoundaries } from '../mesh/boundaries.js';
import type { BoundaryKind, MeshData } from '../mesh/data.js';
import { describePoint } from '../mesh/outline.js';
import type { Generated } from './generate.js';
import type { Case } from './schema.js';

/** A case's mesh, in chords, with the meaning of its boundaries. */
export interface Geometry extends AssignedBoundaries {
  bodies: Body[];
  /** The bodies whose loads are given, and which move if there is motion. The first sets the chord. */
  subjects: Body[];
  /** A point of the first subject's chord line: 0 is its leading edge and 1 its trailing edge. */
  alongChord(fraction: number): Point;
  /** The angle of attack that is built into the mesh, in degrees; the stream's direction makes up the rest. */
  incidence: number;
  notes: string[];
  warnings: string[];
}

export async function buildMesh(spec: Case, readFile: (path: string) => Uint8Array): Promise<Geometry> {
  const { mesh: raw, kinds: usual, notes = [], warnings = [], incidence = 0 } = await loadMesh(spec, readFile);
  const stated = Object.entries(spec.mesh.boundaries ?? {});
  const requested = stated.map(([name, kind]): [string, BoundaryKind] => [
    name,
    typeof kind === 'string' ? kind : kind.type,
  ]);
  const assigned = assignBoundaries(raw, { ...usual, ...Object.fromEntries(requested) });
  const reasons = assigned.reasons.map((reason, k) =>
    reason === 'case' && !stated.some(([name]) => name === assigned.mesh.boundaries[k].name) ? 'geometry' : reason,
  );
  const bodies = findBodies(assigned.mesh, assigned.kinds);
  const subjects = chooseSubjects(spec, assigned.mesh, bodies);

  // A generated section's chord is known exactly, and a mesh with no closed body is taken to be in chords already.
  const [cos, sin] = [Math.cos(radians(incidence)), Math.sin(radians(incidence))];
  let mesh = assigned.mesh;
  let alongChord = (fraction: number): Point => [0.25 + cos * (fraction - 0.25), -sin * (fraction - 0.25)];
  if (spec.airfoil === undefined && subjects[0]?.closed) {
    const { leadingEdge, trailingEdge, chord } = chordLine(mesh, subjects[0]);
    const [unit, origin] = spec.mesh.file ? [spec.mesh.chord ?? chord, leadingEdge] : [1, [0, 0]];
    mesh = inChords(mesh, origin, unit);
    const place = (k: number, fraction: number): number =>
      (leadingEdge[k] - origin[k]) / unit + (fraction * (trailingEdge[k] - leadingEdge[k])) / chord;
    alongChord = (fraction) => [place(0, fraction), place(1, fraction)];
    if (Math.abs(unit - 1) > 1e-3) notes.push(`Lengths are in chords of ${Number(unit.toPrecision(7))} mesh units.`);
    if (Math.hypot(origin[0], origin[1]) > 1e-3 * unit) {
      notes.push(`Places are measured from the leading edge, which the file has at ${describePoint(leadingEdge)}.`);
    }
  } else if (spec.mesh.chord) mesh = inChords(mesh, [0, 0], spec.mesh.chord);
  if (spec.mesh.file && assigned.kinds.includes('periodic')) {
    mesh = (await import('../mesh/periodic.js')).alignPeriodicEdges(mesh, assigned.kinds);
  }

  return { mesh, kinds: assigned.kinds, reasons, bodies, subjects, alongChord, incidence, notes, warnings };
}

async function loadMesh(spec: Case, readFile: (path: string) => Uint8Array): Promise<Generated> {
  const { file } = spec.mesh;
  if (file !== undefined) return (await import('../mesh/read/index.js')).readMesh(readFile(file), file);
  const { generateAirfoil, generateShape } = await import('./generate.js');
  return spec.airfoil === undefined ? generateShape(spec) : generateAirfoil(spec, readFile);
}

const inChords = (mesh: MeshData, origin: readonly number[], chord: number): MeshData => ({
  ...mesh,
  nodes: mesh.nodes.map((coordinate, k) => (coordinate - origin[k & 1]) / chord),
});

/** The bodies that `motion.bodies` names; else all closed ones, the longest first; else the open walls. */
function chooseSubjects({ motion }: Case, mesh: MeshData, bodies: Body[]): Body[] {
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
