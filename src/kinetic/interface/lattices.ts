/**
 * The one-dimensional lattices of Yang, Shu and Wu (2012), which have no free parameter: their speeds, like their
 * populations, follow from the moments of the Maxwellian. Each is given for unit density by the flow speed `u` and
 * the squared peculiar speed `c2` = p / rho. The formulas are the paper's with its speeds substituted.
 */

export interface Population {
  share: number;
  speed: number;
}

/** The populations that move forward. Those that move back are the ones that move forward in the mirror image, -u. */
export interface HalfLattice {
  moving: Population[];
  resting: number;
}

export type InterfaceLattice = (u: number, c2: number) => HalfLattice;

/** Equation 2.19: exact to the third moment. */
const d1q3: InterfaceLattice = (u, c2) => {
  const squared = u * u + 3 * c2;
  const speed = Math.sqrt(squared);
  const scale = 1 / squared;
  return { moving: [{ speed, share: 0.5 * scale * (c2 + u * u + u * speed) }], resting: 2 * c2 * scale };
};

/** Equation 2.22: exact to the fifth moment. */
const d1q4: InterfaceLattice = (u, c2) => {
  const gap = Math.sqrt(c2 * (4 * u * u + 6 * c2));
  const slow = Math.sqrt(u * u + 3 * c2 - gap);
  const fast = Math.sqrt(u * u + 3 * c2 + gap);
  const scale = 0.25 / (gap * slow * fast);
  const bias = 2 * c2 * slow * fast;
  return {
    moving: [
      { speed: slow, share: 0.25 + scale * (u * gap * fast + bias) },
      { speed: fast, share: 0.25 + scale * (u * gap * slow - bias) },
    ],
    resting: 0,
  };
};

/** Equation 2.24: exact to the sixth moment. */
const d1q5: InterfaceLattice = (u, c2) => {
  const gap = Math.sqrt(c2 * (4 * u * u + 10 * c2));
  const [second, third, fourth] = [u * u + c2, u * (u * u + 3 * c2), u ** 4 + 6 * u * u * c2 + 3 * c2 * c2];
  const pairs = [-gap, gap].map((offset) => {
    const [own, other] = [u * u + 5 * c2 + offset, u * u + 5 * c2 - offset];
    const speed = Math.sqrt(own);
    const scale = 1 / (4 * own * offset);
    return { speed, even: scale * (fourth - other * second), odd: scale * speed * (third - other * u) };
  });
  return {
    moving: pairs.map(({ speed, even, odd }) => ({ speed, share: even + odd })),
    resting: 1 - 2 * (pairs[0].even + pairs[1].even),
  };
};

export const LATTICES = { d1q3, d1q4, d1q5 };
