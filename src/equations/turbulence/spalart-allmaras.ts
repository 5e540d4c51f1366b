import { dot } from '../../mesh/face.js';
import { typicalLayer } from '../../physics/wall-law.js';
import { type Equations, inTransition, type Local, type Site } from '../equations.js';
import type { Gas } from '../viscosity.js';

/**
 * The Spalart-Allmaras model, in the conservative form and with the negative branch of Allmaras, Johnson and Spalart
 * (2012). `chi` is the working viscosity over the molecular one.
 */

const CB1 = 0.1355;
const CB2 = 0.622;
const SIGMA = 2 / 3;
const KAPPA = 0.41;
const CW1 = CB1 / KAPPA ** 2 + (1 + CB2) / SIGMA;
const CW2 = 0.3;
const CW3 = 2;
const CV1 = 7.1;
const CT3 = 1.2;
const CN1 = 16;

/** The free stream's chi, which makes the boundary layer turbulent from the nose on. */
const FREE_STREAM_CHI = 3;

/** The unknown is the working viscosity in units of this many free-stream viscosities. */
const UNIT = 1000;

/** In the midst of transition, the shear makes working viscosity as if chi were greater by this. */
const SEED_CHI = 3;

/**
 * A cold start has this eddy viscosity, in stream speed times chord, beyond a distance `from` the wall. Until the stream
 * has washed it out it keeps the nose turbulent, without which a section at high lift stalls on the way to its solution.
 * Near stall, where there are two solutions, it so picks the attached one.
 */
const INITIAL_EDDY_VISCOSITY = { level: 3e-4, from: 0.002 };

const fv1 = (chi: number): number => chi ** 3 / (chi ** 3 + CV1 ** 3);

/** The eddy viscosity over the molecular one. */
export const eddyRatio = (chi: number): number => (chi > 0 ? chi * fv1(chi) : 0);

/** The diffusion coefficient of the working viscosity, over the molecular viscosity. */
export const diffusionRatio = (chi: number): number =>
  (1 + (chi > 0 ? chi : (chi * (CN1 + chi ** 3)) / (CN1 - chi ** 3))) / SIGMA;

/** What tells one version of the model from another. `nearWall` is the working viscosity over (kappa d)^2. */
export interface Variant {
  modifiedVorticity(vorticity: number, nearWall: number, chi: number): number;
  ft2(chi: number): number;
}

const standard: Variant = {
  modifiedVorticity(vorticity, nearWall, chi) {
    const [cv2, cv3] = [0.7, 0.9];
    const added = nearWall * (1 - chi / (1 + chi * fv1(chi)));
    const floored = (vorticity * (cv2 * cv2 * vorticity + cv3 * added)) / ((cv3 - 2 * cv2) * vorticity - added);
    return vorticity + (added >= -cv2 * vorticity ? added : floored);
  },
  ft2: (chi) => CT3 * Math.exp(-0.5 * chi * chi),
};

/** As Zhuo et al. (2010) use it. */
const withFv3: Variant = {
  modifiedVorticity(vorticity, nearWall, anyChi) {
    const chi = Math.max(anyChi, 1e-4);
    const fv2 = (1 + chi / 5) ** -3;
    const fv3 = ((1 + chi * fv1(chi)) * (1 - fv2)) / chi;
    return vorticity * fv3 + nearWall * fv2;
  },
  ft2: (chi) => 1.1 * Math.exp(-2 * chi * chi),
};

export const VARIANTS = { sa: standard, 'sa-fv3': withFv3 };

export interface Surroundings {
  /** The molecular kinematic viscosity. */
  nu: number;
  vorticity: number;
  wallDistance: number;
}

/** The rates at which the working viscosity `nuTilde` is made and destroyed. */
export function productionAndDestruction(
  variant: Variant,
  nuTilde: number,
  { nu, vorticity: signed, wallDistance }: Surroundings,
): [production: number, destruction: number] {
  const chi = nuTilde / nu;
  const reach = nuTilde / wallDistance ** 2;
  const nearWall = reach / KAPPA ** 2;
  // The corner of the magnitude, on a wake's centre line, is rounded for Newton's sake, far below a boundary layer's vorticity.
  const vorticity = Math.hypot(signed, 0.01 * nearWall);
  const shear = variant.modifiedVorticity(vorticity, nearWall, chi);
  const r = nearWall < 10 * shear ? nearWall / shear : 10;
  const g = r + CW2 * (r ** 6 - r);
  const fw = g * ((g ** 6 + CW3 ** 6) / (1 + CW3 ** 6)) ** (-1 / 6);
  const ft2 = variant.ft2(chi);
  return nuTilde > 0
    ? [CB1 * (1 - ft2) * shear * nuTilde, (CW1 * fw - (CB1 / KAPPA ** 2) * ft2) * reach * nuTilde]
    : [CB1 * (1 - CT3) * vorticity * nuTilde, -CW1 * reach * nuTilde];
}

/**
 * The part of diffusion that is not a divergence, per unit volume, from the squared gradient of the working viscosity
 * and that gradient's product with the density's.
 */
export const crossDiffusion = (
  rho: number,
  nu: number,
  nuTilde: number,
  squared: number,
  withDensity: number,
): number => (CB2 / SIGMA) * rho * squared - nu * diffusionRatio(nuTilde / nu) * withDensity;

const chiAt = ({ gas, rho, scalars: [working], viscosity }: Local): number =>
  (rho.value * working.value * (UNIT * gas.viscosity)) / viscosity;

function source(variant: Variant, at: Site): number {
  const [working] = at.scalars;
  const [rho, unit] = [at.rho.value, UNIT * at.gas.viscosity];
  const [nu, nuTilde] = [at.viscosity / rho, unit * working.value];
  const around = { nu, vorticity: at.vorticity, wallDistance: at.wallDistance };
  const [made, destroyed] = productionAndDestruction(variant, nuTilde, around);
  const [squared, withDensity] = [dot(working.gradient, working.gradient), dot(working.gradient, at.rho.gradient)];
  const seed = CB1 * SEED_CHI * nu * Math.abs(at.vorticity) * inTransition(at);
  const gained = (nuTilde > 0 ? at.intermittency * made : made) + seed;
  return (rho * (gained - destroyed)) / unit + crossDiffusion(rho, nu, nuTilde, unit * squared, withDensity);
}

function firstGuess(wallDistance: number, { reynolds }: Gas): number[] {
  const { level, from } = INITIAL_EDDY_VISCOSITY;
  const ambient = FREE_STREAM_CHI + level * reynolds * Math.min(wallDistance / from, 1);
  return [(ambient + typicalLayer(wallDistance, reynolds).chi) / UNIT];
}

const equationsOf = (name: keyof typeof VARIANTS): Equations => ({
  name,
  viscous: true,
  scalars: [{ name: 'working viscosity', freeStream: () => FREE_STREAM_CHI / UNIT, onWall: () => 0, seed: 1 / UNIT }],
  diffusivities: (at) => [at.viscosity * diffusionRatio(chiAt(at))],
  sources: (at) => [source(VARIANTS[name], at)],
  turbulence: { eddyViscosity: (at) => at.viscosity * eddyRatio(chiAt(at)), firstGuess },
});

export const spalartAllmaras = equationsOf('sa');
export const spalartAllmarasFv3 = equationsOf('sa-fv3');
