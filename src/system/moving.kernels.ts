import { kernel } from '../compute/kernel.js';
import { load } from '../compute/records.js';
import { FACE } from '../mesh/face.js';
import { sweptArea } from '../motion/swept-area.js';

/** speed = keep * speed + weight * the area that the face sweeps between two sets of nodes, over its length. */
export const addSweep = kernel(
  'addSweep',
  { faceNodes: 'i32', from: 'f64', to: 'f64', keep: 'real', weight: 'real', faceGeometry: 'f64' },
  ({ faceNodes, from, to, keep, weight, faceGeometry }, face) => {
    const [[ax0, ay0], [bx0, by0], [ax1, ay1], [bx1, by1]] = [from, to].flatMap((nodes) =>
      [0, 1].map((end) => load(nodes, faceNodes[2 * face + end], 2)),
    );
    const record = FACE.width * face;
    const speed = sweptArea(ax0, ay0, bx0, by0, ax1, ay1, bx1, by1) / faceGeometry[record + FACE.length];
    faceGeometry[record + FACE.speed] = keep * faceGeometry[record + FACE.speed] + weight * speed;
  },
);

/** Moves each face against a gust, whose flux through it is the fall of a stream function from end to end. */
export const addGust = kernel(
  'addGust',
  { faceNodes: 'i32', streamFunction: 'f64', faceGeometry: 'f64' },
  ({ faceNodes, streamFunction, faceGeometry }, face) => {
    const [first, second] = [0, 1].map((end) => streamFunction[faceNodes[2 * face + end]]);
    const record = FACE.width * face;
    const speed = (first - second) / faceGeometry[record + FACE.length];
    faceGeometry[record + FACE.speed] = faceGeometry[record + FACE.speed] - speed;
  },
);
