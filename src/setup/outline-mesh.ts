import type { Case } from '../case/schema.js';
import { isTurbulent } from '../case/traits.js';
import { baseSides } from '../geometry/base.js';
import { type Element, IN_PLACE, type Placement, placing } from '../geometry/element.js';
import { sectionFromPoints } from '../geometry/fit-section.js';
import { degrees, distance, type Point, pointAt } from '../geometry/point.js';
import { heading } from '../geometry/polygon.js';
import { range } from '../geometry/traverses.js';
import { type Body, chordLine } from '../mesh/bodies.js';
import { type BoundaryKind, inChords, type MeshData, OPEN_KINDS, OUTER_NAMES } from '../mesh/data.js';
import { type AirfoilMeshOptions, FoldError, meshAirfoil } from '../mesh/generate/airfoil.js';
import type { Surroundings } from '../mesh/generate/hybrid/plan.js';
import { inOwnChords } from '../mesh/generate/units.js';
import { type Configuration, withBodies } from './configuration.js';
import type { Problem } from './problem.js';

/** Meshes of our own round the bodies of a mesh file, which has no coarser sibling. */

/** The far field of such a mesh is no nearer than this many chords, whatever the file's. */
const LEAST_RADIUS = 5;
/** A boundary whose height varies by less than this is level. */
const LEVEL = 1e-6;

type Walls = Pick<Surroundings, 'bottom' | 'top' | 'ground'>;

const pointsOf = ({ nodes }: MeshData, list: Int32Array): Point[] => Array.from(list, (node) => pointAt(nodes, node));

/** A body as a section in some place. Throws an `InputError` if it is not shaped like an airfoil. */
function elementOf(mesh: MeshData, body: Body, name: string, place: Placement): Element {
  const level = placing({ ...IN_PLACE, angle: -place.angle, chord: 1 / place.chord });
  const outline = pointsOf(mesh, body.nodes).map(([x, y]) => level([x - place.nose[0], y - place.nose[1]]));
  const points = baseSides(outline).length ? outline : [...outline, outline[0]];
  return { name, place, section: sectionFromPoints(name, points) };
}

function alongChord(mesh: MeshData, body: Body): Placement {
  const { leadingEdge, trailingEdge, chord } = chordLine(mesh, body);
  return { nose: leadingEdge, chord, angle: -degrees(heading(leadingEdge, trailingEdge)) };
}

/** What closes the domain below and above the bodies. Undefined unless that is a level floor and a level, slippery ceiling. */
function wallsOf({ mesh, kinds }: Configuration, closed: Body[]): Walls | undefined {
  const onBodies = new Set(closed.flatMap(({ nodes }) => [...nodes]));
  const [, inside] = pointAt(mesh.nodes, closed[0].nodes[0]);
  const walls: Walls = {};
  for (const [k, { edges }] of mesh.boundaries.entries()) {
    if (OPEN_KINDS.includes(kinds[k])) continue;
    const sticks = kinds[k] === 'wall' || kinds[k] === 'ground';
    const outer = edges.filter((node) => !onBodies.has(node));
    if (kinds[k] === 'periodic' || (outer.length < edges.length && !sticks)) return undefined;
    for (const [x, y] of pointsOf(mesh, outer)) {
      const side = y < inside ? 'bottom' : 'top';
      if (Math.abs(y - (walls[side] ??= y)) > LEVEL || (sticks && side === 'top')) return undefined;
      if (sticks) walls.ground ??= {};
      if (kinds[k] === 'wall') walls.ground!.fixedFrom = Math.min(x, walls.ground!.fixedFrom ?? x);
    }
  }
  return walls;
}

/** Undefined if the grid folds, as it may in a cove. */
function structuredMesh(mesh: MeshData, body: Body, options: AirfoilMeshOptions): MeshData | undefined {
  const { chord } = chordLine(mesh, body);
  const { section } = elementOf(mesh, body, body.names[0], { ...IN_PLACE, chord });
  try {
    return inChords(meshAirfoil(section, inOwnChords(options, 1 / chord)), [0, 0], 1 / chord);
  } catch (error) {
    if (error instanceof FoldError) return undefined;
    throw error;
  }
}

/** There is none unless the bodies are closed, and lie in open air, over a level ground or in a straight tunnel. */
export async function meshOfOutline(
  spec: Case,
  { configuration }: Problem,
  cells: number,
): Promise<Configuration | undefined> {
  const { mesh, kinds, bodies, axes } = configuration;
  const closed = bodies.filter((body) => body.closed);
  const walls = closed.length > 0 && wallsOf(configuration, closed);
  if (!walls) return undefined;

  const open = mesh.boundaries.flatMap(({ edges }, k) => (OPEN_KINDS.includes(kinds[k]) ? pointsOf(mesh, edges) : []));
  if (open.length === 0) return undefined;
  const places = closed.map((body) => alongChord(mesh, body));
  const longest = Math.max(...places.map(({ chord }) => chord));
  const reach = range(open.map((point) => distance(point, [longest / 2, 0]))).least;
  const { flow } = spec;
  const radius = Math.max(reach, LEAST_RADIUS * longest);
  const options = { cells, radius, reynolds: flow.reynolds, turbulent: isTurbulent(flow) };

  const isAlone = closed.length === 1 && (walls.bottom ?? walls.top) === undefined;
  const own =
    (isAlone && structuredMesh(mesh, closed[0], options)) ||
    (await import('../mesh/generate/hybrid/elements.js')).meshElements(
      closed.map((body, k) => elementOf(mesh, body, `body-${k + 1}`, places[k])),
      { ...options, ...walls },
    );
  const outerKinds: Record<string, BoundaryKind> = {
    [OUTER_NAMES.open]: 'farfield',
    [OUTER_NAMES.ground]: walls.ground?.fixedFrom === undefined ? 'ground' : 'wall',
    [OUTER_NAMES.belt]: 'ground',
    [OUTER_NAMES.floor]: 'symmetry',
    [OUTER_NAMES.ceiling]: 'symmetry',
  };
  const ownKinds = own.boundaries.map(({ name }) => outerKinds[name] ?? 'wall');
  return withBodies(
    { ...spec, motion: undefined },
    { mesh: own, kinds: ownKinds, reasons: ownKinds.map(() => 'name'), axes, incidence: 0, notes: [], warnings: [] },
  );
}
