import { sequence } from '../../compute/records.js';
import { maxNorm } from '../../compute/vectors.js';
import { LATTICE_SOUND_SPEED } from '../../kinetic/model.js';
import { differences, experiment, relativeError, rms, type Outcome } from '../experiment.js';
import { bgk } from '../kinetics.js';
import { selectiveFilter } from '../lattice/filter.js';
import { Lattice } from '../lattice/lattice.js';
import { rampedTau, squareReflection, withOpenEdges, type EdgeDistance } from '../lattice/open-edge.js';
import { predictorCorrector } from '../lattice/predictor-corrector.js';
import { linearised } from '../linearise.js';
import { D2Q5_SOUND_SPEED } from '../models/acoustic.js';
import { linearEuler } from '../models/linear-euler.js';
import { square } from '../models/quadrature.js';
import { positive, real, whole } from '../parameters.js';
import { gaussian, pulseProfile, withImages } from './pulse.js';

/** A function of the place relative to the middle of a square grid, at every node. */
const sampled = (nodes: number, value: (x: number, y: number) => number): number[] =>
  sequence(nodes * nodes, (node) => value((node % nodes) - nodes / 2, Math.floor(node / nodes) - nodes / 2));

function middleRow(nodes: number, density: number[], exact: number[]): Outcome['table'] {
  const row = (field: number[]): number[] => field.slice((nodes >> 1) * nodes, ((nodes >> 1) + 1) * nodes);
  return { x: sequence(nodes, (i) => i - nodes / 2), density: row(density), exact: row(exact) };
}

export const linearEulerPulse = experiment(
  'A spot of dense gas at rest splits into sound and entropy on D2Q5 (Otte and Frank 2015, equation 22)',
  { nodes: whole(128, 8, 1024), gamma: real(1.4, 1.01, 3) },
  ({ nodes, gamma }) => {
    // The box is 2 wide and the spot exp(-7 r^2), at the temperature of the gas around it.
    const halfWidth = (Math.sqrt(Math.LN2 / 7) * nodes) / 2;
    const steps = Math.round(nodes / 2);
    const spot = withImages((radius) => gaussian(radius, halfWidth), nodes);
    const energy = D2Q5_SOUND_SPEED ** 2 / gamma / (gamma - 1);
    const lattice = new Lattice(bgk(linearEuler(gamma), 0), { columns: nodes, rows: nodes }, (x, y) =>
      [1, 0, 0, energy].map((share) => share * spot(x - nodes / 2, y - nodes / 2)),
    );
    lattice.advance(steps);
    const sound = withImages(pulseProfile(halfWidth, D2Q5_SOUND_SPEED * steps), nodes);
    const exact = sampled(nodes, (x, y) => (1 - 1 / gamma) * spot(x, y) + sound(x, y) / gamma);
    const density = lattice.field(0);
    return { figures: { error: 2 * rms(differences(density, exact)) }, table: middleRow(nodes, density, exact) };
  },
);

export const simplifiedPulse = experiment(
  'A pulse in a stream, by the predictor-corrector for linearised D2Q9 (Song et al. 2022, equation 53)',
  {
    nodes: whole(256, 16, 1024),
    halfWidth: real(8, 1, 100),
    velocity: real(0.3, -0.35, 0.35),
    tau: real(0, 0, 1),
    steps: whole(80, 1, 2000),
  },
  ({ nodes, halfWidth, velocity, tau, steps }) => {
    const start = sampled(
      nodes,
      withImages((radius) => gaussian(radius, halfWidth), nodes),
    );
    const field = Float64Array.from(start.flatMap((density) => [density, density * velocity, 0]));
    predictorCorrector(linearised(square, [[1, velocity, 0]]), { columns: nodes, rows: nodes }, tau, field, steps);
    const solution = withImages(pulseProfile(halfWidth, LATTICE_SOUND_SPEED * steps), nodes);
    const exact = sampled(nodes, (x, y) => solution(x - velocity * steps, y));
    const density = exact.map((_, node) => field[3 * node]);
    return { figures: { error: relativeError(density, exact) }, table: middleRow(nodes, density, exact) };
  },
);

const AMPLITUDE = 1e-3;

/** What the downstream edge returns of a plane pulse that is much longer than its ramp. */
function planeReflection(velocity: number, tau: number): number {
  const [nodes, halfWidth] = [400, 25];
  const grid = { columns: nodes, rows: 3 };
  const distance: EdgeDistance = (x) => Math.min(x, nodes - 1 - x);
  const lattice = new Lattice(bgk(square, rampedTau(tau, grid, distance)), grid, (x) => {
    const rise = AMPLITUDE * gaussian(x - nodes / 2, halfWidth);
    return [1 + rise, velocity + rise * (velocity + LATTICE_SOUND_SPEED), 0];
  });
  const advance = withOpenEdges(lattice, distance);
  const steps = nodes / 2 / (LATTICE_SOUND_SPEED + velocity) + nodes / 4 / (LATTICE_SOUND_SPEED - velocity);
  for (let step = 0; step < steps; step++) advance();
  return maxNorm(lattice.field(0).map((rho) => rho - 1)) / AMPLITUDE;
}

export const openPulse = experiment(
  'A pulse in a stream on D2Q9, which then leaves through open edges (Ricot, Maillard and Bailly 2002, section 5)',
  {
    nodes: whole(100, 24, 1000),
    halfWidth: real(6.25, 1, 100),
    mach: real(0.2, 0, 0.4),
    tau: positive(1.25e-6, 0.5),
    filter: real(0, 0, 0.4),
    steps: whole(30, 1, 2000),
  },
  ({ nodes, halfWidth, mach, tau, filter, steps }) => {
    const velocity = mach * LATTICE_SOUND_SPEED;
    const grid = { columns: nodes, rows: nodes };
    const distance: EdgeDistance = (x, y) => Math.min(x, y, nodes - 1 - x, nodes - 1 - y);
    const lattice = new Lattice(bgk(square, rampedTau(tau, grid, distance)), grid, (x, y) => {
      const rho = 1 + AMPLITUDE * gaussian(Math.hypot(x - nodes / 2, y - nodes / 2), halfWidth);
      return [rho, rho * velocity, 0];
    });
    const [advance, smooth] = [withOpenEdges(lattice, distance), selectiveFilter(lattice, filter)];
    let elapsed = 0;
    const runUntil = (end: number): { density: number[]; exact: number[] } => {
      for (; elapsed < end; elapsed++) {
        advance();
        if (filter > 0) smooth();
      }
      const profile = pulseProfile(halfWidth, LATTICE_SOUND_SPEED * elapsed);
      const exact = sampled(nodes, (x, y) => profile(Math.hypot(x - velocity * elapsed, y)));
      return { density: lattice.field(0).map((rho) => (rho - 1) / AMPLITUDE), exact };
    };
    const { density, exact } = runUntil(steps);
    // By now the crest is well past the middle of every edge, and the reflections of two edges add on the diagonals.
    const late = runUntil(Math.ceil((nodes / 2 + 2 * halfWidth) / (LATTICE_SOUND_SPEED - velocity)));
    const crest = maxNorm(sequence(2 * nodes, (i) => i / 2).map(pulseProfile(halfWidth, nodes / 2)));
    const reflection = maxNorm(differences(late.density, late.exact)) / crest;
    return {
      figures: {
        error: relativeError(density, exact),
        reflection,
        // The released name of the same figure.
        echo: reflection,
        planeReflection: planeReflection(velocity, tau),
        predictedPlaneReflection: squareReflection(velocity),
      },
      table: middleRow(nodes, density, exact),
    };
  },
);
