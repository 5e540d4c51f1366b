import { range } from '../geometry/traverses.js';
import { dynamicPressure, type GasState, temperature } from '../physics/gas.js';
import type { Flow } from '../system/system.js';
import { crossing, peakMach, shockCells, widen } from './entropy.js';
import type { Scene } from './field.js';
import { streamwise } from './loads.js';

/** The far-field breakdown of Destarac and van der Vooren (2004). The three add up to the drag on the surface. */
export interface DragParts {
  wave: number;
  viscous: number;
  /** What neither a shock nor a boundary layer accounts for: the error of the mesh. It may be negative. */
  spurious: number;
}

const [OUTSIDE, WAVE, VISCOUS] = [0, 1, 2];

/** Boundary layers and wakes are the gas that has lost this share of its speed, and so many cells round that. */
const LAYER = { loss: 0.01, layers: 3 };
/** Where a shock meets a boundary layer, the layer has more vorticity than this, in the stream's speed over the chord. */
const SHOCK_FOOT = 5;
/** The balance ends this many of the bodies' lengths behind them, where the wake has made all its drag. */
const WAKE = 1;

/** The share of the stream's speed that some gas would lack, once it came without further loss to the stream's pressure. */
function lostSpeed(gas: GasState, stream: GasState, gamma: number): number {
  const enthalpy = (gamma / (gamma - 1)) * temperature(gas);
  const released = enthalpy * (1 - Math.exp(((gamma - 1) / gamma) * Math.log(stream.p / gas.p)));
  const squared = (gas.u ** 2 + gas.v ** 2 + 2 * released) / (stream.u ** 2 + stream.v ** 2);
  return 1 - Math.sqrt(Math.max(squared, 0));
}

/** The net outflow of lost speed from the cells of shocks and from those of layers, up to `end` along the stream. @compiled */
function losses(
  { geometry, gas: { gamma, viscosity }, stream }: Scene,
  flow: Flow,
  { cos, sin, end }: Record<'cos' | 'sin' | 'end', number>,
): Float64Array {
  const { cells, faces, faceCells, centre } = geometry;
  const { width, primitives, gradients } = flow;
  const inShock = shockCells(geometry, flow, gamma);
  const inLayer = new Uint8Array(cells);
  for (let cell = 0, k = 0; cell < cells && viscosity > 0; cell++, k += width) {
    const gas = { rho: primitives[k], u: primitives[k + 1], v: primitives[k + 2], p: primitives[k + 3] };
    if (lostSpeed(gas, stream, gamma) > LAYER.loss) inLayer[cell] = 1;
  }
  widen(geometry, inLayer, viscosity > 0 ? LAYER.layers : 0);

  const shocked = peakMach(geometry, flow, gamma) > 1;
  const leastVorticity = SHOCK_FOOT * Math.hypot(stream.u, stream.v);
  const zone = new Uint8Array(cells + faces);
  for (let cell = 0, k = 0; cell < cells; cell++, k += 2 * width) {
    if (centre[2 * cell] * cos + centre[2 * cell + 1] * sin > end) continue;
    const [vorticity, dilatation] = [gradients[k + 4] - gradients[k + 3], gradients[k + 2] + gradients[k + 5]];
    const sheared = inLayer[cell] > 0 && Math.abs(vorticity) > leastVorticity + Math.abs(dilatation);
    zone[cell] = shocked && inShock[cell] > 0 && !sheared ? WAVE : inLayer[cell] > 0 ? VISCOUS : OUTSIDE;
  }
  const outflow = new Float64Array(3);
  for (let face = 0; face < faces; face++) {
    const [left, right] = [zone[faceCells[2 * face]], zone[faceCells[2 * face + 1]]];
    if (left === right) continue;
    const { gas, massFlow } = crossing(geometry, flow, face);
    const lost = massFlow * lostSpeed(gas, stream, gamma);
    outflow[left] += lost;
    outflow[right] -= lost;
  }
  return outflow;
}

/** For a steady subsonic stream round closed bodies, whose faces are `walls`. */
export function dragParts(scene: Scene, flow: Flow, walls: number[]): DragParts {
  const { geometry, stream, equations, gas } = scene;
  const { cd } = flow.loads;
  if (!equations.viscous && peakMach(geometry, flow, gas.gamma) <= 1) return { wave: 0, viscous: 0, spurious: cd };
  const [cos, sin] = streamwise(stream);
  const reach = range(
    walls.map((face) => geometry.faceCentre[2 * face] * cos + geometry.faceCentre[2 * face + 1] * sin),
  );
  const outflow = losses(scene, flow, { cos, sin, end: reach.most + WAKE * reach.size });
  const [wave, viscous] = [WAVE, VISCOUS].map((zone) =>
    Math.max((outflow[zone] * Math.hypot(stream.u, stream.v)) / dynamicPressure(stream), 0),
  );
  return { wave, viscous, spurious: cd - wave - viscous };
}
