import { NO_NODE } from '../../src/mesh/data.js';

/** count + 1 stations from 0 to `length`, whose steps grow geometrically from `first`. */
function stretched(count, first, length) {
  let ratio = 2;
  for (let i = 0; i < 200; i++) ratio = (1 + (length / first) * (ratio - 1)) ** (1 / count);
  return Array.from({ length: count + 1 }, (_, i) => (length * (ratio ** i - 1)) / (ratio ** count - 1));
}

/** Joins blocks of points[i][j] where they coincide, and names the outline by `nameAt(x, y)` of each edge's middle. */
function meshOf(blocks, nameAt, triangles = false) {
  const numbers = new Map();
  const nodes = [];
  const number = (point) => {
    if (!numbers.has(`${point}`)) numbers.set(`${point}`, nodes.push(...point) / 2 - 1);
    return numbers.get(`${point}`);
  };
  const cells = [];
  const outline = new Map();
  for (const points of blocks) {
    for (let i = 1; i < points.length; i++) {
      for (let j = 1; j < points[i].length; j++) {
        const quad = [points[i - 1][j - 1], points[i][j - 1], points[i][j], points[i - 1][j]].map(number);
        const [a, b, c, d] = quad;
        cells.push(...(triangles ? [a, b, c, NO_NODE, a, c, d, NO_NODE] : quad));
        quad.forEach((from, corner) => {
          const to = quad[(corner + 1) % 4];
          if (!outline.delete(`${to},${from}`)) outline.set(`${from},${to}`, [from, to]);
        });
      }
    }
  }
  const named = {};
  for (const [a, b] of outline.values()) {
    (named[nameAt((nodes[2 * a] + nodes[2 * b]) / 2, (nodes[2 * a + 1] + nodes[2 * b + 1]) / 2)] ??= []).push(a, b);
  }
  const boundaries = Object.entries(named).map(([name, edges]) => ({ name, edges: Int32Array.from(edges) }));
  return { nodes: Float64Array.from(nodes), cells: Int32Array.from(cells), boundaries, regions: [] };
}

export function square(count, side) {
  const stations = Array.from({ length: count + 1 }, (_, i) => (side * i) / count);
  return meshOf([stations.map((x) => stations.map((y) => [x, y]))], () => 'outline');
}

/** A conformal O-mesh round a Joukowski section from x = 0 to 1, with a first cell of about 1e-5. */
export function oMesh({ around = 96, out = 48, triangles = false } = {}) {
  const radii = stretched(out, 2e-5, 80).map((step) => 1.1 + step);
  const points = Array.from({ length: around + 1 }, (_, i) =>
    radii.map((radius) => {
      const angle = (-2 * Math.PI * (i % around)) / around;
      const [x, y] = [radius * Math.cos(angle) - 0.1, radius * Math.sin(angle)];
      const inverse = 1 / (x * x + y * y);
      return [(x * (1 + inverse) + 61 / 30) / (121 / 30), (y * (1 - inverse)) / (121 / 30)];
    }),
  );
  return meshOf([points], (x, y) => (Math.hypot(x, y) > 2 ? 'farfield' : y > 0 ? 'upper' : 'lower'), triangles);
}

/** A 12 % biconvex section `height` above the ground. Its wall cells, 1e-5 thick, run on to the far field as a wake. */
export function groundMesh(height) {
  const approach = stretched(20, 0.02, 20).slice(1);
  const chord = Array.from({ length: 41 }, (_, i) => i / 40);
  const stations = [...approach.map((x) => -x).reverse(), ...chord, ...approach.map((x) => 1 + x)];
  const surface = (x) => Math.max(0, 0.24 * x * (1 - x));
  const above = stretched(36, 1e-5 / 20, 1);
  const below = stretched(30, 1e-5 / height, 1).reverse();
  const column = (x, sign, end, fractions) => fractions.map((s) => [x, sign * surface(x) * (1 - s) + end * s]);
  return meshOf(
    [stations.map((x) => column(x, 1, 20, above)), stations.map((x) => column(x, -1, -height, below))],
    (x, y) => (y === -height ? 'ground' : Math.hypot(x, y) > 2 ? 'farfield' : y > 0 ? 'upper' : 'lower'),
  );
}

export function placed(mesh, motion, pose) {
  const nodes = new Float64Array(mesh.nodes.length);
  motion.place(pose, nodes);
  return nodes;
}
