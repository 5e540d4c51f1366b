import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LATTICES } from '../../../src/kinetic/interface/lattices.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const forAllGases = (test) => fc.assert(fc.property(between(-6, 6), between(0.3, 3), test), { seed: 1 });

/** The moments of the Maxwellian, by their recurrence. */
const maxwellian = (order, u, c2) =>
  order < 2 ? u ** order : u * maxwellian(order - 1, u, c2) + (order - 1) * c2 * maxwellian(order - 2, u, c2);

/** The forward speeds and shares, and the resting share, as Yang, Shu and Wu (2012) print them. */
const PRINTED = {
  d1q3(u, c2) {
    const d = Math.sqrt(u * u + 3 * c2);
    return [d, (c2 + u * u + u * d) / (2 * d * d), (d * d - c2 - u * u) / (d * d)];
  },
  d1q4(u, c2) {
    const [d1, d2] = [-1, 1].map((sign) => Math.sqrt(u * u + 3 * c2 + sign * Math.sqrt(4 * u * u * c2 + 6 * c2 * c2)));
    const gap = d1 * d1 - d2 * d2;
    const g1 = (-d1 * d2 * d2 - d2 * d2 * u + d1 * u * u + d1 * c2 + u ** 3 + 3 * u * c2) / (2 * d1 * gap);
    const g3 = (d1 * d1 * d2 + d1 * d1 * u - d2 * u * u - d2 * c2 - u ** 3 - 3 * u * c2) / (2 * d2 * gap);
    return [d1, g1, d2, g3, 0];
  },
  d1q5(u, c2) {
    const [s1, s2] = [-1, 1].map((sign) => u * u + 5 * c2 + sign * Math.sqrt(4 * u * u * c2 + 10 * c2 * c2));
    const [d1, d2] = [s1, s2].map(Math.sqrt);
    const fourth = u ** 4 + 6 * u * u * c2 + 3 * c2 * c2;
    const g1 = (s1 * s2 - s1 * u * u - s1 * c2 - s2 * u * u - s2 * c2 + fourth) / (s1 * s2);
    const g2 = (-d1 * s2 * u - s2 * u * u - s2 * c2 + d1 * u ** 3 + 3 * d1 * u * c2 + fourth) / (2 * s1 * (s1 - s2));
    const g4 = (d2 * s1 * u + s1 * u * u + s1 * c2 - d2 * u ** 3 - 3 * d2 * u * c2 - fourth) / (2 * s2 * (s1 - s2));
    return [d1, g2, d2, g4, g1];
  },
};

describe.each([
  ['d1q3', 3, '2.19'],
  ['d1q4', 5, '2.22'],
  ['d1q5', 6, '2.24'],
])('%s', (name, highest, equation) => {
  const lattice = LATTICES[name];

  it(`has the Maxwellian’s moments up to order ${highest}`, () =>
    forAllGases((u, c2) => {
      const { moving, resting } = lattice(u, c2);
      const backward = lattice(-u, c2).moving.map(({ share, speed }) => ({ share, speed: -speed }));
      const populations = [...moving, ...backward, { share: resting, speed: 0 }];
      for (let order = 0; order <= highest; order++) {
        const moment = populations.reduce((sum, { share, speed }) => sum + share * speed ** order, 0);
        expect((moment - maxwellian(order, u, c2)) / (u * u + 5 * c2) ** (order / 2)).toBeCloseTo(0, 12);
      }
    }));

  it(`is the paper’s equation ${equation}`, () =>
    forAllGases((u, c2) => {
      const { moving, resting } = lattice(u, c2);
      const printed = PRINTED[name](u, c2);
      const own = [...moving.flatMap(({ speed, share }) => [speed, share]), resting];
      own.forEach((value, k) => expect(value).toBeCloseTo(printed[k], 11));
    }));
});
