import { dot } from '../../mesh/face.js';
import { frictionVelocity, typicalLayer } from '../../physics/wall-law.js';
import { clamp, type Equations, type Local, inTransition, type Site } from '../equations.js';
import { type Gas, streamSpeed } from '../viscosity.js';

/**
 * Menter's shear-stress transport model of 1994, with the sustaining terms of Spalart and Rumsey (2007): SST-V-sust-m, in
 * NASA's names, whose production comes from the vorticity. The second unknown is the logarithm of omega (Bassi et al.
 * 2005), which spans eight orders in a layer.
 */

const BETA_STAR = 0.09;
const A1 = 0.31;
const KAPPA = 0.41;

type Constants = Record<'sigmaK' | 'sigmaOmega' | 'beta' | 'gamma', number>;

function constants(sigmaK: number, sigmaOmega: number, beta: number): Constants {
  return { sigmaK, sigmaOmega, beta, gamma: beta / BETA_STAR - (sigmaOmega * KAPPA ** 2) / Math.sqrt(BETA_STAR) };
}

const INNER = constants(0.85, 0.5, 0.075);
const OUTER = constants(1, 0.856, 0.0828);

/** The most that k may be made, over the rate at which it is destroyed. */
const MOST_PRODUCTION = 20;

/** The turbulence of the stream, in its speed and the chord. The sustaining terms keep it from decaying on its way in. */
const AMBIENT = { k: 1e-6, omega: 5 };

/** The unknowns are k over this share of the stream's speed squared, and the logarithm of omega over this number. */
const UNIT = { k: 0.01, logOmega: 10 };

const asUnknowns = (k: number, omega: number): number[] => [k / UNIT.k, Math.log(omega) / UNIT.logOmega];

/** For a positive argument. */
const tanh = (x: number): number => 2 / (1 + Math.exp(-2 * x)) - 1;

interface Turbulent {
  /** On the way to a solution it may be negative, and then counts as none. */
  k: number;
  omega: number;
  /** The cross-diffusion over rho omega, and the blending function F1. */
  crossing: number;
  inner: number;
  /** The eddy viscosity over rho k: 1 / omega, or less where the shear stress is limited. */
  time: number;
}

function turbulenceAt(at: Local): Turbulent {
  const [energy, logOmega] = at.scalars;
  const speed = streamSpeed(at.gas);
  const k = UNIT.k * speed ** 2 * Math.max(energy.value, 0);
  const omega = speed * Math.exp(UNIT.logOmega * logOmega.value);
  const slopes = UNIT.k * speed ** 2 * UNIT.logOmega * dot(energy.gradient, logOmega.gradient);
  // As in Wilcox's model of 2006, it is never a sink. That moves loads by 0.03 %, and spares Newton's method a runaway.
  const crossing = (2 * OUTER.sigmaOmega * Math.max(slopes, 0)) / omega;

  // The arguments of the blending functions are squared, so that no root of k is taken.
  const perRate = 1 / (omega * at.wallDistance ** 2);
  const eddies = (k * perRate) / (BETA_STAR ** 2 * omega);
  const sublayer = ((500 * at.viscosity * perRate) / at.rho.value) ** 2;
  const edge = ((4 * OUTER.sigmaOmega * k * perRate) / (crossing + 1e-20)) ** 2;
  const inner = tanh(Math.min(Math.max(eddies, sublayer), edge, 10) ** 2);
  const inLayer = tanh(Math.min(Math.max(4 * eddies, sublayer), 100));
  return { k, omega, crossing, inner, time: A1 / Math.max(A1 * omega, Math.abs(at.vorticity) * inLayer) };
}

const blended = ({ inner }: Turbulent, name: keyof Constants): number =>
  OUTER[name] + inner * (INNER[name] - OUTER[name]);

const eddyViscosityOf = ({ rho }: Local, { k, time }: Turbulent): number => rho.value * k * time;

function diffusivitiesOf(at: Local, turbulent: Turbulent): number[] {
  const eddy = eddyViscosityOf(at, turbulent);
  return (['sigmaK', 'sigmaOmega'] as const).map((name) => at.viscosity + blended(turbulent, name) * eddy);
}

/**
 * This share of omega's production comes from the strain, which in a shear layer equals the vorticity. Just outside the
 * layer at a nose the vorticity is only the mesh's error, and Newton's method would chase an omega that followed it.
 */
const BY_STRAIN = 0.03;

function strainSquared({ u, v }: Local): number {
  const [[ux, uy], [vx, vy]] = [u.gradient, v.gradient];
  return (ux - vy) ** 2 + (uy + vx) ** 2;
}

function sources(at: Site): number[] {
  const [energy, logOmega] = at.scalars;
  const [rho, speed] = [at.rho.value, streamSpeed(at.gas)];
  const turbulent = turbulenceAt(at);
  const { k, omega, crossing, inner, time } = turbulent;
  const shearSquared = at.vorticity ** 2;
  const ambientOmega = AMBIENT.omega * speed;

  const shed = (at.viscosity / rho) * shearSquared * inTransition(at);
  const made = at.intermittency * k * Math.min(time * shearSquared, MOST_PRODUCTION * BETA_STAR * omega) + shed;
  const decay = BETA_STAR * (omega * energy.value - (ambientOmega * AMBIENT.k) / UNIT.k);

  const stirring = shearSquared + BY_STRAIN * (strainSquared(at) - shearSquared);
  const net = blended(turbulent, 'gamma') * stirring - blended(turbulent, 'beta') * (omega ** 2 - ambientOmega ** 2);
  const ofLogarithm = diffusivitiesOf(at, turbulent)[1] * UNIT.logOmega * dot(logOmega.gradient, logOmega.gradient);
  return [
    rho * (made / (UNIT.k * speed ** 2) - decay),
    (rho * (net / omega + (1 - inner) * crossing)) / UNIT.logOmega + ofLogarithm,
  ];
}

/** Omega close to a wall, in the stream's speed over the chord. `reynolds` is on the viscosity there. */
const sublayerOmega = (wallDistance: number, reynolds: number): number =>
  6 / (INNER.beta * reynolds * wallDistance ** 2);

/**
 * Omega on a wall, over that of the sublayer one cell from it. Menter has 10. With this, the discrete equation for the
 * logarithm follows the exact sublayer within 3 % from the second cell on, so that friction hardly depends on y+.
 */
const WALL_OMEGA = 60;

function omegaOnWall({ gas, rho, viscosity, wallDistance }: Local): number {
  const omega = WALL_OMEGA * sublayerOmega(2 * wallDistance, (rho.value * streamSpeed(gas)) / viscosity);
  return asUnknowns(0, omega)[1];
}

/**
 * A cold start has more turbulence than its solution will: this k in the stream, and so many times that of a typical
 * layer. With less, k lags behind the shear at the nose, and a section at high lift stalls on the way to its solution.
 */
const INITIAL_K = { stream: 0.01, layer: 3 };

function firstGuess(wallDistance: number, { reynolds }: Gas): number[] {
  const logLayer = frictionVelocity(reynolds) / (Math.sqrt(BETA_STAR) * KAPPA * wallDistance);
  const omega = Math.hypot(AMBIENT.omega, logLayer, sublayerOmega(wallDistance, reynolds));
  const { chi } = typicalLayer(wallDistance, reynolds);
  const eddy = chi ** 3 / (chi ** 2 + 100) / reynolds;
  return asUnknowns(INITIAL_K.stream + INITIAL_K.layer * eddy * omega, omega);
}

const STREAM = asUnknowns(AMBIENT.k, AMBIENT.omega);

/**
 * At the edge of a layer, omega answers to the least change of the shear and to relative changes of a tiny k, and moves
 * nothing else. So both equations count for little in a linear solve, and that of k by its relative error.
 */
const SHARE = 0.03;

export const sst: Equations = {
  name: 'sst',
  viscous: true,
  scalars: [
    {
      name: 'turbulent kinetic energy',
      freeStream: () => STREAM[0],
      onWall: () => 0,
      seed: 1e-4,
      weight: { share: SHARE, floor: 1e-3 },
      step: (value, wanted) => clamp(wanted, -0.99 * Math.abs(value) - 1e-6, Math.abs(value) + 0.5),
    },
    {
      name: 'logarithm of omega',
      freeStream: () => STREAM[1],
      nearWall: ({ reynolds }, wallDistance) => asUnknowns(0, AMBIENT.omega + sublayerOmega(wallDistance, reynolds))[1],
      onWall: omegaOnWall,
      weight: { share: SHARE, floor: 0.3 },
      step: (_, wanted) => clamp(wanted, -1 / UNIT.logOmega, 1 / UNIT.logOmega),
    },
  ],
  diffusivities: (at) => diffusivitiesOf(at, turbulenceAt(at)),
  sources,
  turbulence: { eddyViscosity: (at) => eddyViscosityOf(at, turbulenceAt(at)), firstGuess, beginsLaminar: true },
};
