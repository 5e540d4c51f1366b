import { range } from '../geometry/traverses.js';
import { FACE } from '../mesh/face.js';
import type { Volumes } from '../mesh/grid.js';
import { dynamicPressure, type GasState } from '../physics/gas.js';
import type { Flow } from '../system/system.js';
import { dissipationOf, type Scene } from './field.js';
import { streamwise } from './loads.js';

/** A shock is where the Mach number along the rising pressure gradient passes this, and so many cells round that. */
const SHOCK = { mach: 0.95, layers: 3 };

/** The entropy balance ends this share of the bodies' length behind them. */
const NEAR_WAKE = 0.2;

/** @compiled */
export function peakMach({ cells }: Volumes, { width, primitives }: Flow, gamma: number): number {
  let most = 0;
  for (let k = 0; k < cells * width; k += width) {
    most = Math.max(most, ((primitives[k + 1] ** 2 + primitives[k + 2] ** 2) * primitives[k]) / primitives[k + 3]);
  }
  return Math.sqrt(most / gamma);
}

/** Marks so many layers of cells round those that `layerOf` has at 1. */
export function widen({ interiorFaces, faceCells }: Volumes, layerOf: Uint8Array, layers: number): void {
  for (let layer = 1; layer <= layers; layer++) {
    for (let side = 0; side < 2 * interiorFaces; side++) {
      if (layerOf[faceCells[side]] === layer && !layerOf[faceCells[side ^ 1]]) layerOf[faceCells[side ^ 1]] = layer + 1;
    }
  }
}

/** The gas on a face, and the mass that crosses it from left to right in unit time. */
export function crossing(volumes: Volumes, flow: Flow, face: number): { gas: GasState; massFlow: number } {
  const { interiorFaces, faceCells, faceGeometry } = volumes;
  const { width, primitives, gradients } = flow;
  const record = FACE.width * face;
  const [rho, u, v, p] = [0, 1, 2, 3].map((part) => {
    const from = (side: number, arm: number): number => {
      const k = faceCells[2 * face + side] * width + part;
      const step =
        gradients[2 * k] * faceGeometry[record + arm] + gradients[2 * k + 1] * faceGeometry[record + arm + 1];
      return primitives[k] + step / 2;
    };
    // A ghost holds the gas on its boundary face.
    return face < interiorFaces
      ? (from(0, FACE.leftArm) + from(1, FACE.rightArm)) / 2
      : primitives[faceCells[2 * face + 1] * width + part];
  });
  const speed = u * faceGeometry[record + FACE.nx] + v * faceGeometry[record + FACE.ny];
  return { gas: { rho, u, v, p }, massFlow: faceGeometry[record + FACE.length] * rho * speed };
}

/** Above 0 for each cell in or beside a shock (Lovely and Haimes 1999). */
export function shockCells(volumes: Volumes, flow: Flow, gamma: number): Uint8Array {
  const { cells } = volumes;
  const { width, primitives, gradients } = flow;
  const layerOf = new Uint8Array(cells);
  for (let cell = 0, k = 0; cell < cells; cell++, k += width) {
    const px = gradients[2 * k + 6];
    const py = gradients[2 * k + 7];
    const rise = primitives[k + 1] * px + primitives[k + 2] * py;
    const sonic = Math.sqrt(((px * px + py * py) * gamma * primitives[k + 3]) / primitives[k]);
    if (rise > SHOCK.mach * sonic) layerOf[cell] = 1;
  }
  widen(volumes, layerOf, SHOCK.layers);
  return layerOf;
}

/**
 * The drag coefficient of the entropy that a steady flow gains outside its shocks, beyond what its viscosity makes, by
 * Oswatitsch's integral. Only the scheme can have made that. The faces `walls` must be adiabatic. The far wake is left
 * out, since coarse cells mix it at no cost to the body.
 */
export function spuriousDrag(scene: Scene, flow: Flow, walls: number[]): number {
  const { geometry, equations, stream } = scene;
  const { faceCentre } = geometry;
  const [cos, sin] = streamwise(stream);
  const reach = range(walls.map((face) => faceCentre[2 * face] * cos + faceCentre[2 * face + 1] * sin));
  const viscous = equations.viscous ? dissipationOf(scene, flow).entropyMade : new Float64Array(geometry.cells);
  const made = spuriousEntropy(scene, flow, viscous, { cos, sin, end: reach.most + NEAR_WAKE * reach.size });
  return (made * stream.p) / (stream.rho * Math.hypot(stream.u, stream.v) * dynamicPressure(stream));
}

/** What leaves the cells outside shocks, up to `end` along the stream, less what is `viscous` in them. @compiled */
function spuriousEntropy(
  { geometry, gas: { gamma }, stream }: Scene,
  flow: Flow,
  viscous: Float64Array,
  { cos, sin, end }: Record<'cos' | 'sin' | 'end', number>,
): number {
  const { cells, interiorFaces, faceCells, centre, area } = geometry;
  const inShock = shockCells(geometry, flow, gamma);
  const counted = new Uint8Array(cells);
  let made = 0;
  for (let cell = 0; cell < cells; cell++) {
    if (inShock[cell] || centre[2 * cell] * cos + centre[2 * cell + 1] * sin > end) continue;
    counted[cell] = 1;
    made -= area[cell] * viscous[cell];
  }
  // The stream enters with none, so only the faces between cells that count and cells that do not carry any.
  for (let face = 0; face < interiorFaces; face++) {
    const outward = counted[faceCells[2 * face]] - counted[faceCells[2 * face + 1]];
    if (!outward) continue;
    const { gas, massFlow } = crossing(geometry, flow, face);
    made += (outward * massFlow * (Math.log(gas.p / stream.p) - gamma * Math.log(gas.rho / stream.rho))) / (gamma - 1);
  }
  return made;
}
