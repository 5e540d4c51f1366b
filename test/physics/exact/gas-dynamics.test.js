import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { diamondPressures } from '../../../src/physics/exact/diamond.js';
import { expansionFan, prandtlMeyerAngle } from '../../../src/physics/exact/isentropic.js';
import { exactRiemann } from '../../../src/physics/exact/riemann.js';
import { billigStandOff, normalShock, obliqueShock, pitotPressureRatio } from '../../../src/physics/exact/shock.js';
import { eulerFlux, toConserved } from '../../../src/physics/gas.js';

const gas = (rho, u, p, v = 0) => ({ rho, u, v, p });

describe('the exact Riemann solver', () => {
  // Toro (2009), tables 4.1 and 4.3, as recalled: p*, u* and the densities either side of the contact.
  it.each([
    [gas(1, 0, 1), gas(0.125, 0, 0.1), [0.30313, 0.92745, 0.42632, 0.26557]],
    [gas(1, -2, 0.4), gas(1, 2, 0.4), [0.00189, 0, 0.02185, 0.02185]],
    [gas(1, 0, 1000), gas(1, 0, 0.01), [460.894, 19.5975, 0.57506, 5.99924]],
    [gas(1, 0, 0.01), gas(1, 0, 100), [46.095, -6.19633, 5.99242, 0.57511]],
    [gas(5.99924, 19.5975, 460.894), gas(5.99242, -6.19633, 46.095), [1691.64, 8.68975, 14.2823, 31.0426]],
  ])('has the star region of Toro’s test %#', (left, right, published) => {
    const [before, after] = [-0.01, 0.01].map((offset) => exactRiemann(left, right, 1.4)(published[1] + offset));
    [before.p, after.u, before.rho, after.rho].forEach((value, i) =>
      expect(Math.abs(value - published[i])).toBeLessThan(1e-5 * Math.max(1, Math.abs(value))),
    );
  });

  it.each([
    ['a shock tube', gas(0.445, 0.698, 3.528, 1), gas(0.5, 0, 0.571, -2), 5 / 3],
    ['a vacuum', gas(1, -4, 0.4), gas(2, 4, 0.3), 1.4],
  ])('conserves mass, momentum and energy through %s', (_, left, right, gamma) => {
    const [reach, samples] = [5, 40000];
    const solution = exactRiemann(left, right, gamma);
    const total = [0, 0, 0, 0];
    for (let i = 0; i < samples; i++) {
      const state = toConserved(solution(reach * ((2 * i + 1) / samples - 1)), gamma);
      state.forEach((value, k) => (total[k] += (2 * reach * value) / samples));
    }
    total.forEach((value, k) => {
      const start = reach * (toConserved(left, gamma)[k] + toConserved(right, gamma)[k]);
      expect(value).toBeCloseTo(start + eulerFlux(left, gamma)[k] - eulerFlux(right, gamma)[k], 2);
    });
  });
});

describe('shocks and fans, against the tables of NACA Report 1135, as recalled', () => {
  it('jumps across a normal shock', () => {
    expect(normalShock(2, 1.4)).toEqual({
      mach: expect.closeTo(0.5774, 4),
      pressureRatio: expect.closeTo(4.5, 10),
      densityRatio: expect.closeTo(2.667, 3),
    });
  });

  it('turns through an oblique shock, up to detachment at 22.97 degrees', () => {
    expect(obliqueShock(2, 10, 1.4)).toMatchObject({
      angle: expect.closeTo(39.31, 2),
      mach: expect.closeTo(1.641, 3),
      pressureRatio: expect.closeTo(1.707, 3),
    });
    expect(obliqueShock(2, 22.97, 1.4).angle).toBeCloseTo(64.3, 0);
    expect(() => obliqueShock(2, 22.98, 1.4)).toThrow(InputError);
  });

  it('gives the pitot pressure', () => {
    expect(pitotPressureRatio(0.8, 1.4)).toBeCloseTo(1.524, 3);
    expect(pitotPressureRatio(3, 1.4)).toBeCloseTo(12.06, 2);
    expect(pitotPressureRatio(5, 1.4)).toBeCloseTo(32.65, 2);
  });

  it('expands round a corner, as far as a vacuum', () => {
    expect(prandtlMeyerAngle(2, 1.4)).toBeCloseTo(26.38, 2);
    const fan = expansionFan(2, 49.757 - 26.38, 1.4);
    expect(fan.mach).toBeCloseTo(3, 3);
    expect(fan.pressureRatio).toBeCloseTo(0.02722 / 0.1278, 3);
    expect(expansionFan(2, 110, 1.4).pressureRatio).toBe(0);
  });

  it('stands a bow shock off a cylinder', () => {
    expect(billigStandOff(3)).toBeCloseTo(0.649, 3);
  });
});

describe('the diamond', () => {
  it('tends to Ackeret’s linear theory', () => {
    const { upper, lower } = diamondPressures({ mach: 2, alpha: 0.02, halfAngle: 0.01 }, 1.4);
    const perDegree = ((1.4 * 4) / Math.sqrt(3)) * (Math.PI / 180);
    const turns = [upper.front, upper.rear, lower.front, lower.rear].map((ratio) => (ratio - 1) / perDegree);
    expect(turns).toEqual([-0.01, -0.03, 0.03, 0.01].map((turn) => expect.closeTo(turn, 4)));
  });

  it('refuses a subsonic face', () => {
    expect(() => diamondPressures({ mach: 2, alpha: 0, halfAngle: 22.9 }, 1.4)).toThrow(/supersonic/);
  });
});
