import { CONDITIONS, isSolid } from '../../boundary/states.js';
import { type Arguments, kernel, phased, single, variants } from '../../compute/kernel.js';
import { load, store, sumOver, zeros } from '../../compute/records.js';
import { GAS_WIDTH, widthOf } from '../../equations/equations.js';
import { EQUATIONS, WIDTHS } from '../../equations/models.js';
import { GAS } from '../../equations/viscosity.js';
import { fluxOutOfFrame, intoFrame } from '../../flux/frame.js';
import { kappasAt, type Limiter, LIMITERS, musclStep, slopeOf, viewsOf } from '../../flux/reconstruction.js';
import { INTERFACE_FLUXES, type InterfaceModel } from '../../flux/models.js';
import { difference, type Face, loadFace, SIDES } from '../../mesh/face.js';
import { eulerFlux, type GasState } from '../../physics/gas.js';
import { justInside } from '../boundary-values.js';
import { asGas, type Cell, FIELDS, loadCell, pressuresOf, scalarsOf } from '../cells.js';
import { BOUNDARY, FACES } from '../fields.kernels.js';
import { scalarGains, SOURCES, wallDistanceBetween } from '../scalars.js';
import { boundaryFlux, type FaceInFlow, interiorFlux } from './fluxes.js';
import { dampingOf, DISSIPATION, dissipationAt, RECONSTRUCTION } from './tuning.js';

export const FACES_IN_FLOW = { ...FACES, wallDistance: 'f64' } as const;

/** A face and the numbers of its cells: two, or at the boundary the same one twice. */
export function faceAt(args: Arguments<typeof FACES_IN_FLOW>, index: number, sides = [0, 1]): [FaceInFlow, number[]] {
  const pair = sides.map((side) => args.faceCells[2 * index + side]);
  return [{ ...loadFace(args.faceGeometry, index), wallDistance: wallDistanceBetween(args.wallDistance, pair) }, pair];
}

const SCHEME = { ...GAS, ...FIELDS, ...FACES_IN_FLOW, ...RECONSTRUCTION, ...DISSIPATION, fluxes: 'f64' } as const;
type Scheme = Arguments<typeof SCHEME>;

/** The states on each side of a face. Density and pressure never fall far below those of both cells. */
function faceStates(limiter: Limiter, args: Scheme, face: Face, [left, right]: Cell[]): GasState[] {
  const low = asGas(left.map(({ value }, k) => Math.min(value, right[k].value)));
  const scale = 1 / (low.rho * low.p);
  const [perRho, perP] = [low.p * scale, low.rho * scale];
  const perSpeed = low.rho * perP;
  const weights = [perRho ** 2, perSpeed, perSpeed, perP ** 2];
  const kappas = kappasAt(face, args.kappa);
  return viewsOf(face).map((view, side) => {
    const [own, other] = side === 0 ? [left, right] : [right, left];
    const slopes = weights.map((_, k) => slopeOf(own[k], other[k].value, ...view));
    const kept = args.slope * limiter(slopes, weights, args.threshold);
    const gas = asGas(slopes.map((slope, k) => own[k].value + musclStep(slope, kept, kappas[side])));
    return { ...gas, rho: Math.max(gas.rho, 0.5 * low.rho), p: Math.max(gas.p, 0.5 * low.p) };
  });
}

const storeFlux = ({ fluxes }: Scheme, index: number, { length }: Face, flux: number[]): void =>
  store(
    fluxes,
    index,
    flux.map((part) => part * length),
  );

export const INTERIOR_CHOICES = { model: Object.keys(INTERFACE_FLUXES) as InterfaceModel[], equations: EQUATIONS };

const LIMITED = { ...INTERIOR_CHOICES, limiter: ['van-albada', 'minmod'] } as const;

export const interiorFluxes = variants(LIMITED, (choice) =>
  phased(
    kernel('interiorFluxes', SCHEME, (args, index) => {
      const { equations } = choice;
      const [face, pair] = faceAt(args, index);
      const cells = pair.map((cell) => loadCell(args, cell, widthOf(equations)));
      const sides = faceStates(LIMITERS[choice.limiter], args, face, cells);
      const dissipation = dissipationAt(args, equations.viscous, face, pressuresOf(cells));
      storeFlux(args, index, face, interiorFlux(choice, args, face, cells, sides, dissipation));
    }),
  ),
);

/** Across the thin cells of a boundary layer, rounding would drown what flows along them. */
export const roughFluxes = variants(
  { ...LIMITED, equations: EQUATIONS.filter(({ viscous }) => !viscous) },
  (choice) => ({
    ...single(interiorFluxes(choice)),
    name: 'roughFluxes',
  }),
);

export const BOUNDARY_CHOICES = { condition: CONDITIONS, equations: EQUATIONS };

export const boundaryFluxes = variants(BOUNDARY_CHOICES, (choice) =>
  kernel('boundaryFluxes', { ...SCHEME, ...BOUNDARY, traction: 'f64' }, (args, index) => {
    const [face, [inside]] = faceAt(args, index, [0, 0]);
    const cell = loadCell(args, inside, widthOf(choice.equations));
    const edge = index - args.interiorFaces;
    const [atFace, target] = [justInside(face, cell, args), asGas(load(args.targets, edge, 4))];
    const { flux, pressure } = boundaryFlux(choice, args, face, cell, atFace, target, dampingOf(args));
    storeFlux(args, index, face, flux);
    if (!isSolid(choice.condition)) return;
    store(args.traction, edge, [pressure, flux[1] - pressure * face.nx, flux[2] - pressure * face.ny]);
  }),
);

export const sumFluxes = variants({ equations: EQUATIONS }, ({ equations }) =>
  phased(
    kernel('sumFluxes', { ...SOURCES, ...SIDES, fluxes: 'f64', residual: 'f64' }, (args, cell) => {
      const width = widthOf(equations);
      const outflow = sumOver(args.sideStart[cell], args.sideStart[cell + 1], width, (k) =>
        load(args.fluxes, args.sideFace[k], width).map((flux) => flux * args.sideSign[k]),
      );
      store(args.residual, cell, difference(outflow, [...zeros(GAS_WIDTH), ...scalarGains(equations, args, cell)]));
    }),
  ),
);

export const fluxAlong = variants({ width: WIDTHS }, ({ width }) =>
  kernel(
    'fluxAlong',
    { nx: 'real', ny: 'real', listed: 'i32', primitives: 'f64', gamma: 'real', flux: 'f64' },
    (args, index) => {
      const values = load(args.primitives, args.listed[index], width);
      const frame = { nx: args.nx, ny: args.ny, speed: 0 };
      const euler = fluxOutOfFrame(eulerFlux(intoFrame(asGas(values), frame), args.gamma), frame);
      store(args.flux, index, [...euler, ...scalarsOf(values).map((carried) => carried * euler[0])]);
    },
  ),
);
