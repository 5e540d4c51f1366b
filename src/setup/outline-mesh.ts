import type { Case } from '../case/schema.js';
import { isTurbulent } from '../case/traits.js';
import { baseSides } from '../geometry/base.js';
import { distance, type Point } from '../geometry/point.js';
import { sectionFromPoints } from '../geometry/section.js';
import { range } from '../geometry/traverses.js';
import { chordLine } from '../mesh/bodies.js';
import { type BoundaryKind, inChords, OPEN_KINDS } from '../mesh/data.js';
import { meshAirfoil } from '../mesh/generate/airfoil.js';
import { type Configuration, withBodies } from './configuration.js';
import type { Problem } from './problem.js';

/** The far field of such a mesh is no nearer than this many chords, whatever the file's. */
const LEAST_RADIUS = 5;
/** A ground whose height varies by less than this is level. */
const LEVEL = 1e-6;

/**
 * A mesh of our own round the body of a mesh file, which has no coarser sibling. There is none unless that body is alone,
 * in open air or over a level ground. Throws an `InputError` if it is not shaped like an airfoil.
 */
export function meshOfOutline(spec: Case, { configuration }: Problem, cells: number): Configuration | undefined {
  const { mesh, kinds, bodies, axes } = configuration;
  const [body] = bodies;
  if (bodies.length !== 1 || !body.closed || !kinds.every((kind) => [...OPEN_KINDS, 'wall', 'ground'].includes(kind)))
    return undefined;

  const { chord } = chordLine(mesh, body);
  const inOwnChords = (node: number): Point => [mesh.nodes[2 * node] / chord, mesh.nodes[2 * node + 1] / chord];
  const pointsOf = (wanted: BoundaryKind[]): Point[] =>
    mesh.boundaries.flatMap(({ edges }, k) => (wanted.includes(kinds[k]) ? Array.from(edges, inOwnChords) : []));
  const ground = kinds.includes('ground') ? range(pointsOf(['ground']).map(([, y]) => y)) : undefined;
  if (ground && ground.size > LEVEL) return undefined;

  const outline = Array.from(body.nodes, inOwnChords);
  const section = sectionFromPoints(body.names[0], baseSides(outline).length ? outline : [...outline, outline[0]]);
  const own = meshAirfoil(section, {
    cells,
    radius: Math.max(range(pointsOf(OPEN_KINDS).map((point) => distance(point, [0.5, 0]))).least, LEAST_RADIUS),
    reynolds: spec.flow.reynolds && spec.flow.reynolds * chord,
    turbulent: isTurbulent(spec.flow),
    groundHeight: ground && -ground.least,
  });
  const ownKinds = own.boundaries.map(({ name }) => (name === 'airfoil' ? 'wall' : (name as BoundaryKind)));
  return withBodies(
    { ...spec, motion: undefined },
    {
      mesh: inChords(own, [0, 0], 1 / chord),
      kinds: ownKinds,
      reasons: ownKinds.map(() => 'name'),
      axes,
      incidence: 0,
      notes: [],
      warnings: [],
    },
  );
}
