import { expect, it } from 'vitest';
import { largestSize as largest, solve } from '../support/solver.js';

const instant = { end: 1e-9 };

it.each(['quads', 'irregular'])('samples a line to second order on %s', async (elements) => {
  const errors = [];
  for (const side of [20, 40]) {
    const { lines } = await solve({
      mesh: { shape: 'rectangle', divisions: [side, side], elements },
      flow: { mach: 0 },
      time: instant,
      initial: { shearWave: { amplitude: 0.1, wavelength: 1 } },
      output: { lines: [{ name: 'slant', from: [0.1, 0.2], to: [0.9, 0.7] }] },
    });
    const { x, v } = lines.slant;
    errors.push(largest(v.map((value, k) => value - 0.1 * Math.sin(2 * Math.PI * x[k]))));
  }
  expect(errors[0] / errors[1]).toBeGreaterThan(3);
});

it('shows no overshoot at a jump, reaches the outline, and gives no number beyond it', async () => {
  const { lines } = await solve({
    mesh: { shape: 'rectangle', divisions: [20, 1] },
    flow: { mach: 0 },
    time: instant,
    initial: { regions: [{ x: [0.5, 1], density: 0.125 }] },
    output: { lines: [{ name: 'axis', from: [0, 0], to: [2, 0], points: 401 }] },
  });
  const { density } = lines.axis;
  expect(largest(density.slice(0, 201).map((value) => value - 0.5625))).toBeCloseTo(0.4375, 6);
  expect(density.slice(201).every(Number.isNaN)).toBe(true);
});

it('refuses a probe outside the mesh or in the body before it starts', async () => {
  for (const at of [
    [0.3, 0],
    [900, 0],
  ]) {
    const start = () => expect.unreachable();
    const input = { airfoil: 'naca0012', mesh: { cells: 600 }, flow: { mach: 0.5 }, time: instant };
    await expect(
      solve({ ...input, output: { probes: [{ name: 'lost', at }] } }, { observer: { start } }),
    ).rejects.toThrow(/output.probes.0: probe "lost" at .* is outside the mesh/);
  }
});

it('hears a moving airfoil at its own frequency, as a dipole, and says when it passes over a probe', async () => {
  const { result, probes, rings } = await solve({
    airfoil: 'naca0012',
    mesh: { cells: 800 },
    flow: { mach: 0.5 },
    motion: { reducedFrequency: 0.5, plunge: { amplitude: 0.1 } },
    time: { stepsPerCycle: 16, cycles: 3 },
    output: {
      probes: [
        { name: 'above', at: [0.3, 0.5] },
        { name: 'hit', at: [0.3, 0.1] },
      ],
      rings: [{ name: 'ring', centre: [0.5, 0], radius: 2, points: 4 }],
    },
  });
  expect(result.probes[0].dominantFrequency / (0.5 / Math.PI)).toBeCloseTo(1, 1);
  expect(result.probes[1]).toEqual({ name: 'hit', at: [0.3, 0.1] });
  expect(probes.hit.history.pressure.map(Number.isNaN).slice(0, 5)).toEqual([false, false, true, true, true]);
  expect(result.warnings.join()).toMatch(/passes over probe "hit"/);
  const [behind, above, ahead, below] = rings.ring.rmsPressure;
  expect(above / below).toBeCloseTo(1, 1);
  expect(Math.max(ahead, behind)).toBeLessThan(0.3 * above);
});
