import type { Arguments } from '../compute/kernel.js';

/** Sutherland's constant for air, in kelvin. */
export const SUTHERLAND_KELVIN = 110.4;

/** The free stream's gas, and how it carries momentum and heat, as kernels take it. */
export const GAS = {
  gamma: 'real',
  /** The dynamic viscosity of the free stream. */
  viscosity: 'real',
  /** Sutherland's constant over the free stream's temperature; 0 for a viscosity that is constant. */
  sutherland: 'real',
  prandtl: 'real',
  turbulentPrandtl: 'real',
  /** On the chord. */
  reynolds: 'real',
} as const;

export type Gas = Arguments<typeof GAS>;

/** The speed on which the Reynolds number is taken. */
export const streamSpeed = ({ viscosity, reynolds }: Gas): number => viscosity * reynolds;

/** `temperature` is pressure over density. */
export function molecularViscosity({ gamma, viscosity, sutherland }: Gas, temperature: number): number {
  const warmth = gamma * temperature;
  return sutherland > 0
    ? (viscosity * warmth * Math.sqrt(warmth) * (1 + sutherland)) / (warmth + sutherland)
    : viscosity;
}

export const conductivityOf = ({ gamma, prandtl, turbulentPrandtl }: Gas, molecular: number, eddy: number): number =>
  (gamma / (gamma - 1)) * (molecular * (1 / prandtl) + eddy * (1 / turbulentPrandtl));
