import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distance, pointAt } from '../../src/geometry/point.js';
import { chordLine, findBodies } from '../../src/mesh/bodies.js';
import { gridMesh } from '../support/mesh-data.js';

/** A four-digit section in Selig order. Its trailing edge is open, with three nodes on the base, if `blunt`. */
function naca(camber, thickness, blunt = false, sides = 40) {
  const points = Array.from({ length: 2 * sides + 1 }, (_, i) => {
    const x = (1 + Math.cos((Math.PI * i) / sides)) / 2;
    const last = blunt ? 0.1015 : 0.1036;
    const half =
      5 * thickness * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - last * x ** 4);
    const bend = camber / (x < 0.4 ? 0.16 : 0.36);
    const [offset, slope] = [i < sides ? half : -half, Math.atan(2 * bend * (0.4 - x))];
    return [x - offset * Math.sin(slope), camber - bend * (x - 0.4) ** 2 + offset * Math.cos(slope)];
  });
  const [upper, lower] = [points[0], points.at(-1)];
  const base = [0.2, 0.45, 0.8].map((t) => lower.map((x, axis) => x + t * (upper[axis] - x)));
  return blunt ? [...points, ...base] : points.slice(0, -1);
}

/** Only the wall of a mesh round an outline, numbered from point `first` and split into two names. */
function wallRound(outline, first = 0) {
  const points = [...outline.slice(first), ...outline.slice(0, first)];
  const pairs = points.flatMap((_, i) => [(i + 1) % points.length, i]);
  const boundaries = [pairs.slice(0, 4), pairs.slice(4)].map((edges, i) => ({
    name: 'ab'[i],
    edges: Int32Array.from(edges),
  }));
  const mesh = { nodes: Float64Array.from(points.flat()), boundaries };
  const [body, ...others] = findBodies(mesh, ['wall', 'slip']);
  expect([body.names, body.closed, others]).toEqual([['a', 'b'], true, []]);
  return { points: [...body.nodes].map((node) => pointAt(mesh.nodes, node)), ...chordLine(mesh, body) };
}

const miss = (line, nose, tail) => Math.max(distance(line.leadingEdge, nose), distance(line.trailingEdge, tail));

const SECTIONS = {
  'NACA 0012': naca(0, 0.12),
  'blunt NACA 0012': naca(0, 0.12, true),
  'NACA 4412': naca(0.04, 0.12),
  'blunt NACA 6421': naca(0.06, 0.21, true),
  'a flatback': naca(0, 0.3, true).map(([x, y]) => [x, y + x * (x < 1 ? 0.08 * Math.sign(y) : (0.08 / 0.00315) * y)]),
  'a diamond': [1, 0.5, 0, 0.5].map((x, i) => [x, [0, 0.05, 0, -0.05][i]]),
};

describe('closed bodies', () => {
  it.each(Object.keys(SECTIONS))('%s is in Selig order, with its chord from (0, 0) to (1, 0)', (name) => {
    const body = wallRound(SECTIONS[name], 3);
    expect(body.points).toEqual(SECTIONS[name]);
    expect(miss(body, [0, 0], [1, 0])).toBeLessThan(1e-12);
  });

  it.each(Object.keys(SECTIONS))('the chord of %s follows shifts, scaling, renumbering and rotation', async (name) => {
    const outline = SECTIONS[name];
    const cambered = /4412|6421/.test(name);
    const follows = (degrees, power, shift, first) => {
      const [cos, sin, scale] = [Math.cos(degrees / 57.3), Math.sin(degrees / 57.3), 10 ** power];
      const move = ([x, y]) => [scale * (x * cos - y * sin + shift), scale * (x * sin + y * cos - shift)];
      const body = wallRound(outline.map(move), first);
      expect(body.points[0]).toEqual(move(outline[0]));
      // Once rotated, a cambered section's nose is the point farthest from its tail, a little above the mean line's end.
      const rotatedCamber = cambered && degrees !== 0;
      expect(miss(body, move([0, 0]), move([1, 0])) / scale).toBeLessThan(rotatedCamber ? 0.02 : 1e-9);
      expect(Math.abs(body.chord / scale - 1)).toBeLessThan(rotatedCamber ? 3e-3 : 1e-9);
    };
    const within = (limit) => fc.integer({ min: -limit, max: limit });
    await fc.assert(fc.property(within(45), within(3), within(20), fc.nat(outline.length - 1), follows), {
      seed: 7,
      numRuns: 40,
    });
  });

  it('finds a nose that lies between two nodes', () => {
    expect(miss(wallRound(naca(0, 0.12).toSpliced(40, 1)), [0, 0], [1, 0])).toBeLessThan(3e-4);
  });

  it('gives a cylinder its horizontal diameter, wherever its nodes lie', () => {
    const circle = Array.from({ length: 31 }, (_, i) => [Math.cos, Math.sin].map((f) => 3 + 2 * f(0.1 + i / 5)));
    expect(miss(wallRound(circle), [1, 3], [5, 3])).toBeLessThan(1e-12);
  });
});

describe('open bodies', () => {
  const summary = (kinds) => findBodies(gridMesh(2, 1), kinds).map((b) => `${b.names} ${b.closed} ${b.nodes}`);

  it('are the chains of wall, with the fluid on their left', () => {
    expect(summary(['wall', 'slip', 'ground', 'inflow'])).toEqual(['bottom,right false 0,1,2,5']);
    expect(summary(['wall', 'outflow', 'wall', 'inflow']).sort()).toEqual(['bottom false 0,1,2', 'top false 5,4,3']);
  });

  it('include the walls of a box', () => {
    expect(summary(['wall', 'wall', 'wall', 'wall'])).toEqual(['bottom,right,top,left false 0,1,2,5,4,3,0']);
  });
});
