import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pointAt } from '../../src/geometry/point.js';
import { cellArea } from '../../src/mesh/data.js';
import { oscillation, rigidMap } from '../../src/motion/kinematics.js';
import { cyclicLaw } from '../../src/motion/law.js';
import { rigidMotion } from '../../src/motion/mesh-motion.js';
import { obstacleTo } from '../../src/motion/obstacles.js';
import { sinusoidalDeformation } from '../../src/motion/sinusoidal.js';
import { sweptArea } from '../../src/motion/swept-area.js';
import { placed, square } from './meshes.js';

const near = (values) => values.map((value) => expect.closeTo(value, 12));

describe('pitch and plunge', () => {
  const kinematics = {
    axis: [0.25, 0],
    up: [-0.6, 0.8],
    pitch: { amplitude: 30 },
    plunge: { amplitude: 2, phase: 90 },
  };

  const poseAt = oscillation(kinematics);

  it('are sines of the phase', () => {
    expect(poseAt(Math.PI / 6)).toEqual({
      pitch: expect.closeTo(15),
      plunge: expect.closeTo(Math.sqrt(3)),
      flap: 0,
    });
  });

  it('lower the trailing edge in a nose-up pitch, and carry the axis along `up`', () => {
    expect(rigidMap(kinematics, poseAt(Math.PI / 2))([1.25, 0])).toEqual(near([0.25 + Math.sqrt(0.75), -0.5]));
    expect(rigidMap(kinematics, poseAt(0))([0.25, 0])).toEqual(near([-0.95, 1.6]));
  });

  it('carry every node of a rigid mesh', () => {
    const mesh = square(3, 10);
    const nodes = placed(mesh, rigidMotion(mesh, kinematics), poseAt(1));
    for (let node = 0; node < 16; node++) {
      expect(pointAt(nodes, node)).toEqual(near(rigidMap(kinematics, poseAt(1))(pointAt(mesh.nodes, node))));
    }
  });
});

describe('the sinusoidal deformation', () => {
  const mesh = square(20, 10);
  const expected = (phase) =>
    [...mesh.nodes].map((coordinate, i) => {
      const [x, y] = pointAt(mesh.nodes, i >> 1).map((value) => Math.sin((Math.PI * value) / 10));
      return coordinate + x * y * (i % 2 ? 1.5 * Math.sin(2 * phase) : 2 * Math.sin(phase));
    });

  it('follows the published equation, scaled to its rectangle', () => {
    const stretch = (coordinate, i) => (i % 2 ? coordinate / 5 + 1 : 2 * coordinate - 7);
    const rectangle = { nodes: mesh.nodes.map(stretch) };
    expect([...placed(rectangle, sinusoidalDeformation(rectangle), 1)]).toEqual(near(expected(1).map(stretch)));
  });

  it('keeps its outline exactly still and its cells valid', () => {
    const nodes = placed(mesh, sinusoidalDeformation(mesh), 1);
    for (const node of mesh.boundaries[0].edges) expect(pointAt(nodes, node)).toEqual(pointAt(mesh.nodes, node));
    expect(obstacleTo(mesh, sinusoidalDeformation(mesh), cyclicLaw((phase) => phase, 1).course)).toBeUndefined();
  });
});

describe('swept areas', () => {
  it('are positive to the right of an edge, and zero when it is still', () => {
    expect(sweptArea(0, 0, 0, 2, 3, 1, 3, 3)).toBe(6);
    expect(Math.abs(sweptArea(0.1, 0.7, 0.3, 2.9, 0.1, 0.7, 0.3, 2.9))).toBe(0);
  });

  it('sum round any cell to its change of area', async () => {
    const corners = fc.float64Array({ min: -1, max: 1, noNaN: true, minLength: 8, maxLength: 8 });
    const cell = Int32Array.of(0, 1, 2, 3);
    await fc.assert(
      fc.property(corners, corners, (before, after) => {
        const edge = (nodes, a) => [...pointAt(nodes, a), ...pointAt(nodes, (a + 1) % 4)];
        const sum = cell.reduce((total, a) => total + sweptArea(...edge(before, a), ...edge(after, a)), 0);
        expect(sum).toBeCloseTo(cellArea(after, cell, 0) - cellArea(before, cell, 0), 13);
      }),
      { seed: 1 },
    );
  });
});
