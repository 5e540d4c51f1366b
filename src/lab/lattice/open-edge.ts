import { LATTICE_SOUND_SPEED } from '../../kinetic/model.js';
import { localEquilibrium, type RelaxationTime, type Vector } from '../kinetics.js';
import { nodeAt, type NodeBox, type Lattice } from './lattice.js';

/** The continuous relaxation time at an open edge, where an explicit step of the kinetic equation must be stable. */
const EDGE_TAU = 0.5;
const RAMP_NODES = 8;

/** In one step the one-sided differences of a corner would be unstable. */
const SUBSTEPS = 2;
const STAGES = [1 / 4, 1 / 3, 1 / 2, 1];

/** The number of nodes between a node and the nearest open edge. */
export type EdgeDistance = (x: number, y: number) => number;

/** A relaxation time that rises exponentially to the edge's over the last few nodes. */
export function rampedTau(tau: number, { columns, rows }: NodeBox, distance: EdgeDistance): RelaxationTime {
  const times = Float64Array.from({ length: columns * rows }, (_, node) => {
    const depth = distance(node % columns, Math.floor(node / columns));
    return tau + (EDGE_TAU - tau) * (depth < RAMP_NODES ? Math.exp(-depth) : 0);
  });
  return (_f, _equilibrium, node) => times[node];
}

/** Nodes and weights of a derivative along an axis; `outward` is the sign of the side that has no nodes, if one has. */
interface Derivative {
  terms: [node: number, weight: number][];
  outward: number;
}

function derivativeAt(grid: NodeBox, x: number, y: number, dx: number, dy: number): Derivative {
  const node = (j: number): number => nodeAt(grid, x + j * dx, y + j * dy);
  const missing = (j: number): boolean => node(j) !== node(0) + j * (dx + dy * grid.columns);
  const outward = [1, -1].find(missing) ?? 0;
  const weights = outward === 0 ? [-0.5, 0, 0.5] : [1.5, -2, 0.5].map((weight) => outward * weight);
  return { outward, terms: weights.map((weight, j) => [node(outward === 0 ? j - 1 : -outward * j), weight]) };
}

/**
 * The open edge of Ricot, Maillard and Bailly (2002, section 3.2). Its nodes follow the continuous equation by a
 * Runge-Kutta step, with no normal gradient for the populations that come in. The lattice's relaxation time must be
 * `rampedTau`, and no wall may meet the edge. Returns the function that advances the whole lattice by one step.
 */
export function withOpenEdges(lattice: Lattice, distance: EdgeDistance): () => void {
  const { grid, kinetics } = lattice;
  const equilibriumAt = localEquilibrium(kinetics);
  const edge = [...lattice.fluid]
    .filter((node) => distance(...lattice.position(node)) === 0)
    .map((node) => ({
      node,
      axes: [derivativeAt(grid, ...lattice.position(node), 1, 0), derivativeAt(grid, ...lattice.position(node), 0, 1)],
      start: lattice.physical(node),
      rate: lattice.physical(node),
    }));
  const involved = new Set(edge.flatMap(({ axes }) => axes.flatMap(({ terms }) => terms.map(([node]) => node))));
  const f: Vector[] = Array.from({ length: grid.columns * grid.rows });

  /** The interior keeps the values that it had at the start of the step. */
  function evaluate({ node, axes, rate }: (typeof edge)[number]): void {
    const target = equilibriumAt(f[node], node);
    for (let i = 0; i < rate.length; i++) rate[i] = (target[i] - f[node][i]) / EDGE_TAU;
    axes.forEach(({ terms, outward }, axis) => {
      for (const [other, weight] of terms) {
        for (let i = 0; i < rate.length; i++) {
          const speed = kinetics.velocities[i][axis];
          if (speed * outward >= 0) rate[i] -= speed * weight * f[other][i];
        }
      }
    });
  }

  function rungeKutta(step: number): void {
    for (const { node, start } of edge) start.set(f[node]);
    for (const share of STAGES) {
      edge.forEach(evaluate);
      for (const { node, start, rate } of edge) {
        for (let i = 0; i < rate.length; i++) f[node][i] = start[i] + share * step * rate[i];
      }
    }
  }

  return () => {
    for (const node of involved) f[node] = lattice.physical(node);
    for (let substep = 0; substep < SUBSTEPS; substep++) rungeKutta(1 / SUBSTEPS);
    lattice.advance();
    for (const { node } of edge) {
      const target = equilibriumAt(f[node], node);
      const g = lattice.at(node);
      for (let i = 0; i < g.length; i++) g[i] = f[node][i] + (f[node][i] - target[i]) / (2 * EDGE_TAU);
    }
  };
}

/**
 * The share of a long plane wave that the edge returns, when it meets it squarely in a stream of outward `velocity`.
 * What the differences add to an edge node leaves at unit speed, so its density less its outward momentum never changes.
 */
export function squareReflection(velocity: number): number {
  return (1 - velocity - LATTICE_SOUND_SPEED) / (1 - velocity + LATTICE_SOUND_SPEED);
}

/** Advances a row of nodes whose ends have no gradient: what comes in there is a copy of what the neighbour got. */
export function advanceOpenEnded(lattice: Lattice, steps: number): void {
  const last = lattice.grid.columns - 1;
  for (let step = 0; step < steps; step++) {
    lattice.advance();
    lattice.kinetics.velocities.forEach(([speed], i) => {
      const [end, inward] = speed > 0 ? [0, 1] : [last, -1];
      const entered = lattice.at(end + speed)[i];
      for (let depth = 0; depth < Math.abs(speed); depth++) lattice.at(end + inward * depth)[i] = entered;
    });
  }
}
