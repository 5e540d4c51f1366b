import type { Case } from '../case/schema.js';
import { hasSections } from '../case/traits.js';
import { InputError } from '../errors.js';
import { degrees, distance, type Point, pointAt, radians } from '../geometry/point.js';
import { cross, heading, turn } from '../geometry/polygon.js';
import { partByLoop } from '../mesh/boundaries.js';
import type { BoundaryKind } from '../mesh/data.js';
import { chainEdges, joinEdges } from '../mesh/outline.js';
import type { Configuration } from './configuration.js';

/** A boundary counts as parallel to the stream within this angle. */
export const PARALLEL = radians(0.05);
/** A straight stretch ends where the outline turns by more than this, which rounded coordinates do not explain. */
const KINK = radians(1);
/** How far a straight stretch may bow, over its length. */
const BOW = 1e-3;
/** A shorter share of a guide, such as the face of a step, does not set its direction. */
const LEAST_SHARE = 0.2;

/** A part of the outer loop that the stream cannot cross, and so must follow: a tunnel wall, a ground or a mirror. */
interface Guide {
  name: string;
  kind: BoundaryKind;
  ends: [Point, Point];
  /** The headings of its long, straight stretches. */
  planes: number[];
}

export const onMirror = ({ mesh, kinds }: Configuration, node: number): boolean =>
  mesh.boundaries.some(({ edges }, k) => kinds[k] === 'symmetry' && edges.includes(node));

/** The angle from a direction to a line, which runs both ways. */
const angleTo = (direction: number, line: number): number => turn(2 * direction, 2 * line) / 2;

function planesOf(points: Point[]): number[] {
  const stretches = [[points[0], points[1]]];
  let length = distance(points[0], points[1]);
  for (let k = 2; k < points.length; k++) {
    const [a, b, c] = [points[k - 2], points[k - 1], points[k]];
    if (Math.abs(turn(heading(a, b), heading(b, c))) > KINK) stretches.push([b]);
    stretches.at(-1)!.push(c);
    length += distance(b, c);
  }
  return stretches.flatMap((stretch) => {
    const [first, last] = [stretch[0], stretch.at(-1)!];
    const span = distance(first, last);
    const straight = stretch.every((point) => Math.abs(cross(first, last, point)) <= BOW * span ** 2);
    return straight && span >= LEAST_SHARE * length ? [heading(first, last)] : [];
  });
}

function guidesOf({ mesh, kinds }: Configuration): Guide[] {
  const parts = partByLoop(mesh);
  return (['ground', 'symmetry', 'wall', 'slip'] as const).flatMap((kind) => {
    const boundaries = mesh.boundaries.flatMap(({ name }, k) =>
      kinds[k] === kind ? { name, edges: parts[k].outer } : [],
    );
    const { pairs, owners } = joinEdges(boundaries);
    return chainEdges(pairs).map(({ edges }): Guide => {
      const nodes = [pairs[2 * edges[0]], ...edges.map((edge) => pairs[2 * edge + 1])];
      const points = nodes.map((node) => pointAt(mesh.nodes, node));
      const { name } = boundaries[owners[edges[0]]];
      return { name, kind, ends: [points[0], points.at(-1)!], planes: planesOf(points) };
    });
  });
}

/** The angle from the stream to the way that guides lead it, or nothing if they let it run as it is. */
function deflection(guides: Guide[], direction: number): number | undefined {
  const planes = guides.flatMap((guide) => guide.planes.map((plane) => angleTo(direction, plane)));
  const courses = guides
    .filter(({ ends }) => distance(...ends) > 0)
    .map(({ ends }) => angleTo(direction, heading(...ends)));
  // Walls that converge or diverge lead the stream along the line between them.
  const mean = courses.reduce((sum, course) => sum + course, 0) / courses.length;
  if (!courses.length || [mean, ...planes].some((angle) => Math.abs(angle) < PARALLEL)) return undefined;
  // A stream along x past a ramp or a hill is as the mesh was drawn.
  const straight = planes.length > 0 && [...planes, ...courses].every((angle) => Math.abs(angle - mean) < PARALLEL);
  return straight || direction !== 0 ? mean : undefined;
}

const inDegrees = (angle: number): number => Number(degrees(angle).toFixed(3)) + 0;

const namesOf = (guides: Guide[]): string => [...new Set(guides.map(({ name }) => `"${name}"`))].join(' and ');

function refuseCrossedMirror(guides: Guide[], direction: number): void {
  for (const { name, planes } of guides.filter(({ kind }) => kind === 'symmetry')) {
    const angle = planes.map((plane) => angleTo(direction, plane)).find((each) => Math.abs(each) >= PARALLEL);
    if (angle === undefined) continue;
    throw new InputError(
      `the stream would pass through the symmetry plane "${name}", at ${inDegrees(Math.abs(angle))} degrees`,
      `Set flow.alpha to ${inDegrees(direction + angle)}. For an incidence, mesh the whole body, and turn it in the ` +
        'mesh if it lies between planes. If this is a wall, give it the kind slip in mesh.boundaries',
      { key: 'flow.alpha' },
    );
  }
}

/** Refuses an incidence that walls, a ground or symmetry planes would cancel, and warns where they only may. */
export function checkIncidence(spec: Case, configuration: Configuration): string[] {
  const { mach, alpha, cl } = spec.flow;
  const closed = configuration.monitored[0]?.closed;
  if (mach === 0 || (spec.initial && !closed)) return [];
  const guides = guidesOf(configuration);
  const direction = radians(alpha - configuration.incidence);
  const mirrored = guides.some(({ kind }) => kind === 'symmetry');
  // The mesher pitches an airfoil itself. A supersonic stream keeps its direction until the walls' waves arrive.
  if (cl !== undefined && !hasSections(spec) && guides.length && (mach < 1 || mirrored)) {
    throw new InputError(
      `the stream is held by ${namesOf(guides)}, so no change of flow.alpha would give the body an incidence`,
      'Remove it, and turn the body in the mesh until it has the lift',
      { key: 'flow.cl' },
    );
  }
  refuseCrossedMirror(guides, direction);
  const angle = deflection(guides, direction);
  if (angle === undefined || (mach >= 1 && !closed)) return [];
  const held = `the stream is held at ${inDegrees(direction + angle)} degrees by ${namesOf(guides)}`;
  const fix = `Set flow.alpha to ${inDegrees(direction + angle)}, and turn the body in the mesh`;
  if (closed && mach < 1) throw new InputError(`${held}, which would cancel the incidence`, fix, { key: 'flow.alpha' });
  return [`Though flow.alpha is ${alpha}, ${held}. ${fix}.`];
}
