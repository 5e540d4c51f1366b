import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { solve } from '../support/solver.js';

const flow = { mach: 0.5, alpha: 1 };

it('gives a mesh file the band that it lacks: a flow with no shock has no drag', async () => {
  const file = fileURLToPath(new URL('../../meshes/naca0012.msh', import.meta.url));
  const { cd, uncertainty, adaptation } = (await solve({ mesh: { file }, flow, solver: { accuracy: { cd: 0.01 } } }))
    .result;
  expect(adaptation).toMatchObject({ met: true, meshes: { length: 1 } });
  expect(Math.abs(Math.log2(uncertainty.cd / Math.abs(cd)))).toBeLessThan(1);
});

it('says so when it reaches its limit of cells, by which the drag has fallen', async () => {
  const solver = { accuracy: { cd: 1e-6 }, maxCells: 2500 };
  const { result } = await solve({ airfoil: 'naca0012', mesh: { cells: 800 }, flow, solver });
  expect(result.cells).toBeLessThanOrEqual(2500);
  expect(result.adaptation.met).toBe(false);
  expect(result.warnings.join()).toMatch(/accuracy is not met.*limit of 2,500 cells/);
  expect(Math.abs(result.cd)).toBeLessThan(Math.abs(result.adaptation.meshes[0].cd) / 3);
});
