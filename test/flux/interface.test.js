import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fluxOutOfFrame, intoFrame } from '../../src/flux/frame.js';
import { interfaceFlux } from '../../src/flux/interface.js';
import { LATTICES } from '../../src/kinetic/interface/lattices.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const gas = fc.record({ rho: between(0.5, 2), u: between(-3, 3), v: between(-3, 3), p: between(0.5, 2) });
const [streaming, gamma] = [between(0, 1), between(1.1, 3)];
const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 1 });
const expectClose = (actual, expected) => actual.forEach((value, k) => expect(value).toBeCloseTo(expected[k], 10));

describe.each(Object.entries(LATTICES))('the %s flux', (_, lattice) => {
  it('of a uniform gas is the Euler flux, through any moving face', () =>
    forAll(gas, streaming, gamma, between(0, 7), between(-2, 2), (state, share, ratio, angle, speed) => {
      const face = { nx: Math.cos(angle), ny: Math.sin(angle), speed };
      const { rho, u, v, p } = state;
      const normal = u * face.nx + v * face.ny;
      const [mass, energy] = [rho * (normal - speed), p / (rho * (ratio - 1)) + 0.5 * (u * u + v * v)];
      const own = intoFrame(state, face);
      expectClose(fluxOutOfFrame(interfaceFlux(lattice, own, own, { streaming: share, damping: 0.5 }, ratio), face), [
        mass,
        mass * u + p * face.nx,
        mass * v + p * face.ny,
        mass * energy + p * normal,
      ]);
    }));

  it('is the same from either side of the face', () =>
    forAll(gas, gas, streaming, gamma, (left, right, share, ratio) => {
      const turned = (state) => ({ ...state, u: -state.u, v: -state.v });
      // Gases that part at several times the speed of sound leave nothing at the face.
      fc.pre(right.u - left.u < 1);
      const [mass, normal, tangential, energy] = interfaceFlux(
        lattice,
        turned(right),
        turned(left),
        { streaming: share, damping: 0.5 },
        ratio,
      );
      expectClose(
        [-mass, normal, tangential, -energy],
        interfaceFlux(lattice, left, right, { streaming: share, damping: 0.5 }, ratio),
      );
    }));

  it('keeps a shear layer sharp unless it is streamed', () => {
    const sides = [1, -1].map((v) => ({ rho: 1, u: 0, v, p: 1 }));
    expect(interfaceFlux(lattice, ...sides, { streaming: 0, damping: 1 }, 1.4)[2]).toBeCloseTo(0, 14);
    expect(interfaceFlux(lattice, ...sides, { streaming: 1, damping: 1 }, 1.4)[2]).toBeGreaterThan(0.5);
  });
});
