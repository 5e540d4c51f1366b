import { expect, it } from 'vitest';
import { axesOf, gridPoints, readAxes, serpentine } from '../../src/sweep/grid.js';

it.each([
  ['flow.alpha=-2:1:1', [-2, -1, 0, 1]],
  ['flow.alpha=-0.3:0.1:0.1', [-0.3, -0.2, -0.1, 0, 0.1]],
  ['flow.alpha=4:0:-3,4,9', [4, 1, 9]],
  ['flow.mach=0.7:0.8:0.05', [0.7, 0.75, 0.8]],
  ['flow.reynolds=1e6, 6e6,null', [1e6, 6e6, null]],
  ['airfoil=0012,"a,b.dat",C:\\x.dat', ['0012', 'a,b.dat', 'C:\\x.dat']],
  [
    'mesh.divisions=[2, 1],[4, 2]',
    [
      [2, 1],
      [4, 2],
    ],
  ],
])('reads %s', async (text, values) => expect((await readAxes([text]))[0].values).toEqual(values));

it.each([
  [[], /nothing is varied/],
  [['flow.alpha=0:4'], /not a range/],
  [['flow.alpha=0:4:0'], /not a range/],
  [['flow.alpha=4:0:1'], /sign/],
  [['flow.alpha=0:1:8'], /first:last:step/],
  [['flow.alpha=0:1:1e-12'], /limit/],
  [['flow.alpha=1,,2'], /empty/],
  [['flow.alpha=1', 'flow.alpha=2'], /twice/],
])('refuses %j', (texts, message) => expect(readAxes(texts)).rejects.toThrow(message));

it('walks every point by single steps, changing the mesh least often', async () => {
  const axes = await readAxes(['flow.alpha=2,0,1', 'airfoil=0012,2412', 'flow.mach=1,2']);
  const path = serpentine(axes).map((point) => gridPoints(axes)[point]);
  expect(new Set(path.map(String)).size).toBe(12);
  const steps = path.slice(1).map((to, i) => to.map((value, axis) => Math.abs(value - path[i][axis])));
  expect(steps.filter(([, airfoil]) => airfoil > 0)).toEqual([[0, 2400, 0]]);
  expect(steps.filter(([alpha, , mach]) => alpha + mach === 1)).toHaveLength(10);
});

it('refuses a value that would be stored as null, and so solve the key’s default', async () => {
  await expect(readAxes(['flow.alpha=1,1e999'])).rejects.toThrow(/flow\.alpha cannot be Infinity/);
  for (const value of [NaN, undefined])
    await expect(axesOf({ 'flow.alpha': [1, value] })).rejects.toThrow(`flow.alpha cannot be ${value}`);
  expect(await axesOf({ 'flow.reynolds': [null, 1e3, 1000] })).toEqual([
    { key: 'flow.reynolds', values: [null, 1000] },
  ]);
});
