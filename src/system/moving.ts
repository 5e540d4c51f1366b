import { store } from '../compute/records.js';
import { runStages } from '../compute/stages.js';
import { pointAt } from '../geometry/point.js';
import { difference } from '../mesh/face.js';
import type { Nodes } from '../mesh/grid.js';
import type { MeshMotion } from '../motion/mesh-motion.js';
import { type Domain, geometryStages } from './domain.js';
import { addSweep } from './moving.kernels.js';
import type { Mover } from './system.js';

/** The share of a motion's time scale over which a wall's velocity is differenced. */
const NUDGE = 1e-5;

/**
 * Moves a domain's mesh through the poses that `poseAt` gives. It keeps nothing by time, so a pose may be corrected and
 * asked for again. `timeScale` is about the time in which the motion goes through a radian.
 */
export function meshMover<Pose>(
  { engine, geometry, boundaries }: Domain,
  mesh: Nodes,
  motion: MeshMotion<Pose>,
  poseAt: (time: number) => Pose,
  timeScale: number,
): Mover {
  const { nodes, faceNodes } = mesh;
  const { wallVelocity, interiorFaces } = geometry;
  const [from, to] = [0, 1].map(() => engine.f64(nodes.length));
  const [stages, args] = [geometryStages(geometry), { ...geometry, ...mesh }];
  const placeBetween = (earlier: number, later: number): void => {
    motion.place(poseAt(earlier), from);
    motion.place(poseAt(later), to);
  };

  // The gas sticks to a no-slip wall, so the wall's velocity along itself matters as well as the area that it sweeps.
  const sticking = boundaries.filter(({ condition }) => condition === 'noSlip');
  const carryWalls = (time: number): void => {
    const step = NUDGE * timeScale;
    placeBetween(time - step, time + step);
    for (const { begin, end } of sticking) {
      for (let face = begin; face < end; face++) {
        const ends = [faceNodes[2 * face], faceNodes[2 * face + 1]];
        const [a, b] = ends.map((node) => difference(pointAt(to, node), pointAt(from, node)));
        store(
          wallVelocity,
          face - interiorFaces,
          [0, 1].map((axis) => (a[axis] + b[axis]) / (4 * step)),
        );
      }
    }
  };

  return (time, intervals) => {
    motion.place(poseAt(time), to);
    if (to.some((coordinate, k) => coordinate !== nodes[k])) {
      nodes.set(to);
      runStages(engine, stages, args);
    }
    if (!intervals.length) wallVelocity.fill(0);
    else if (sticking.length) carryWalls(time);
    (intervals.length ? intervals : [{ from: time, to: time, weight: 0 }]).forEach((interval, k) => {
      placeBetween(interval.from, interval.to);
      engine.run(addSweep, geometry.faces, { ...args, from, to, weight: interval.weight, keep: Math.min(k, 1) });
    });
  };
}
