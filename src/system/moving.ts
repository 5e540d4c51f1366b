import { runStages } from '../compute/stages.js';
import { type Point, pointAt } from '../geometry/point.js';
import { dot, loadFace } from '../mesh/face.js';
import type { Nodes } from '../mesh/grid.js';
import type { Gust } from '../motion/gust.js';
import type { MeshMotion } from '../motion/mesh-motion.js';
import { dynamicPressure, type GasState } from '../physics/gas.js';
import { type Domain, geometryStages } from './domain.js';
import { addGust, addSweep } from './moving.kernels.js';
import type { Flow, Mover } from './system.js';

/** The gas sticks to these faces, so their velocity along themselves matters as well as the area that they sweep. */
const stickingFaces = ({ boundaries }: Domain): number[] =>
  boundaries.flatMap(({ condition, begin, end }) =>
    condition === 'noSlip' ? Array.from({ length: end - begin }, (_, k) => begin + k) : [],
  );

/** Moves a domain's mesh through the poses that `poseAt` gives. It keeps nothing by time, so a pose may be corrected. */
export function meshMover<Pose>(
  domain: Domain,
  mesh: Nodes,
  motion: MeshMotion<Pose>,
  poseAt: (time: number) => Pose,
): Mover {
  const { engine, geometry } = domain;
  const { nodes, faceNodes } = mesh;
  const { wallVelocity, interiorFaces } = geometry;
  const [from, to] = [0, 1].map(() => engine.f64(nodes.length));
  const [stages, args] = [geometryStages(geometry), { ...geometry, ...mesh }];

  const sticking = stickingFaces(domain);
  const carryWalls = (weight: number): void => {
    for (const face of sticking) {
      for (let axis = 0; axis < 2; axis++) {
        const [a, b] = [2 * faceNodes[2 * face] + axis, 2 * faceNodes[2 * face + 1] + axis];
        wallVelocity[2 * (face - interiorFaces) + axis] += (weight * (to[a] - from[a] + (to[b] - from[b]))) / 2;
      }
    }
  };

  return (time, intervals) => {
    motion.place(poseAt(time), to);
    if (to.some((coordinate, k) => coordinate !== nodes[k])) {
      nodes.set(to);
      runStages(engine, stages, args);
    }
    wallVelocity.fill(0);
    (intervals.length ? intervals : [{ from: time, to: time, weight: 0 }]).forEach((interval, k) => {
      motion.place(poseAt(interval.from), from);
      motion.place(poseAt(interval.to), to);
      engine.run(addSweep, geometry.faces, { ...args, from, to, weight: interval.weight, keep: Math.min(k, 1) });
      carryWalls(interval.weight);
    });
  };
}

/**
 * The field velocity method (Parameswaran and Baeder 1997): every face moves against the gust, which therefore crosses
 * the coarsest cells unharmed. The speeds come from a stream function, so they change no cell's volume. `origin` is
 * where the gust's own lies at time 0.
 */
export function throughGust(
  move: Mover,
  domain: Domain,
  { nodes, faceNodes }: Nodes,
  gust: Gust,
  { origin, stream }: { origin: Point; stream: GasState },
): Mover {
  const { engine, geometry } = domain;
  const { wallVelocity, interiorFaces, faceCentre, faceGeometry } = geometry;
  const streamFunction = engine.f64(nodes.length / 2);
  const [{ u, v }, sticking] = [stream, stickingFaces(domain)];
  const speed = Math.hypot(u, v);
  return (time, intervals) => {
    move(time, intervals);
    if (!intervals.length) return;
    const age = (places: Float64Array, k: number): number =>
      speed * time - ((places[2 * k] - origin[0]) * u + (places[2 * k + 1] - origin[1]) * v) / speed;
    for (let node = 0; node < streamFunction.length; node++)
      streamFunction[node] = -speed * gust.rise(age(nodes, node));
    engine.run(addGust, geometry.faces, { faceNodes, streamFunction, faceGeometry });
    for (const face of sticking) {
      const upward = gust.velocity(age(faceCentre, face));
      wallVelocity[2 * (face - interiorFaces)] += upward * v;
      wallVelocity[2 * (face - interiorFaces) + 1] -= upward * u;
    }
  };
}

/**
 * The virtual work of the loads on the monitored faces, as a coefficient, when each node moves by `shift`. With the
 * derivative by a coordinate, that is its generalised force: the lift, or the moment about the axis or the hinge.
 */
export function virtualWork(
  { geometry, monitoredFaces }: Domain,
  { faceNodes }: Nodes,
  stream: GasState,
  { traction }: Pick<Flow, 'traction'>,
  shift: (node: number) => Point,
): number {
  let work = 0;
  for (const face of monitoredFaces) {
    const { nx, ny, length } = loadFace(geometry.faceGeometry, face);
    const [pressure, stressX, stressY] = traction.subarray(3 * (face - geometry.interiorFaces));
    const push = [(pressure - stream.p) * nx + stressX, (pressure - stream.p) * ny + stressY];
    for (const node of pointAt(faceNodes, face)) work += (length * dot(push, shift(node))) / 2;
  }
  return work / dynamicPressure(stream);
}
