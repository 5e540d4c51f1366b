import type { Case } from '../case/schema.js';
import { flapArm } from '../geometry/plain-flap.js';
import { type Point, pointAt } from '../geometry/point.js';
import type { Body } from '../mesh/bodies.js';
import { streamwise } from '../observe/loads.js';
import type { Share } from '../observe/shares.js';
import type { BodySurface } from '../observe/viscous.js';
import { streamOf } from '../system/domain.js';
import { virtualWork } from '../system/moving.js';
import type { Flow } from '../system/system.js';
import { hingeOfBody } from './hinges.js';
import type { Problem } from './problem.js';

/** One body's loads, each as the virtual work of its own motion. */
export function shareOf(
  spec: Case,
  problem: Problem,
  body: Body,
  { stations }: BodySurface,
): (flow: Pick<Flow, 'traction'>) => Share {
  const { domain, nodes, mesh, conditions, configuration } = problem;
  const own = { ...domain, monitoredFaces: Int32Array.from(stations, ({ face }) => face) };
  // The hinge of a body that moves is followed by its linkage.
  const hinge = spec.motion ? undefined : hingeOfBody(spec, configuration, mesh, body);
  const swing = ([x, y]: Point): Point => [y, -x];
  return (flow) => {
    const stream = streamOf(domain.parameters, conditions.physics);
    const [[cos, sin], [x, y]] = [streamwise(stream), domain.parameters.momentCentre];
    const work = (shift: (point: Point) => Point): number =>
      virtualWork(own, nodes, stream, flow, (node) => shift(pointAt(nodes.nodes, node)));
    return {
      cl: work(() => [-sin, cos]),
      cd: work(() => [cos, sin]),
      cm: work((point) => swing([point[0] - x, point[1] - y])),
      ...(hinge && { ch: work((point) => swing(flapArm(hinge, point))) }),
    };
  };
}
