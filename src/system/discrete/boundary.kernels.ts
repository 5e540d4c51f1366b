import { type Condition, CONDITIONS, isSolid, wallPressure } from '../../boundary/states.js';
import { kernel, variants } from '../../compute/kernel.js';
import { load, store } from '../../compute/records.js';
import { intoFrame } from '../../flux/frame.js';
import { isIsothermal } from '../../kinetic/model.js';
import { KINETIC_MODELS } from '../../kinetic/models.js';
import { difference, dot, type Face, loadFace } from '../../mesh/face.js';
import { fromConserved, type GasState, toConserved } from '../../physics/gas.js';
import { boundaryGas, justInside } from '../boundary-values.js';
import { asGas, FIELDS } from '../cells.js';
import { BOUNDARY } from '../fields.kernels.js';
import { crossingSpeed, LATTICE_UNITS, prolonged, MODELS, momentsOf, sizeOf } from './lattice.js';
import { readCell, read, write } from './records.js';

/**
 * Boundaries by non-equilibrium extrapolation (Guo, Zheng and Shi 2002): the populations there are the equilibrium of
 * the boundary's gas, plus the departure from equilibrium of the cell inside.
 */

/** Each boundary face has three gases: its cell's, its ghost's, and that in the middle of the face. */
export const EDGE = { states: 3, cell: 0, ghost: 1, face: 2 };

export const edgeStates = variants({ condition: CONDITIONS }, ({ condition }) =>
  kernel(
    'edgeStates',
    { ...BOUNDARY, ...FIELDS, fields: 'int', gamma: 'real', slope: 'real', damping: 'real', edgeGases: 'f64' },
    (args, index) => {
      const { gamma } = args;
      const face = loadFace(args.faceGeometry, index);
      const [start, edge] = [args.faceCells[2 * index] * args.fields, index - args.interiorFaces];
      const target = asGas(load(args.targets, edge, 4));
      const values = read(args.primitives, start, 4);
      const cell = asGas(values);
      const inside = justInside(face, readCell(args, start), args);
      const outside = (own: number[]): GasState => boundaryGas(condition, face, asGas(own), target, gamma);
      const onFace = outside(inside);
      if (isSolid(condition)) {
        const p = wallPressure(intoFrame(asGas(inside), face), args.damping, gamma);
        Object.assign(onFace, { rho: onFace.rho * (p / onFace.p), p });
      }
      const gases = [cell, isSolid(condition) ? outside(values) : cell, onFace];
      store(
        args.edgeGases,
        edge,
        gases.flatMap((gas) => toConserved(gas, gamma)),
      );
    },
  ),
);

const KINDS = ['open', 'slip', 'noSlip'] as const;
type Kind = (typeof KINDS)[number];

export const kindOf = (condition: Condition): Kind => (isSolid(condition) ? (condition as Kind) : 'open');

/** What the gas gives a wall, from the flux of the departures: no mass, no shear if it slips, and heat if it `conducts`. */
function throughWall(
  kind: Kind,
  face: Face,
  gas: GasState,
  departing: number[],
  conducts: boolean,
): { traction: number[]; force: number[]; energy: number } {
  const normal = [face.nx, face.ny];
  const stress = departing.slice(1, 3);
  const viscous = kind === 'slip' ? normal.map((n) => n * dot(stress, normal)) : stress;
  const force = viscous.map((part, k) => part + gas.p * normal[k]);
  const energy = conducts ? departing[3] + gas.p * face.speed : dot(force, [gas.u, gas.v]);
  const traction = kind === 'slip' ? [dot(force, normal), 0, 0] : [gas.p, ...viscous];
  return { traction, force, energy };
}

const EDGES = {
  ...LATTICE_UNITS,
  ...BOUNDARY,
  populations: 'f64',
  stride: 'int',
  edgeGases: 'f64',
  edgeEquilibria: 'f64',
  equilibriumJacobian: 'f64',
  fluxes: 'f64',
  width: 'int',
  traction: 'f64',
} as const;

/** Fills the ghosts' populations, and finds the flux through the boundary and the traction on walls. */
export const edgeFluxes = variants(
  { ...MODELS, kind: KINDS, inEquilibrium: [false, true] },
  ({ model: name, kind, inEquilibrium }) =>
    kernel('edgeFluxes', EDGES, (args, index) => {
      const model = KINETIC_MODELS[name];
      const size = sizeOf(model);
      const face = loadFace(args.faceGeometry, index);
      const edge = index - args.interiorFaces;
      const [inCell, inGhost, onFace] = [EDGE.cell, EDGE.ghost, EDGE.face].map((place) =>
        load(args.edgeEquilibria, EDGE.states * edge + place, size),
      );
      const departure = inEquilibrium
        ? inCell.map(() => 0)
        : difference(read(args.populations, args.faceCells[2 * index] * args.stride, size), inCell);
      write(
        args.populations,
        args.faceCells[2 * index + 1] * args.stride,
        inGhost.map((value, i) => value + departure[i]),
      );

      // At a slip wall, what comes back is the mirror image of what leaves, projected onto the model's velocities.
      const returning = kind === 'slip' ? model.reflect(departure, [face.nx, face.ny]) : departure;
      const speeds = model.velocities.map((c) => crossingSpeed(args, face, c));
      const departing = speeds.map((speed, i) => speed * (speed > 0 ? departure[i] : returning[i]));
      let flux = speeds.map((speed, i) => speed * onFace[i] + departing[i]);
      let moments = momentsOf(model, args, flux);

      if (kind !== 'open') {
        const gas = fromConserved(load(args.edgeGases, EDGE.states * edge + EDGE.face, 4), args.gamma);
        const conducts = kind === 'noSlip' && !isIsothermal(model) && args.targets[4 * edge + 3] > 0;
        const { traction, force, energy } = throughWall(kind, face, gas, momentsOf(model, args, departing), conducts);
        store(args.traction, edge, traction);
        // An isothermal gas pushes harder than its stated pressure, by a constant.
        const surplus = isIsothermal(model) ? 1 - 1 / args.gamma : 0;
        const allowed = [0, force[0] + surplus * face.nx, force[1] + surplus * face.ny, energy];
        const mend = prolonged(model, args.equilibriumJacobian, difference(allowed, moments));
        [flux, moments] = [flux.map((value, i) => value + mend[i]), allowed];
      }
      write(
        args.fluxes,
        index * args.width,
        (inEquilibrium ? moments : flux).map((part) => part * face.length),
      );
    }),
);
