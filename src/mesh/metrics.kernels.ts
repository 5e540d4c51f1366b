import { kernel, variants } from '../compute/kernel.js';
import { load, repeat, store, sumOver } from '../compute/records.js';
import type { Point } from '../geometry/point.js';
import { difference, dot, FACE, loadFace, SIDES, sightLines } from './face.js';

const cross = (a: readonly number[], b: readonly number[]): number => a[0] * b[1] - a[1] * b[0];

/** Area and centroid, from two triangles; `corners` repeats the first corner of a cell that has only three. */
export const cellMetrics = kernel(
  'cellMetrics',
  { nodes: 'f64', corners: 'i32', area: 'f64', centre: 'f64' },
  ({ nodes, corners, area, centre }, cell) => {
    const origin = load(nodes, corners[4 * cell], 2);
    const [b, c, d] = [1, 2, 3].map((k) => difference(load(nodes, corners[4 * cell + k], 2), origin));
    const [first, second] = [cross(b, c), cross(c, d)];
    const moment = (k: number): number => (first * (b[k] + c[k]) + second * (c[k] + d[k])) / 3;
    area[cell] = 0.5 * (first + second);
    store(
      centre,
      cell,
      [0, 1].map((k) => origin[k] + moment(k) / (first + second)),
    );
  },
);

export const faceMetrics = kernel(
  'faceMetrics',
  { nodes: 'f64', faceNodes: 'i32', faceGeometry: 'f64', faceCentre: 'f64' },
  ({ nodes, faceNodes, faceGeometry, faceCentre }, face) => {
    const [from, to] = [0, 1].map((k) => load(nodes, faceNodes[2 * face + k], 2));
    const [dx, dy] = difference(to, from);
    const length = Math.hypot(dx, dy);
    faceGeometry[FACE.width * face + FACE.nx] = dy / length;
    faceGeometry[FACE.width * face + FACE.ny] = -dx / length;
    faceGeometry[FACE.width * face + FACE.length] = length;
    store(faceCentre, face, [0.5 * (from[0] + to[0]), 0.5 * (from[1] + to[1])]);
  },
);

const PLACES = { faceCells: 'i32', faceGeometry: 'f64', faceCentre: 'f64', centre: 'f64' } as const;

/** A ghost sits at the foot of the normal from its cell's centre, where a copied value has no normal gradient. */
export const placeGhosts = kernel('placeGhosts', PLACES, ({ faceCells, faceGeometry, faceCentre, centre }, face) => {
  const { nx, ny } = loadFace(faceGeometry, face);
  const inside = load(centre, faceCells[2 * face], 2);
  const gap = dot(difference(load(faceCentre, face, 2), inside), [nx, ny]);
  store(centre, faceCells[2 * face + 1], [inside[0] + gap * nx, inside[1] + gap * ny]);
});

export const faceArms = kernel(
  'faceArms',
  { ...PLACES, faceShift: 'f64' },
  ({ faceCells, faceGeometry, faceCentre, centre, faceShift }, face) => {
    const arm = (side: number): number[] =>
      difference(load(faceCentre, face, 2), load(centre, faceCells[2 * face + side], 2));
    [...arm(0), ...difference(arm(1), load(faceShift, face, 2))].forEach((value, k) => {
      faceGeometry[FACE.width * face + FACE.leftArm + k] = value;
    });
  },
);

/** The rows of the inverse of a 2 by 2 matrix; nothing but zeros if it is nearly singular. */
function inverted([a, b, c, d]: number[]): number[][] {
  const determinant = a * d - b * c;
  const scale = determinant > 1e-9 * (Math.abs(a * d) + Math.abs(b * c)) ? 1 / determinant : 0;
  return [
    [scale * d, -scale * b],
    [-scale * c, scale * a],
  ];
}

const STENCIL = {
  stencilStart: 'i32',
  stencilCell: 'i32',
  stencilShift: 'f64',
  stencilFace: 'i32',
  stencilSign: 'f64',
  stencilWeight: 'f64',
} as const;

/**
 * A cell's gradient is the sum of weight times difference over its stencil. Each neighbour, at the offset d, is given a
 * test vector t, and the weights (sum of t d')^-1 t are then exact for a linear field.
 *
 * Where the stencil is just the neighbours across the faces, t is the face's normal times its length: Green and Gauss's
 * rule, made exact. A wider stencil is fitted by least squares, t = M d / (d' M d), in the metric M in which the cell is
 * round. Neither changes when the mesh is stretched or sheared. Least squares by true distances does, and is unstable in
 * a skewed boundary layer or wake. A mesh of triangles has `onlyWide` stencils, and is spared the work of the other rule.
 */
export const gradientWeights = variants({ onlyWide: [false, true] }, ({ onlyWide }) =>
  kernel('gradientWeights', { ...SIDES, ...STENCIL, faceGeometry: 'f64', centre: 'f64' }, (args, cell) => {
    const { sideStart, stencilStart, faceGeometry, centre } = args;
    // The sums are taken in the axes of the cell's first face, where a thin cell's do not cancel.
    const { nx, ny } = loadFace(faceGeometry, args.sideFace[sideStart[cell]]);
    const turned = ([x, y]: number[], sense = 1): number[] => [x * nx + sense * y * ny, y * nx - sense * x * ny];
    const outer = (a: number[], b: number[]): number[] => a.flatMap((row) => b.map((column) => row * column));
    const outward = (face: number, sign: number): number[] => {
      const side = loadFace(faceGeometry, face);
      return turned([side.nx, side.ny]).map((part) => part * sign * side.length);
    };
    const metric = sumOver(sideStart[cell], sideStart[cell + 1], 4, (k) => {
      const normal = outward(args.sideFace[k], args.sideSign[k]);
      return outer(normal, normal);
    });

    const here = load(centre, cell, 2);
    const neighbour = (k: number): [test: number[], offset: number[]] => {
      const there = load(centre, args.stencilCell[k], 2);
      const offset = turned(difference(there, difference(here, load(args.stencilShift, k, 2))));
      const stretched = [dot(metric, offset), dot(metric.slice(2), offset)];
      const squared = dot(stretched, offset);
      const fitted = stretched.map((part) => (squared > 0 ? part / squared : 0));
      const [face, sign] = [args.stencilFace[k], args.stencilSign[k]];
      const [fromLeft, fromRight] = sightLines(loadFace(faceGeometry, face));
      return onlyWide || sign === 0 ? [fitted, offset] : [outward(face, sign), turned(sign > 0 ? fromLeft : fromRight)];
    };
    const inverse = inverted(sumOver(stencilStart[cell], stencilStart[cell + 1], 4, (k) => outer(...neighbour(k))));
    repeat(stencilStart[cell], stencilStart[cell + 1], (k) => {
      const [test] = neighbour(k);
      store(
        args.stencilWeight,
        k,
        turned(
          inverse.map((row) => dot(row, test)),
          -1,
        ),
      );
    });
  }),
);

/** From one of some edges, given as pairs of nodes, to a point, by the shortest way. */
export function fromEdge(x: number, y: number, nodes: Float64Array, edges: Int32Array, edge: number): Point {
  const a = 2 * edges[2 * edge];
  const b = 2 * edges[2 * edge + 1];
  const alongX = nodes[b] - nodes[a];
  const alongY = nodes[b + 1] - nodes[a + 1];
  const dx = x - nodes[a];
  const dy = y - nodes[a + 1];
  const foot = Math.min(Math.max((dx * alongX + dy * alongY) / (alongX * alongX + alongY * alongY), 0), 1);
  return [dx - foot * alongX, dy - foot * alongY];
}

export function squaredDistance(x: number, y: number, nodes: Float64Array, edges: Int32Array, edge: number): number {
  const [dx, dy] = fromEdge(x, y, nodes, edges, edge);
  return dx ** 2 + dy ** 2;
}

export const wallDistances = kernel(
  'wallDistances',
  { centre: 'f64', nodes: 'f64', wallEdges: 'i32', nearestEdge: 'i32', wallDistance: 'f64' },
  ({ centre, nodes, wallEdges, nearestEdge, wallDistance }, cell) => {
    const [x, y] = load(centre, cell, 2);
    wallDistance[cell] = Math.sqrt(squaredDistance(x, y, nodes, wallEdges, nearestEdge[cell]));
  },
);
