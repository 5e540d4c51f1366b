import { runStages } from '../compute/stages.js';
import { addScaled } from '../compute/vectors.js';
import { type Point, pointAt, radians } from '../geometry/point.js';
import { inOpenAir, OUTER_NAMES } from '../mesh/data.js';
import { nearestEdges } from '../mesh/wall-distance.js';
import { streamwise } from '../observe/loads.js';
import { geometryStages } from '../system/domain.js';
import type { Change } from '../system/system.js';
import type { Problem } from './problem.js';

/** How the quantities that loads are differentiated by enter a problem. */

/** A unit change of one. `walls` displaces the nodes of the walls, which the others follow by a `Deformation`. */
export interface Perturbation extends Pick<Change, 'incidence' | 'mach' | 'momentCentre' | 'mirror'> {
  walls?: Float64Array;
}

function displacing({ nodes: { nodes } }: Problem, moved: Iterable<number>, by: (point: Point) => Point): Float64Array {
  const walls = new Float64Array(nodes.length);
  for (const node of moved) walls.set(by(pointAt(nodes, node)), 2 * node);
  return walls;
}

/** A degree of incidence. Where the stream cannot turn, closed bodies are pitched about the quarter chord, and others have none. */
export function byIncidence(problem: Problem): Perturbation | undefined {
  const { kinds, monitored, alongChord } = problem.configuration;
  const angle = radians(1);
  if (inOpenAir(kinds)) return { incidence: angle };
  if (!monitored[0]?.closed) return undefined;
  const [x0, y0] = alongChord(0.25);
  const pitched = ([x, y]: Point): Point => [angle * (y - y0), -angle * (x - x0)];
  const moved = monitored.flatMap(({ nodes }) => [...nodes]);
  return { walls: displacing(problem, moved, pitched), momentCentre: pitched(problem.domain.parameters.momentCentre) };
}

/** A chord of height, by which the ground drops. */
export function byHeight(problem: Problem): Perturbation | undefined {
  const { mesh, kinds, monitored, alongChord } = problem.configuration;
  // A ground that is at rest is a wall.
  const isGround = (name: string, k: number): boolean => kinds[k] === 'ground' || name === OUTER_NAMES.ground;
  const ground = mesh.boundaries.flatMap(({ name, edges }, k) => (isGround(name, k) ? [...edges] : []));
  if (!ground.length || !monitored[0]?.closed) return undefined;
  const [cos, sin] = streamwise(problem.conditions.stream);
  const [[x, y], [x0, y0]] = [pointAt(mesh.nodes, ground[0]), alongChord(0.25)];
  const away = Math.sign((y - y0) * cos - (x - x0) * sin);
  return { walls: displacing(problem, ground, () => [-away * sin, away * cos]), mirror: away };
}

/** Puts a problem's nodes so far from where its mesh has them, and measures it again. */
export function displaceNodes({ mesh, domain }: Problem, displacement: Float64Array): void {
  const { engine, geometry } = domain;
  const nodes = domain.nodes!;
  nodes.nodes.set(mesh.nodes);
  addScaled(nodes.nodes, 1, displacement);
  const measure = (): void => runStages(engine, geometryStages(geometry, nodes), { ...geometry, ...nodes });
  measure();
  if (!nodes.wallEdges || !nodes.nearestEdge) return;
  nodes.nearestEdge.set(nearestEdges(geometry.centre, geometry.cells, nodes.nodes, nodes.wallEdges));
  measure();
}
