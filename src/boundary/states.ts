import { type GasState, soundSpeed, temperature } from '../physics/gas.js';

/**
 * The state on a boundary face, from the state just inside it and the `target` that the boundary aims at. All are in
 * the face's frame, with `u` pointing out of the domain.
 */
export type BoundaryState = (inside: GasState, target: GasState, gamma: number) => GasState;

/** Takes from the target just those waves that run into the domain, so that the others leave without an echo. */
const farfield: BoundaryState = (inside, target, gamma) => {
  const [u, c] = [0.5 * (inside.u + target.u), soundSpeed(target, gamma)];
  const impedance = target.rho * c;
  const source = (waveSpeed: number): GasState => (waveSpeed > 0 ? inside : target);
  const [forward, backward, advected] = [source(u + c), source(u - c), source(u)];
  const p = 0.5 * (forward.p + backward.p + impedance * (forward.u - backward.u));
  return { ...atPressure(advected, p, gamma), u: forward.u + (forward.p - p) / impedance };
};

/** A gas brought to another pressure, isentropically for a small change and with a positive density for any. */
function atPressure(gas: GasState, pressure: number, gamma: number): GasState {
  const p = Math.max(pressure, 0.01 * gas.p);
  const strain = (p - gas.p) / (gamma * (p + gas.p));
  return { ...gas, rho: (gas.rho * (1 + strain)) / (1 - strain), p };
}

/** Holds the target's total pressure, total temperature and direction; if it is supersonic, all of it. */
const inflow: BoundaryState = (inside, target, gamma) => {
  const half = 0.5 * (gamma - 1);
  const targetSpeed = Math.hypot(target.u, target.v);
  const [alongU, alongV] = targetSpeed > 0 ? [target.u / targetSpeed, target.v / targetSpeed] : [-1, 0];
  // The outgoing invariant, c + half u, and the total enthalpy give a quadratic for the speed.
  const invariant = soundSpeed(inside, gamma) + half * inside.u;
  const stagnation = gamma * temperature(target) + half * targetSpeed ** 2;
  const [a, b, c] = [half + (half * alongU) ** 2, -invariant * half * alongU, invariant ** 2 - stagnation];
  const speed = (Math.sqrt(Math.max(b * b - a * c, 1e-12)) - b) / a;
  const cooling = (stagnation - half * speed * speed) / (gamma * temperature(target));
  const rho = target.rho * cooling ** (1 / (gamma - 1));
  const subsonic = { rho, u: speed * alongU, v: speed * alongV, p: rho * cooling * temperature(target) };
  return targetSpeed < soundSpeed(target, gamma) ? subsonic : target;
};

/** Holds the target's pressure, unless the flow leaves faster than sound or the whole stream is supersonic. */
const outflow: BoundaryState = (inside, target, gamma) => {
  const c = soundSpeed(inside, gamma);
  const subsonic = { ...atPressure(inside, target.p, gamma), u: inside.u + (inside.p - target.p) / (inside.rho * c) };
  return inside.u < c && Math.hypot(target.u, target.v) < soundSpeed(target, gamma) ? subsonic : inside;
};

const extrapolate: BoundaryState = (inside) => inside;

const slip: BoundaryState = (inside) => ({ ...inside, u: 0 });

/** The target gives the wall's velocity along itself and, unless its pressure is zero, its temperature. */
const noSlip: BoundaryState = (inside, target) => ({
  rho: target.p > 0 ? inside.p / temperature(target) : inside.rho,
  u: 0,
  v: target.v,
  p: inside.p,
});

export const BOUNDARY_STATES = { farfield, inflow, outflow, extrapolate, slip, noSlip };
export type Condition = keyof typeof BOUNDARY_STATES;
export const CONDITIONS = Object.keys(BOUNDARY_STATES) as Condition[];

export const isSolid = (condition: Condition): condition is 'slip' | 'noSlip' =>
  condition === 'slip' || condition === 'noSlip';

/**
 * The pressure on a wall that the gas approaches at `inside.u`: `damping` times the acoustic rise rho c u, in a form
 * that stays positive when the gas recedes.
 */
export function wallPressure(inside: GasState, damping: number, gamma: number): number {
  const rise = (damping * gamma * inside.u) / soundSpeed(inside, gamma);
  return inside.p * (rise + Math.sqrt(1 + rise * rise));
}
