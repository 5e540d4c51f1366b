import { eddyViscosity } from '../equations/equations.js';
import { conductivityOf } from '../equations/viscosity.js';
import { range } from '../geometry/traverses.js';
import { FACE } from '../mesh/face.js';
import type { Grid, Volumes } from '../mesh/grid.js';
import { dynamicPressure } from '../physics/gas.js';
import { inCell, loadCell } from '../system/cells.js';
import type { Flow } from '../system/system.js';
import type { Scene } from './field.js';
import { streamwise } from './loads.js';

/** A shock is where the Mach number along the rising pressure gradient passes this, and so many cells round that. */
const SHOCK = { mach: 0.95, layers: 3 };

/** The entropy balance ends this share of the bodies' length behind them. */
const NEAR_WAKE = 0.2;

export function peakMach({ cells }: Volumes, { width, primitives }: Flow, gamma: number): number {
  let most = 0;
  for (let k = 0; k < cells * width; k += width) {
    most = Math.max(most, ((primitives[k + 1] ** 2 + primitives[k + 2] ** 2) * primitives[k]) / primitives[k + 3]);
  }
  return Math.sqrt(most / gamma);
}

/** 1 for each cell in or beside a shock (Lovely and Haimes 1999). */
function shockCells({ cells, sideStart, sideFace, sideSign, faceCells }: Grid, flow: Flow, gamma: number): Uint8Array {
  const { width, primitives, gradients } = flow;
  const marked = new Uint8Array(cells);
  let front: number[] = [];
  for (let cell = 0, k = 0; cell < cells; cell++, k += width) {
    const px = gradients[2 * k + 6];
    const py = gradients[2 * k + 7];
    const rise = primitives[k + 1] * px + primitives[k + 2] * py;
    const sonic = Math.sqrt(((px * px + py * py) * gamma * primitives[k + 3]) / primitives[k]);
    if (rise > SHOCK.mach * sonic) front.push(cell);
  }
  for (const cell of front) marked[cell] = 1;
  for (let layer = 0; layer < SHOCK.layers; layer++) {
    const next: number[] = [];
    for (const cell of front) {
      for (let side = sideStart[cell]; side < sideStart[cell + 1]; side++) {
        const other = faceCells[2 * sideFace[side] + (sideSign[side] > 0 ? 1 : 0)];
        if (!sideSign[side] || other >= cells || marked[other]) continue;
        marked[other] = 1;
        next.push(other);
      }
    }
    front = next;
  }
  return marked;
}

/** The entropy that friction and conduction make in a unit volume, over the gas constant. */
function viscousProduction({ geometry, equations, gas }: Scene, flow: Flow, cell: number): number {
  const { width, primitives, gradients } = flow;
  const k = cell * width;
  const rho = primitives[k];
  const heat = primitives[k + 3] / rho;
  const ux = gradients[2 * k + 2];
  const vy = gradients[2 * k + 5];
  const shear = gradients[2 * k + 3] + gradients[2 * k + 4];
  const heatX = (gradients[2 * k + 6] - heat * gradients[2 * k]) / rho;
  const heatY = (gradients[2 * k + 7] - heat * gradients[2 * k + 1]) / rho;
  const at = inCell(gas, loadCell(flow, cell, width), geometry.wallDistance[cell]);
  const eddy = eddyViscosity(equations, at);
  const friction = (at.viscosity + eddy) * (2 * (ux * ux + vy * vy) + shear * shear - (2 / 3) * (ux + vy) ** 2);
  return (friction + (conductivityOf(gas, at.viscosity, eddy) * (heatX * heatX + heatY * heatY)) / heat) / heat;
}

/**
 * The drag coefficient of the entropy that a steady flow gains outside its shocks, beyond what its viscosity makes, by
 * Oswatitsch's integral. Only the scheme can have made that. The faces `walls` must be adiabatic. The far wake is left
 * out, since coarse cells mix it at no cost to the body.
 */
export function spuriousDrag(scene: Scene, flow: Flow, walls: number[]): number {
  const { geometry, equations, stream } = scene;
  const { gamma } = scene.gas;
  const { cells, interiorFaces, faceCells, faceGeometry, faceCentre, centre, area } = geometry;
  const { width, primitives, gradients } = flow;
  const [cos, sin] = streamwise(stream);
  const reach = range(walls.map((face) => faceCentre[2 * face] * cos + faceCentre[2 * face + 1] * sin));
  const end = reach.most + NEAR_WAKE * reach.size;
  const inShock = shockCells(geometry, flow, gamma);
  const counted = new Uint8Array(cells);
  let made = 0;
  for (let cell = 0; cell < cells; cell++) {
    if (inShock[cell] || centre[2 * cell] * cos + centre[2 * cell + 1] * sin > end) continue;
    counted[cell] = 1;
    if (equations.viscous) made -= area[cell] * viscousProduction(scene, flow, cell);
  }
  // The stream enters with none, so only the faces between cells that count and cells that do not carry any.
  for (let face = 0; face < interiorFaces; face++) {
    const outward = counted[faceCells[2 * face]] - counted[faceCells[2 * face + 1]];
    if (!outward) continue;
    const record = FACE.width * face;
    const [rho, u, v, p] = [0, 1, 2, 3].map((part) => {
      const [left, right] = [FACE.leftArm, FACE.rightArm].map((arm, side) => {
        const k = faceCells[2 * face + side] * width + part;
        const step =
          gradients[2 * k] * faceGeometry[record + arm] + gradients[2 * k + 1] * faceGeometry[record + arm + 1];
        return primitives[k] + step / 2;
      });
      return (left + right) / 2;
    });
    const mass = rho * (u * faceGeometry[record + FACE.nx] + v * faceGeometry[record + FACE.ny]);
    const entropy = (Math.log(p / stream.p) - gamma * Math.log(rho / stream.rho)) / (gamma - 1);
    made += outward * faceGeometry[record + FACE.length] * mass * entropy;
  }
  return (made * stream.p) / (stream.rho * Math.hypot(stream.u, stream.v) * dynamicPressure(stream));
}
