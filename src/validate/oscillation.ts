import type { Solution } from '../drivers/solution.js';
import { baseline, BRIEF_MOTION, measurements, settingsOf, type Variant } from './cases.js';
import { type Check, type CheckContext, type Figure, near, withinPercent } from './check.js';
import { besideMeasuredLoop, LOOP_METHOD } from './measured-loop.js';
import { caption, lastCycle, loopPlot } from './pictures.js';

export const SU2 = 'SU2 8.0 on its own mesh of 10,216 triangles, in the third cycle of 64 steps';

const SU2_LIFT = {
  ct5: { amplitude: 0.354, phase: -20.2, degrees: 2.5 },
  plunge: { amplitude: 0.337, phase: -113.4, degrees: 3 },
};

/** The first harmonic of the lift against SU2's. */
export function liftBesideSu2(name: keyof typeof SU2_LIFT, { result }: Solution, { small }: CheckContext): Figure[] {
  const [{ cl }, { amplitude, phase, degrees }] = [result.cycle!, SU2_LIFT[name]];
  return [
    withinPercent('CL amplitude', cl.amplitude, amplitude, small ? 10 : 4),
    near('CL phase, degrees', cl.phase, phase, small ? 2 * degrees : degrees),
  ];
}

const oscillate = (name: string, variant: Variant, context: CheckContext): Promise<Solution> =>
  baseline(name, context, context.small && BRIEF_MOTION, settingsOf(variant, context));

export const agardCt5 = (variant: Variant): Check => ({
  name: `ct5-${variant.name}`,
  title: `AGARD CT5, a NACA 0012 that pitches at Mach 0.755, with ${variant.name}`,
  kind: 'another-code',
  source:
    `${SU2}. Landon’s points (AGARD R-702, from a public copy) lie above the loop: they have a mean lift at a mean ` +
    `angle of nearly zero, which a symmetric section in a symmetric stream cannot have. ${LOOP_METHOD}`,
  usesData: true,
  async run(context) {
    const { small } = context;
    const solution = await oscillate('ct5', variant, context);
    const { cm } = solution.result.cycle!;
    const measured = measurements(context, 'agard_ct5/reference_data.dat');
    const loops = [
      { label: variant.name, table: lastCycle(solution) },
      ...measured.map(({ table }) => ({ label: 'Landon', table, style: 'points' as const })),
    ];
    for (const load of ['cl', 'cm'] as const)
      context.picture(load, loopPlot(caption('AGARD CT5', solution), 'alpha', load, loops));
    return [
      ...liftBesideSu2('ct5', solution, context),
      withinPercent('CM amplitude', cm.amplitude, 0.012, small ? 50 : 25),
      ...measured.flatMap(({ table }) => besideMeasuredLoop(solution, table, small ? 3 : 1)),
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
    context.picture(
      'cl',
      loopPlot(caption('Plunge', solution), 'h', 'cl', [{ label: variant.name, table: lastCycle(solution) }]),
    );
    return liftBesideSu2('plunge', solution, context);
  },
});
