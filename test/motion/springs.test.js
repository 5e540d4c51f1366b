import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { distance, pointAt } from '../../src/geometry/point.js';
import { cellCount, cornerCount } from '../../src/mesh/data.js';
import { readMesh } from '../../src/mesh/read/index.js';
import { hingeOf } from '../../src/motion/flap.js';
import { oscillation, rigidMap } from '../../src/motion/kinematics.js';
import { cyclicLaw, SAMPLED_PHASES } from '../../src/motion/law.js';
import { obstacleTo } from '../../src/motion/obstacles.js';
import { springMotion } from '../../src/motion/spring-motion.js';
import { equilibria } from '../../src/motion/springs/cholesky.js';
import { nestedDissection } from '../../src/motion/springs/dissection.js';
import { nodeGraph } from '../../src/motion/springs/graph.js';
import { stiffnessMatrix } from '../../src/motion/springs/stiffness.js';
import { describeShared, shared } from '../support/shared.js';
import { groundMesh, oMesh, placed, square } from './meshes.js';

const frame = { axis: [0.25, 0], up: [0, 1] };
const pitch = (amplitude) => ({ ...frame, pitch: { amplitude } });
const plunge = (amplitude) => ({ ...frame, plunge: { amplitude } });
const both = { ...pitch(20), plunge: { amplitude: 0.5, phase: 70 } };

/** The mesh at each phase of an oscillation. */
function move(mesh, kinematics, options) {
  const poseAt = oscillation(kinematics);
  const motion = springMotion(mesh, {
    moving: ['upper', 'lower'],
    springs: 'truss',
    pivot: kinematics,
    poses: SAMPLED_PHASES.map(poseAt),
    ...options,
  });
  return { place: (phase, nodes) => motion.place(poseAt(phase), nodes) };
}
const obstacle = (mesh, motion) => obstacleTo(mesh, motion, cyclicLaw((phase) => phase, 1).course)?.problem;
const boundary = (mesh, name) => mesh.boundaries.find((each) => each.name === name).edges;

function cornerAreas({ cells }, nodes) {
  const areas = [];
  for (let cell = 0; cell < cells.length / 4; cell++) {
    const corners = cornerCount(cells, cell);
    for (let k = 0; k < corners; k++) {
      const [a, b, c] = [k, k + 1, k + 2].map((corner) => pointAt(nodes, cells[4 * cell + (corner % corners)]));
      areas.push((b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]));
    }
  }
  return areas;
}

/** The least fraction of its area that any convex corner keeps: stricter than the product's own measure. */
function worstCorner(mesh, motion) {
  const rest = cornerAreas(mesh, mesh.nodes);
  const worstAt = (phase) =>
    cornerAreas(mesh, placed(mesh, motion, phase)).reduce((least, area, i) => Math.min(least, area / rest[i]), 1);
  return Math.min(...[0.25, 0.5, 1.25, 1.5].map((halfTurns) => worstAt(halfTurns * Math.PI)));
}

describe('the spring network', () => {
  const mesh = square(14, 1);
  mesh.nodes = mesh.nodes.map((coordinate, i) => coordinate + 0.02 * Math.sin(i * i));
  const graph = nodeGraph(mesh);
  const outline = new Set(boundary(mesh, 'outline'));
  const inner = Int32Array.from({ length: 225 }, (_, node) => node).filter((node) => !outline.has(node));

  function solve(springs, free, given) {
    const matrix = stiffnessMatrix(mesh, graph, springs === 'truss', new Float64Array(cellCount(mesh)).fill(1));
    const anchored = given.map((value, i) => (free.includes(i >> 1) ? NaN : value));
    return equilibria(graph, nestedDissection(graph, free), matrix, anchored);
  }

  it.each([
    ['one piece', inner],
    ['separate pieces', inner.filter((node) => Math.abs(mesh.nodes[2 * node] - 0.5) > 0.1)],
  ])('as a truss, follows a small rigid motion of its outline, in %s', (_, free) => {
    const rigid = mesh.nodes.map((_, i) => (i % 2 ? 2 + mesh.nodes[i - 1] : 3 - mesh.nodes[i + 1]));
    solve('truss', free, rigid).forEach((value, i) => expect(value).toBeCloseTo(rigid[i], 10));
  });

  it('as edge springs, satisfies Batina’s equation', () => {
    const shift = solve('edge', inner, mesh.nodes.map(Math.cos));
    const force = new Float64Array(shift.length);
    mesh.cells.forEach((a, use) => {
      const b = mesh.cells[use % 4 === 3 ? use - 3 : use + 1];
      const stiffness = distance(pointAt(mesh.nodes, a), pointAt(mesh.nodes, b)) ** -2;
      for (const axis of [0, 1]) force[2 * a + axis] += stiffness * (shift[2 * b + axis] - shift[2 * a + axis]);
    });
    for (const node of inner) expect(Math.hypot(...pointAt(force, node))).toBeLessThan(1e-10);
  });
});

describe.each(['truss', 'edge'])('%s springs', (springs) => {
  it.each([
    ['an O-mesh', oMesh(), both],
    ['thin triangles', oMesh({ triangles: true }), both],
    ['a thin wake in pitch', groundMesh(1), pitch(20)],
    ['a plunge through four fifths of the gap', groundMesh(0.7), plunge(0.5)],
    ['a pitch 0.1 chord above the ground', groundMesh(0.1), pitch(4)],
  ])('keep every corner open: %s', (_, mesh, kinematics) => {
    const motion = move(mesh, kinematics, { springs });
    expect(obstacle(mesh, motion)).toBeUndefined();
    expect(worstCorner(mesh, motion)).toBeGreaterThan(0.1);
  });
});

describe('a spring mesh', () => {
  const mesh = oMesh();
  const cells = Array.from({ length: cellCount(mesh) }, (_, cell) => cell);
  const beyond = (radius) => cells.filter((cell) => Math.hypot(...pointAt(mesh.nodes, mesh.cells[4 * cell])) > radius);
  const cornersOf = (some) => some.flatMap((cell) => [...mesh.cells.subarray(4 * cell, 4 * cell + 4)]);
  const motion = move(mesh, both, { frozen: beyond(6) });
  const largestGap = (nodes, some, where) =>
    Math.max(...some.map((node) => distance(pointAt(nodes, node), where(pointAt(mesh.nodes, node)))));

  it('carries the wall layers rigidly and leaves frozen cells exactly still', () => {
    const nodes = placed(mesh, motion, 1);
    const wallLayers = cells.filter((cell) => cell % 48 < 15);
    expect(largestGap(nodes, cornersOf(wallLayers), rigidMap(both, oscillation(both)(1)))).toBeLessThan(1e-15);
    expect(largestGap(nodes, cornersOf(beyond(6)), (rest) => rest)).toBe(0);
  });

  it('does not depend on the mesh’s units', () => {
    const millimetres = { ...mesh, nodes: mesh.nodes.map((value) => 1000 * value) };
    const scaled = placed(millimetres, move(millimetres, { ...pitch(20), axis: [250, 0] }), 1);
    const nodes = placed(mesh, move(mesh, pitch(20)), 1);
    expect(Math.max(...nodes.map((value, i) => Math.abs(value - scaled[i] / 1000)))).toBeLessThan(1e-9);
  });

  it('names the cell, its place and the phase when it cannot follow', () => {
    expect(obstacle(mesh, move(mesh, plunge(2), { frozen: beyond(1.5) }))).toMatch(
      /cannot follow the motion: cell \d+, at \(.+, .+\), turns inside out at phase (90|270) degrees/,
    );
  });

  it('names the ground when the body would strike it', () => {
    const low = groundMesh(0.2);
    expect(obstacle(low, move(low, pitch(20)))).toMatch(/strike "ground" near \(0\.9.*by phase 5\d degrees/);
  });

  it('refuses a body that is unknown, or joined to something still', () => {
    expect(() => move(mesh, both, { moving: ['wing'] })).toThrow(/no boundary "wing".*upper/);
    expect(() => move(mesh, both, { moving: ['upper'] })).toThrow(/touches "lower"/);
    expect(() => move(mesh, both, { frozen: cells })).toThrow(/touches the absorbing layer/);
  });
});

describe('a flap', () => {
  const mesh = groundMesh(0.5);
  const wall = [...boundary(mesh, 'upper'), ...boundary(mesh, 'lower')].filter((_, end) => end % 2 === 0);
  const outline = wall.map((node) => pointAt(mesh.nodes, node));
  const hinge = hingeOf(outline, { leadingEdge: [0, 0], aft: [1, 0] }, 0.7);
  const kinematics = { ...pitch(5), plunge: { amplitude: 0.05 }, flap: { amplitude: 25 } };
  const pose = oscillation(kinematics)(1);
  const motion = springMotion(mesh, {
    moving: ['upper', 'lower'],
    springs: 'truss',
    pivot: frame,
    hinge,
    poses: [pose],
  });

  it('turns rigidly about its hinge, on a body that moves', () => {
    const nodes = placed(mesh, motion, pose);
    const withBody = rigidMap(frame, pose);
    const withFlap = rigidMap({ ...frame, axis: [0.7, 0] }, { pitch: pose.flap, plunge: 0 });
    const misses = (from, to, map) =>
      wall.flatMap((node, k) =>
        outline[k][0] > from && outline[k][0] < to ? distance(pointAt(nodes, node), map(outline[k])) : [],
      );
    for (const part of [misses(-1, 0.62, withBody), misses(0.78, 2, (point) => withBody(withFlap(point)))]) {
      expect(part.length).toBeGreaterThan(4);
      expect(Math.max(...part)).toBeLessThan(1e-12);
    }
    expect(obstacle(mesh, move(mesh, kinematics, { hinge }))).toBeUndefined();
  });

  it.each([
    ['pitch', 180 / Math.PI],
    ['plunge', 1],
    ['flap', 180 / Math.PI],
  ])('moves each node by its derivative in %s', (coordinate, unit) => {
    const [less, more] = [-1e-6, 1e-6].map((by) =>
      placed(mesh, motion, { ...pose, [coordinate]: pose[coordinate] + by * unit }),
    );
    const derivative = motion.derivative(coordinate, pose);
    const misses = more.map((value, k) => Math.abs((value - less[k]) / 2e-6 - derivative(k >> 1)[k % 2]));
    expect(Math.max(...misses)).toBeLessThan(1e-7);
  });
});

describeShared('published meshes', () => {
  it.each(['mesh_NACA0012_inv.su2', 'mesh_RAE2822_turb.su2', 'n0012_225-65.su2'])(
    '%s follows 20 degrees of pitch with half a chord of plunge',
    (file) => {
      const { mesh } = readMesh(readFileSync(shared(`data/meshes/${file}`)), file);
      const moving = mesh.boundaries.map(({ name }) => name).filter((name) => /airfoil/i.test(name));
      for (const springs of ['truss', 'edge']) {
        expect(worstCorner(mesh, move(mesh, both, { moving, springs }))).toBeGreaterThan(0.3);
      }
    },
  );
});
