import { describe, expect, it } from 'vitest';
import {
  crossDiffusion,
  diffusionRatio,
  eddyRatio,
  productionAndDestruction,
  VARIANTS,
} from '../../src/equations/turbulence/spalart-allmaras.js';

const KAPPA = 0.41;

/** In wall units the working viscosity is kappa y, and the shear stress is 1 at every height. */
const shearAt = (y) => 1 / (1 + eddyRatio(KAPPA * y));

/** The model's imbalance on that solution, over its diffusion. */
function imbalance(variant, y) {
  const [made, destroyed] = productionAndDestruction(variant, KAPPA * y, {
    nu: 1,
    vorticity: shearAt(y),
    wallDistance: y,
  });
  const divergence = KAPPA * (diffusionRatio(KAPPA * (y + 0.1)) - diffusionRatio(KAPPA * (y - 0.1))) * 5;
  const diffusion = divergence + crossDiffusion(1, 1, KAPPA * y, KAPPA ** 2, 0);
  return (made - destroyed + diffusion) / diffusion;
}

describe('Spalart-Allmaras', () => {
  // It is exact but for the rounding of the vorticity's corner, by a hundredth in quadrature.
  it.each([0.5, 3, 12, 30, 100, 1e4])('has the law of the wall as its solution at y+ %f', (y) =>
    expect(Math.abs(imbalance(VARIANTS.sa, y))).toBeLessThan(1e-3),
  );

  it('has it far from the wall in the variant with fv3', () =>
    expect(imbalance(VARIANTS['sa-fv3'], 1e5)).toBeCloseTo(0, 3));

  it('gives the intercept of the logarithmic law, 5.03 (Allmaras, Johnson and Spalart 2012)', () => {
    let [y, u] = [0, 0];
    for (let step = 0.01; y < 1e6; y += step, step *= 1.002) u += step * shearAt(y + step / 2);
    expect(u - Math.log(y) / KAPPA).toBeCloseTo(5.03, 2);
  });

  it.each(Object.keys(VARIANTS))(
    '%s draws a negative working viscosity back to zero, and gives it no effect',
    (name) => {
      for (const chi of [-0.01, -2.5, -300]) {
        const [made, destroyed] = productionAndDestruction(VARIANTS[name], chi, {
          nu: 1,
          vorticity: 2,
          wallDistance: 3,
        });
        expect(made - destroyed).toBeGreaterThan(0);
        expect(diffusionRatio(chi)).toBeGreaterThan(0);
        expect(eddyRatio(chi)).toBe(0);
      }
    },
  );
});
