import { describe, expect, it } from 'vitest';
import { bessel } from '../../../src/physics/exact/bessel.js';
import { acousticPulse } from '../../../src/physics/exact/pulse.js';
import { theodorsenFunction, theodorsenLoads } from '../../../src/physics/exact/theodorsen.js';
import { isentropicVortex } from '../../../src/physics/exact/vortex.js';
import { eulerFlux, toConserved } from '../../../src/physics/gas.js';

/** The largest residual of the Euler equations at a point, by central differences. */
function eulerResidual(flow, x, y, t, gamma) {
  const h = 1e-4;
  const fluxY = (gas) => {
    const [mass, normal, tangential, energy] = eulerFlux({ ...gas, u: gas.v, v: gas.u }, gamma);
    return [mass, tangential, normal, energy];
  };
  const terms = (step, k) =>
    toConserved(flow(x, y, t + step), gamma)[k] +
    eulerFlux(flow(x + step, y, t), gamma)[k] +
    fluxY(flow(x, y + step, t))[k];
  return Math.max(...[0, 1, 2, 3].map((k) => Math.abs(terms(h, k) - terms(-h, k)) / (2 * h)));
}

describe('Bessel functions', () => {
  // Abramowitz and Stegun (1964), table 9.1, as recalled.
  it.each([
    [1, 0.7651976866, 0.4400505857, 0.0882569642, -0.7812128213],
    [10, -0.2459357645, 0.0434727462, 0.0556711673, 0.2490154242],
    [15, -0.0142244728, 0.2051040386, 0.205464296, 0.021073628],
  ])('match the tables at %d', (x, ...published) => {
    const values = [bessel(0, x).j, bessel(1, x).j, bessel(0, x).y, bessel(1, x).y];
    expect(values).toEqual(published.map((value) => expect.closeTo(value, 9)));
  });
});

describe('the isentropic vortex', () => {
  it('has the usual core density', () => {
    const vortex = { centre: [5, 5], strength: 5 / (2 * Math.PI), radius: 1 };
    expect(isentropicVortex(vortex, { rho: 1, u: 0, v: 0, p: 1 }, 1.4)(5, 5).rho).toBeCloseTo(0.4938, 4);
  });

  it('solves the Euler equations on any stream', () => {
    const vortex = { centre: [1, 2], strength: 0.4, radius: 0.7 };
    const flow = isentropicVortex(vortex, { rho: 2, u: 0.3, v: -0.2, p: 1.1 }, 5 / 3);
    expect(eulerResidual(flow, 1.6, 2.3, 0.5, 5 / 3)).toBeLessThan(1e-7);
  });
});

describe('the acoustic pulse', () => {
  it('matches an independent quadrature in an isothermal stream', () => {
    const stream = { rho: 1, u: 0.25 / Math.sqrt(3), v: 0, p: 1 / 3 };
    const flow = acousticPulse({ centre: [0, 0], amplitude: 0.01, halfWidth: 0.8 }, stream, 1);
    expect(flow(0, 0.8).rho).toBeCloseTo(1.005, 12);
    expect(flow(0, 0, 6).rho - 1).toBeCloseTo(-5.1474e-4, 8);
    expect(flow(4.5, 0, 6).rho - 1).toBeCloseTo(1.47023e-3, 8);
    expect(flow(0, 0, 12).rho - 1).toBeCloseTo(-1.1004e-4, 8);
  });

  it('solves the Euler equations when it is weak', () => {
    const pulse = { centre: [1, 0], amplitude: 1e-5, halfWidth: 0.5 };
    const flow = acousticPulse(pulse, { rho: 2, u: 0.5, v: 0.2, p: 3 }, 1.4);
    expect(eulerResidual(flow, 2.5, 1.2, 1, 1.4)).toBeLessThan(1e-4 * pulse.amplitude);
  });
});

describe('Theodorsen’s theory', () => {
  it.each([
    [0, 1, 0],
    [0.1, 0.8319, -0.1723],
    [0.5, 0.5979, -0.1507],
    [1, 0.5394, -0.1003],
  ])('has the tabulated C(%d), as recalled', (k, f, g) => {
    expect(theodorsenFunction(k)).toEqual([expect.closeTo(f, 4), expect.closeTo(g, 4)]);
  });

  const parts = ({ amplitude, phase }) => [Math.cos, Math.sin].map((f) => amplitude * f((phase * Math.PI) / 180));
  const near = (values) => values.map((value) => expect.closeTo(value, 10));
  const [k, f, g] = [0.5, ...theodorsenFunction(0.5)];

  // The expanded forms of Leishman (2006), section 8.5, with the axis `a` half chords behind the middle.
  it.each([-0.5, 0.3])('matches the expanded loads of pitch about a = %d', (a) => {
    const { cl, cm } = theodorsenLoads({
      reducedFrequency: k,
      pitch: { amplitude: 180 / Math.PI ** 2, axis: (a + 1) / 2 },
    });
    expect(parts(cl)).toEqual(near([2 * (f - g * k * (0.5 - a)) + a * k * k, 2 * (g + f * k * (0.5 - a)) + k]));
    expect(parts(cm)).toEqual(near([(k * k * (1 / 8 - a / 2)) / 2, -k / 2]));
  });

  it('matches those of an upward plunge, and follows its phase', () => {
    const plunge = (phase) => theodorsenLoads({ reducedFrequency: k, plunge: { amplitude: 0.5 / Math.PI, phase } });
    expect(parts(plunge(0).cl)).toEqual(near([2 * k * g + k * k, -2 * k * f]));
    expect(parts(plunge(0).cm)).toEqual(near([(-k * k) / 4, 0]));
    expect(plunge(30).cl.phase - plunge(0).cl.phase).toBeCloseTo(30, 10);
  });
});
