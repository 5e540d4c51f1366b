import { expect, it } from 'vitest';
import { FACE } from '../../src/mesh/face.js';
import { separations } from '../../src/observe/separation.js';
import { solve } from '../support/solver.js';

/** The points that are found on an ellipse whose shear, positive towards the tail, is `shear(x, side)`. */
function found(thickness, shear) {
  const count = 200;
  const [faceGeometry, traction] = [new Float64Array(FACE.width * count), new Float64Array(3 * count)];
  const stations = Array.from({ length: count }, (_, face) => {
    const angle = (2 * Math.PI * (face + 0.5)) / count;
    const [x, downstream] = [(1 + Math.cos(angle)) / 2, Math.sign(Math.sin(angle))];
    const inward = [-thickness * Math.cos(angle), -Math.sin(angle)];
    const [nx, ny] = inward.map((part) => part / Math.hypot(...inward));
    const side = downstream > 0 ? 'upper' : 'lower';
    const stress = downstream * shear(x, side);
    faceGeometry.set([nx, ny], FACE.width * face);
    traction.set([1 - x, -stress * ny, stress * nx], 3 * face);
    return { face, x, side, downstream, length: Math.hypot(...inward), onBase: false };
  });
  const points = separations({ faceGeometry, interiorFaces: 0 }, traction, stations, true, { u: 1, v: 0 });
  return points.map(({ side, kind, x }) => `${side} ${kind} ${x.toFixed(2)}`);
}

it('finds a bubble, and not the stagnation point under the nose', () => {
  const shear = (x, side) => (side === 'upper' ? (x - 0.3) * (x - 0.5) : x - 0.02);
  expect(found(0.1, shear)).toEqual(['upper separation 0.30', 'upper reattachment 0.50']);
});

it('finds no reattachment in the last cells', () => {
  const shear = (x, side) => (side === 'upper' ? (x - 0.6) * (x - 0.994) : 1);
  expect(found(0.02, shear)).toEqual(['upper separation 0.60']);
});

it('leaves out both stagnation points of a cylinder, though neither is on its axis', () => {
  const shear = (x, side) => (side === 'upper' ? (0.8 - x) * (0.98 - x) : (x - 0.001) * (0.8 - x));
  expect(found(1, shear)).toEqual(['upper separation 0.80', 'lower separation 0.80']);
});

it('searches every body, and names it', async () => {
  const flow = { mach: 0.3, alpha: 8, reynolds: 1000 };
  const { result } = await solve({ mesh: { file: 'meshes/tandem.msh' }, flow });
  const walls = result.boundaries.filter(({ kind }) => kind === 'wall').map(({ name }) => name);
  expect(walls).toHaveLength(2);
  expect(new Set(result.viscous.separation.map(({ body }) => body))).toEqual(new Set(walls));
});
