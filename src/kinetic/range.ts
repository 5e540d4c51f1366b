import { sum } from '../compute/records.js';
import { machNumber, soundSpeed, temperature, type GasState } from '../physics/gas.js';
import type { KineticModel } from './model.js';

export const flowSpeed = ({ u, v }: GasState): number => Math.hypot(u, v);

const waveSpeed = (gas: GasState, gamma: number): number => flowSpeed(gas) + soundSpeed(gas, gamma);

/** The temperature that a state reaches when it is brought to rest. */
const stagnationTemperature = (gas: GasState, gamma: number): number =>
  temperature(gas) + ((gamma - 1) / (2 * gamma)) * flowSpeed(gas) ** 2;

/** Where a thermal model works, in lattice units, from the linear stability of its upwind scheme. */
export interface Range {
  /** Where to put the geometric mean of a flow's lowest temperature and its highest stagnation temperature. */
  design: number;
  temperature: readonly [low: number, high: number];
  /** The most that flow speed plus sound speed may be. */
  waveSpeed: number;
  mach: number;
}

/** The share of each upper limit that the given states may take, leaving the rest for what the flow adds. */
const HEADROOM = 0.8;

export function withinRange(range: Range): Pick<KineticModel, 'latticeSpeed' | 'outOfRange'> {
  const [low, high] = range.temperature;
  return {
    latticeSpeed(states, gamma) {
      const coldest = Math.min(...states.map(temperature));
      const hottest = Math.max(...states.map((gas) => stagnationTemperature(gas, gamma)));
      const fastest = Math.max(...states.map((gas) => waveSpeed(gas, gamma)));
      const unitTemperature = Math.max(Math.sqrt(coldest * hottest) / range.design, hottest / (HEADROOM * high));
      return Math.max(Math.sqrt(unitTemperature), fastest / (HEADROOM * range.waveSpeed));
    },

    outOfRange(gas, gamma) {
      const [T, mach, wave] = [temperature(gas), machNumber(gas, gamma), waveSpeed(gas, gamma)];
      if (!(gas.rho > 0 && T > 0)) return 'the density or the pressure is not positive';
      if (mach > range.mach) return `the Mach number ${mach.toPrecision(3)} is above ${range.mach}`;
      if (T < low || T > high) return `the lattice temperature ${T.toPrecision(3)} is outside ${low} to ${high}`;
      if (wave <= range.waveSpeed) return undefined;
      return `sound travels at ${wave.toPrecision(3)} lattice speeds, and the model carries at most ${range.waveSpeed}`;
    },
  };
}

/** The share of the populations' magnitudes that may be negative, so that a gamma of 1.67 passes for 5/3. */
const NEGLIGIBLE = 1e-3;

/**
 * Why an entropic model's equilibrium is not positive here, if it is not. The region has no simple bounds, so this
 * looks at the populations themselves. Their moments are still exact, and the model can still carry the state.
 */
export function lostPositivity(model: KineticModel, gas: GasState, gamma: number): string | undefined {
  if (!model.entropic) return undefined;
  const populations = model.equilibrium(gas, gamma);
  const negative = sum(populations.map((f) => Math.max(-f, 0))) / sum(populations.map(Math.abs));
  if (negative <= NEGLIGIBLE) return undefined;
  const [percent, mach, T] = [100 * negative, machNumber(gas, gamma), temperature(gas)].map((x) => x.toPrecision(3));
  return `${percent} % of its equilibrium is negative, at Mach ${mach}, lattice temperature ${T} and gamma ${gamma}`;
}
