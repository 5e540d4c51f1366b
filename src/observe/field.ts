import type { Engine } from '../compute/engine.js';
import type { Equations } from '../equations/equations.js';
import type { Gas } from '../equations/viscosity.js';
import { dynamicPressure, type GasState, machNumber } from '../physics/gas.js';
import type { Geometry } from '../system/domain.js';
import type { Flow } from '../system/system.js';
import type { Table } from './table.js';
import { findDissipation } from './viscous.kernels.js';

/** The flow at one time, on the mesh as it then stands. */
export interface Field {
  time: number;
  /** x, y pairs in chords, and four corners a cell, as in `MeshData`. */
  nodes: Float64Array;
  cells: Int32Array;
  /** Cell values: density, u, v, pressure, mach, cp, vorticity, and eddyViscosity in a turbulent flow. */
  values: Record<string, Float64Array>;
  /** `x, y, cp` and, in a viscous flow, `cf`: from the trailing edge over the upper side and back, body by body. */
  surface: Table;
}

/** What a flow is seen against. */
export interface Scene {
  engine: Engine;
  geometry: Geometry;
  equations: Equations;
  gas: Gas;
  stream: GasState;
}

type Dissipation = Record<'eddyRatio' | 'entropyMade', Float64Array>;

/** An engine takes no array back, and a series has many fields. */
const dissipations = new WeakMap<Geometry, Dissipation>();

/** For a viscous flow. It holds until the next call. */
export function dissipationOf({ engine, geometry, equations, gas }: Scene, flow: Flow): Dissipation {
  const { cells, wallDistance } = geometry;
  const found = dissipations.get(geometry) ?? { eddyRatio: engine.f64(cells), entropyMade: engine.f64(cells) };
  dissipations.set(geometry, found);
  engine.run(findDissipation({ equations }), cells, { ...gas, ...flow, ...found, wallDistance });
  return found;
}

/** The `values` of a field. */
export function cellValues(scene: Scene, flow: Flow): Field['values'] {
  const values = gasValues(scene, flow);
  return scene.equations.turbulence
    ? { ...values, eddyViscosity: dissipationOf(scene, flow).eddyRatio.slice() }
    : values;
}

/** @compiled */
function gasValues({ geometry, gas, stream }: Scene, flow: Flow): Field['values'] {
  const { width, primitives, gradients } = flow;
  const [density, u, v, pressure, mach, cp, vorticity] = [0, 1, 2, 3, 4, 5, 6].map(
    () => new Float64Array(geometry.cells),
  );
  const q = dynamicPressure(stream);
  const speed = Math.hypot(stream.u, stream.v);
  const timeUnit = speed > 0 ? 1 / speed : 1;
  for (let cell = 0, k = 0; cell < geometry.cells; cell++, k += width) {
    const state = { rho: primitives[k], u: primitives[k + 1], v: primitives[k + 2], p: primitives[k + 3] };
    density[cell] = state.rho;
    u[cell] = state.u;
    v[cell] = state.v;
    pressure[cell] = state.p;
    mach[cell] = machNumber(state, gas.gamma);
    cp[cell] = (state.p - stream.p) / q;
    vorticity[cell] = (gradients[2 * (k + 2)] - gradients[2 * (k + 1) + 1]) * timeUnit;
  }
  return { density, u, v, pressure, mach, cp, vorticity };
}
