import type { Case } from '../case/schema.js';
import { type Point, pointAt } from '../geometry/point.js';
import { acousticPulse } from '../physics/exact/pulse.js';
import { isentropicVortex } from '../physics/exact/vortex.js';
import type { GasState } from '../physics/gas.js';
import type { Problem } from './problem.js';

type Initial = NonNullable<Case['initial']>;
type Region = NonNullable<Initial['regions']>[number];

/** By the parity of the polygon's sides that a ray to the right crosses. */
function insidePolygon(polygon: Point[], [x, y]: Point): boolean {
  const crossings = polygon.filter(([x0, y0], k) => {
    const [x1, y1] = polygon[(k + 1) % polygon.length];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossings.length % 2 === 1;
}

function contains({ x, y, polygon }: Region, point: Point): boolean {
  const within = [x, y].every((span, k) => !span || (point[k] >= span[0] && point[k] < span[1]));
  return within && (!polygon || insidePolygon(polygon, point));
}

/** The gas at a point, with the case's regions laid over `background` and then its disturbances added. */
function disturbed(initial: Initial, background: GasState, gamma: number, point: Point): GasState {
  let gas = background;
  for (const region of initial.regions ?? []) {
    if (!contains(region, point)) continue;
    const [u, v] = region.velocity ?? [gas.u, gas.v];
    gas = { rho: region.density ?? gas.rho, u, v, p: region.pressure ?? gas.p };
  }
  for (const vortex of initial.vortices ?? []) gas = isentropicVortex(vortex, gas, gamma)(...point);
  for (const pulse of initial.pulses ?? [])
    gas = acousticPulse({ ...pulse, halfWidth: pulse.radius }, gas, gamma)(...point);
  const wave = initial.shearWave;
  return wave ? { ...gas, v: gas.v + wave.amplitude * Math.sin((2 * Math.PI * point[0]) / wave.wavelength) } : gas;
}

/** Lays the case's `initial` section over a state, keeping whatever else the state holds, such as turbulence. */
export function disturb(initial: Initial, { system, domain, conditions }: Problem, state: Float64Array): void {
  const { width, primitives: live } = system.flow(state);
  const primitives = live.slice();
  const background = (cell: number): GasState => {
    const [rho, u, v, p] = primitives.subarray(cell * width, cell * width + 4);
    return { rho, u, v, p };
  };
  const [before, after] = [0, 1].map(() => system.engine.f64(state.length));
  system.impose(before, background);
  system.impose(after, (cell) =>
    disturbed(initial, background(cell), conditions.physics.gamma, pointAt(domain.geometry.centre, cell)),
  );
  state.forEach((value, k) => (state[k] = after[k] + (value - before[k])));
}
