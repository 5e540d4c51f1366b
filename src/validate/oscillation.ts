import type { Solution } from '../drivers/solution.js';
import type { Table } from '../observe/table.js';
import { baseline, measurements, settingsOf, type Variant } from './cases.js';
import { type Check, type CheckContext, type Figure, near, stated, withinPercent } from './check.js';
import { sum } from './measures.js';
import { lastCycle, loopPlot } from './pictures.js';

const SU2 = 'SU2 8.0 on its own mesh of 10,216 triangles, in the third cycle of 64 steps';

/** The small form of a case with motion. */
export const BRIEF_MOTION = { 'mesh.cells': 800, 'time.stepsPerCycle': 16, 'time.cycles': 2 };

const oscillate = (name: string, variant: Variant, context: CheckContext): Promise<Solution> =>
  baseline(name, context, context.small && BRIEF_MOTION, settingsOf(variant, context));

const mean = (values: number[]): number => sum(values) / values.length;

/**
 * Landon's normal force has a mean of its own at a mean angle of nearly zero, which no symmetric section in a
 * symmetric stream can have. Gives that mean, and the angle that would account for it.
 */
function landonOffset(measured: Table, { result }: Solution): Figure[] {
  const { cycle, case: spec } = result;
  const slope = cycle!.cl.amplitude / spec.motion!.pitch!.amplitude;
  return [
    stated('mean CL', cycle!.cl.mean),
    stated('mean of Landon’s CN', mean(measured.cl)),
    stated('the angle, in degrees, that gives the difference', (mean(measured.cl) - cycle!.cl.mean) / slope),
  ];
}

export const agardCt5 = (variant: Variant): Check => ({
  name: `ct5-${variant.name}`,
  title: `AGARD CT5, a NACA 0012 that pitches at Mach 0.755, with ${variant.name}`,
  kind: 'another-code',
  source:
    `${SU2}. Landon’s points (AGARD R-702, from a public copy) lie above the loop: they have a mean lift at a mean ` +
    'angle of nearly zero, which a symmetric section in a symmetric stream cannot have',
  async run(context) {
    const { small } = context;
    const solution = await oscillate('ct5', variant, context);
    const { cl, cm } = solution.result.cycle!;
    const measured = measurements(context, 'agard_ct5/reference_data.dat');
    const loops = [
      { label: variant.name, table: lastCycle(solution) },
      ...measured.map(({ table }) => ({ label: 'Landon', table, style: 'points' as const })),
    ];
    for (const load of ['cl', 'cm'] as const) context.picture(load, loopPlot('AGARD CT5', 'alpha', load, loops));
    return [
      withinPercent('CL amplitude', cl.amplitude, 0.354, small ? 10 : 4),
      near('CL phase, degrees', cl.phase, -20.2, small ? 5 : 2.5),
      withinPercent('CM amplitude', cm.amplitude, 0.012, small ? 50 : 25),
      ...measured.flatMap(({ table }) => landonOffset(table, solution)),
    ];
  },
});

export const plunge = (variant: Variant): Check => ({
  name: `plunge-${variant.name}`,
  title: `A NACA 0012 that plunges at Mach 0.8, with ${variant.name}`,
  kind: 'another-code',
  source: SU2,
  async run(context) {
    const solution = await oscillate('plunge', variant, context);
    const { cl } = solution.result.cycle!;
    context.picture('cl', loopPlot('Plunge', 'h', 'cl', [{ label: variant.name, table: lastCycle(solution) }]));
    return [
      withinPercent('CL amplitude', cl.amplitude, 0.337, context.small ? 10 : 4),
      near('CL phase, degrees', cl.phase, -113.4, context.small ? 6 : 3),
    ];
  },
});
