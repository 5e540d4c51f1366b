/** The state of a perfect gas. Units are such that p = rho T. */
export interface GasState {
  rho: number;
  u: number;
  v: number;
  p: number;
}

/** Mass, x and y momentum and total energy, per unit volume; or their fluxes. */
export type Conserved = [mass: number, momentumX: number, momentumY: number, energy: number];

export const temperature = ({ rho, p }: GasState): number => p / rho;

export const soundSpeed = (gas: GasState, gamma: number): number => Math.sqrt(gamma * temperature(gas));

export const machNumber = (gas: GasState, gamma: number): number =>
  Math.sqrt(gas.u * gas.u + gas.v * gas.v) / soundSpeed(gas, gamma);

export function toConserved({ rho, u, v, p }: GasState, gamma: number): Conserved {
  return [rho, rho * u, rho * v, p / (gamma - 1) + 0.5 * rho * (u * u + v * v)];
}

export function fromConserved([rho, momentumX, momentumY, energy]: readonly number[], gamma: number): GasState {
  const volume = 1 / rho;
  const u = momentumX * volume;
  const v = momentumY * volume;
  return { rho, u, v, p: (gamma - 1) * (energy - 0.5 * (momentumX * u + momentumY * v)) };
}

/** The Euler flux along x. */
export function eulerFlux(gas: GasState, gamma: number): Conserved {
  const [, momentumX, momentumY, energy] = toConserved(gas, gamma);
  return [momentumX, momentumX * gas.u + gas.p, momentumY * gas.u, (energy + gas.p) * gas.u];
}

/** The stream along a unit vector. The solver's units make its density and speed of sound 1. */
export const streamAlong = (mach: number, [x, y]: readonly number[], gamma: number): GasState => ({
  rho: 1,
  u: mach * x,
  v: mach * y,
  p: 1 / gamma,
});

/** `angle` is in radians. */
export const freeStream = (mach: number, angle: number, gamma: number): GasState =>
  streamAlong(mach, [Math.cos(angle), Math.sin(angle)], gamma);

/** What turns a stress into a coefficient: the stream's dynamic pressure or, with no stream, 1. */
export function dynamicPressure({ rho, u, v }: GasState): number {
  const pressure = 0.5 * rho * (u * u + v * v);
  return pressure > 0 ? pressure : 1;
}
