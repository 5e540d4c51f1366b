import { max, min } from 'd3-array';
import { measurements, solveCase } from './cases.js';
import { type Check, stated } from './check.js';
import { caption, lastCycle, loopPlot } from './pictures.js';

export const dynamicStall: Check = {
  name: 'dynamic-stall',
  title: 'Light dynamic stall of a NACA 0012 at Mach 0.3, with Spalart-Allmaras',
  kind: 'measured',
  source:
    'frame 9302 of McAlister, Pucci, McCroskey and Carr (NASA, 1982), from a public copy. A turbulence model is not ' +
    'expected to place the stall, so the figures have no limits',
  needsData: true,
  async run(context) {
    const brief = { 'mesh.cells': 1500, time: { stepsPerCycle: 32, cycles: 1 } };
    const run = await solveCase('dynamic-stall', context, context.small && brief);
    const loop = lastCycle(run);
    const series = measurements(context, '../turbulence/naca0012_dynstall_frame9302.dat');
    const [lift, moment] = (['cl', 'cm'] as const).map((load) => {
      const { table } = series.find((each) => each.table[load])!;
      const loops = [
        { label: 'computed', table: loop },
        { label: 'McAlister et al.', table, style: 'points' as const },
      ];
      context.picture(load, loopPlot(caption('Dynamic stall', run), 'alpha', load, loops));
      return table;
    });
    const stallAngle = ({ alpha, cl }: typeof loop): number => alpha[cl.indexOf(max(cl)!)];
    return [
      stated('greatest CL', max(loop.cl)!, max(lift.cl)),
      stated('its angle, degrees', stallAngle(loop), stallAngle(lift)),
      stated('least CM', min(loop.cm)!, min(moment.cm)),
    ];
  },
};
