import { expect, it } from 'vitest';
import { plot } from '../../src/output/plot.js';
import { resolveCase } from '../../src/case/resolve.js';
import { furtherColumns, loadHeadings } from '../../src/sweep/columns.js';
import { findingsOf } from '../../src/sweep/findings.js';
import { sweepCharts } from '../../src/sweep/plots.js';
import { polarFiles } from '../../src/sweep/polar-files.js';
import { sweepCsv } from '../../src/sweep/table.js';

const WING = { airfoil: 'naca0012', flow: { mach: 0.2, reynolds: 3e6, turbulence: 'sa' } };

/** A sweep of one key, with a made result at each value. */
const gridOf = (key, values, rowAt) => ({
  axes: [{ key, values }],
  rows: values.map((value) => ({ values: [value], status: 'converged', cl: 0, cd: 0.01, cm: 0, ...rowAt(value) })),
});

const polarOf = (keys, more = () => ({})) =>
  gridOf('flow.alpha', [0, 4, 16, 20], (alpha) => ({
    cl: 0.1 * alpha,
    case: resolveCase({ ...WING, flow: { ...WING.flow, alpha }, ...keys }),
    ...more(alpha),
  }));

it('gives each kind of warning once, however its points word it, and marks those points in the tables', () => {
  const stall = { 16: 'The section is stalled.', 20: 'The section is in buffet.' };
  const grid = polarOf({}, (alpha) => ({
    warnings: [`The far field is ${alpha + 1} chords away.`, stall[alpha]].filter(Boolean),
    review: stall[alpha] ? { stall: stall[alpha] } : {},
  }));
  expect(findingsOf(grid).warnings).toEqual([
    'flow.alpha=0 and 3 more, with other figures: The far field is 1 chords away.',
    'flow.alpha=16 and 1 more, with other figures: The section is stalled.',
  ]);
  expect(grid.rows.map(furtherColumns(grid.rows).cellsOf)).toEqual([[''], [''], ['stall'], ['stall']]);
  expect(sweepCsv(grid.axes, grid.rows)).toMatch(/,warnings\n0,.*converged,\n[^]*^16,.*,stall$/m);
  expect(polarFiles(grid)['aerodyn.dat']).toContain('! Warning of stall in 2 rows, from 16 to 20 degrees');
});

it('makes no polar of the last loads of unsteady flows', () => {
  expect(Object.keys(polarFiles(polarOf({})))).toEqual(['polar.pol', 'aerodyn.dat']);
  const unsteady = polarOf({ time: { end: 10 } }, () => ({ status: 'completed' }));
  expect([polarFiles(unsteady), findingsOf(unsteady).summary]).toEqual([{}, []]);
});

it('shows the amplitudes and phases of a cycle, and does not magnify the round-off in its means', () => {
  const grid = gridOf('motion.reducedFrequency', [0.1, 0.3], (k) => ({
    status: 'periodic',
    cl: 1e-10 * k,
    cycle: { cl: { amplitude: 1 - k, phase: -10 * k }, cm: { amplitude: k, phase: -90 } },
    case: resolveCase({ ...WING, motion: { reducedFrequency: k, pitch: { amplitude: 1 } } }),
  }));
  const charts = sweepCharts(grid);
  expect(charts['response-cl-amplitude'].series[0]).toMatchObject({ x: [0.1, 0.3], y: [0.9, 0.7] });
  expect(charts['response-cl-phase'].x.label).toMatch(/^Reduced frequency/);
  expect(charts['loads-cl'].y.label).toBe('Mean CL');
  expect(plot(sweepCharts(grid)['loads-cl'])).not.toMatch(/\de[-−]1\d/);
  expect(loadHeadings(grid.rows)[0]).toBe('mean CL');
  expect(furtherColumns(grid.rows).cellsOf(grid.rows[1])).toEqual(['0.7', '-3.0°', '0.3', '-90.0°']);
});
