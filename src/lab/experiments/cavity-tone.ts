import { sequence, sum } from '../../compute/records.js';
import { LATTICE_SOUND_SPEED, LATTICE_TEMPERATURE } from '../../kinetic/model.js';
import { last } from '../../observe/signal.js';
import { amplitudeSpectrum, dominantTone } from '../../observe/spectrum.js';
import { appendRow, type Table } from '../../observe/table.js';
import { blasiusVelocity } from '../../physics/exact/blasius.js';
import { experiment } from '../experiment.js';
import { bgk, equilibriumOf, type Kinetics } from '../kinetics.js';
import { selectiveFilter } from '../lattice/filter.js';
import { Lattice, nodeAt, type NodeBox } from '../lattice/lattice.js';
import { rampedTau, withOpenEdges, type EdgeDistance } from '../lattice/open-edge.js';
import { mrt } from '../models/mrt.js';
import { square } from '../models/quadrature.js';
import { real, whole } from '../parameters.js';

/** The momentum thickness of Blasius's layer, over sqrt(nu x / U). */
const BLASIUS_THICKNESS = 0.664;

/** The cavity's depth, in momentum thicknesses. */
const DEPTH = 80;

/**
 * BGK, but for the nodes beside a wall, which keep only the shear stress of their departure from equilibrium, as the
 * paper's wall does. Bounce-back alone is unstable at these viscosities.
 */
function withQuietWalls(tau: number, grid: NodeBox, distance: EdgeDistance): Kinetics {
  const [inside, beside] = [
    bgk(square, rampedTau(tau, grid, distance)),
    mrt({ shear: tau, bulk: 0.5, flux: 0.5, ghost: 0.5 }),
  ];
  const collisions = sequence(grid.columns * grid.rows, (node) => {
    const [x, y] = [node % grid.columns, Math.floor(node / grid.columns)];
    return square.velocities.some(([dx, dy]) => grid.solid?.(x + dx, y + dy)) ? beside : inside;
  });
  return { ...square, relax: (f, step, node) => collisions[node].relax(f, step, node) };
}

/** In lattice units. */
interface Cavity {
  depth: number;
  width: number;
  speed: number;
  viscosity: number;
  filter: number;
}

/** The history of v near the far corner, and of the momentum thickness at the lip, for a layer that comes in so thick. */
function blowOver({ depth, width, speed, viscosity, filter }: Cavity, thickness: number, duration: number): Table {
  const front = Math.round(depth / 2);
  const grid: NodeBox = {
    columns: front + width + depth,
    rows: 2 * depth + 1,
    solid: (x, y) => y === 0 || (y <= depth && (x < front || x >= front + width)),
  };
  const profile = sequence(grid.rows, (y) => {
    const height = Math.max(y - depth - 0.5, 0);
    return [1, height && speed * blasiusVelocity((BLASIUS_THICKNESS * height) / thickness), 0];
  });
  // The top is open. Both ends are held at the layer's profile, and the wake dies in a viscous zone before it leaves.
  const toTop: EdgeDistance = (_x, y) => grid.rows - 1 - y;
  const distance: EdgeDistance = (x, y) => Math.min(grid.columns - 1 - x, toTop(x, y));
  const kinetics = withQuietWalls(viscosity / LATTICE_TEMPERATURE, grid, distance);
  const lattice = new Lattice(kinetics, grid, (_x, y) => profile[y]);
  const [advance, smooth] = [withOpenEdges(lattice, toTop), selectiveFilter(lattice, filter)];
  const above = sequence(depth, (j) => depth + 1 + j);
  const ends = above.flatMap((y) =>
    [0, -1].map((x) => ({ populations: lattice.at(nodeAt(grid, x, y)), held: equilibriumOf(square, profile[y]) })),
  );

  const passage = width / speed;
  const table: Table = {};
  for (let step = 1; step <= duration * passage; step++) {
    advance();
    for (const { populations, held } of ends) populations.set(held);
    smooth();
    if (step % Math.ceil(passage / 50) !== 0) continue;
    const [rho, , momentum] = lattice.moments(nodeAt(grid, front + Math.round(0.8 * width), depth + 1));
    const atLip = above.slice(0, depth >> 2).map((y) => lattice.moments(nodeAt(grid, front - 2, y))[1]);
    const shares = atLip.map((u) => u / last(atLip));
    const atSeparation = sum(shares.map((share) => share * (1 - share)));
    appendRow(table, { time: step / passage, v: momentum / rho / speed, thickness: atSeparation });
    if (!Number.isFinite(rho)) break;
  }
  return table;
}

const lastTwoThirds = (column: number[]): number[] => column.slice(Math.floor(column.length / 3));
const meanThickness = ({ thickness }: Table): number => sum(lastTwoThirds(thickness)) / lastTwoThirds(thickness).length;

export const cavityTone = experiment(
  'The tone of a laminar layer over a cavity, on D2Q9 with open edges and a filter (Ricot, Maillard and Bailly 2002)',
  {
    /** In momentum thicknesses of the layer where it leaves the wall, as is the Reynolds number. */
    length: real(61, 30, 200),
    reynolds: real(240, 20, 3000),
    mach: real(0.044, 0.01, 0.3),
    depthNodes: whole(50, 20, 400),
    filter: real(0.1, 0, 0.4),
    /** In cavity lengths that the stream covers. The tone is measured over the last two thirds. */
    duration: real(12, 1, 500),
  },
  ({ length, reynolds, mach, depthNodes: depth, filter, duration }) => {
    const speed = mach * LATTICE_SOUND_SPEED;
    const wanted = depth / DEPTH;
    const cavity = { depth, width: Math.round(length * wanted), speed, viscosity: (speed * wanted) / reynolds, filter };
    // The layer is only a few nodes thick and grows on its way to the lip, so two short runs find by how much.
    const corrected = (incoming: number): number => (incoming * wanted) / meanThickness(blowOver(cavity, incoming, 2));
    const history = blowOver(cavity, corrected(corrected(wanted)), duration);
    const { time, v } = history;
    const tone = dominantTone(amplitudeSpectrum(lastTwoThirds(time), lastTwoThirds(v)));
    return {
      figures: {
        strouhal: tone?.frequency ?? NaN,
        amplitude: tone?.amplitude ?? NaN,
        lengthOverThickness: cavity.width / meanThickness(history),
      },
      table: { time, v },
    };
  },
);
