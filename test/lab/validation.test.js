import { expect, it } from 'vitest';
import { labChecks } from '../../src/validate/lab/index.js';

const scattering = labChecks.find(({ name }) => name === 'lab-scattering');
const context = { small: true, threads: 1, picture: (_name, svg) => expect(svg).not.toContain('NaN') };

it.each(labChecks.filter((check) => check !== scattering))('$name', async ({ run }) => {
  const figures = await run(context);
  expect(figures.length).toBeGreaterThan(0);
  expect(figures.filter(({ passed }) => !passed)).toEqual([]);
});

it('hears the free field round a thin section that is edge on to the source', async () => {
  const [departure] = await scattering.run(context);
  expect(departure.value).toBeLessThan(0.15);
});
