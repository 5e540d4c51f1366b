import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { shared } from '../support/paths.js';

/** The small form of each example, and the figures of it that are pinned. */

export const EXAMPLES = readdirSync(fileURLToPath(new URL('../../cases', import.meta.url)))
  .filter((file) => file.endsWith('.yaml'))
  .map((file) => file.replace('.yaml', ''));

const cells = (count) => ({ 'mesh.cells': count });
const divisions = (...counts) => ({ 'mesh.divisions': counts });
/** Steps are solved so far that the pins hold the scheme, and not the path of the iteration. */
const TIGHT_STEPS = { 'solver.stepTolerance': 1e-6 };
const oneCycle = (count) => ({
  ...cells(count),
  ...TIGHT_STEPS,
  'time.integrator': 'dual-time',
  'time.stepsPerCycle': 8,
  'time.cycles': 1,
});
const fewSteps = (count) => ({ ...cells(count), ...TIGHT_STEPS, time: { step: 1, end: 8 } });

export const SMALL_FORMS = {
  accuracy: { ...cells(600), 'solver.accuracy.cd': 2e-3 },
  adodg1: cells(500),
  bump: cells(400),
  couette: divisions(3, 8),
  'ct5-ground': oneCycle(1200),
  'ct5-watari': oneCycle(300),
  ct5: oneCycle(800),
  'cylinder-mach20': cells(400),
  'cylinder-mach3': cells(400),
  'cylinder-mach5': cells(400),
  'cylinder-shedding': { ...cells(1500), ...TIGHT_STEPS, 'time.end': 0.5 },
  diamond: cells(1000),
  'dynamic-stall': { ...oneCycle(1500), 'motion.pitch.amplitude': 2 },
  flap: oneCycle(800),
  'flat-plate': cells(800),
  'front-wing': cells(3000),
  gamm: cells(600),
  ground: cells(1500),
  gust: fewSteps(600),
  implosion: { ...divisions(16, 16), 'time.end': 0.3 },
  landon: oneCycle(1500),
  lax: divisions(50, 1),
  'naca0012-high-lift': cells(3000),
  'naca0012-laminar': cells(1500),
  'naca0012-supersonic': cells(500),
  'naca0012-transonic': cells(1500),
  'naca0012-turbulent-shock': cells(2500),
  'naca0012-turbulent': cells(3000),
  'naca0012-two-shocks': cells(1500),
  'naca0012-watari': cells(500),
  'plain-flap': cells(800),
  'slotted-flap': cells(2500),
  tandem: oneCycle(1500),
  'optimise-points': cells(1500),
  'optimise-transonic': cells(500),
  'plunge-ground': oneCycle(1200),
  plunge: oneCycle(800),
  'pml-plunge': { ...oneCycle(1500), 'mesh.maxSpacing': 2 },
  'pml-pulse-transonic': { ...divisions(12, 12), 'time.end': 3.2 },
  'pml-pulse': { ...divisions(16, 16), 'time.step': 0.045, 'time.end': 1.8 },
  'pml-time-shift': { 'time.end': 3 },
  'pml-vortex': { ...divisions(16, 16), 'time.step': 0.045, 'time.end': 4.5 },
  'rae2822-turbulent': { 'farfield.vortex': false, airfoil: shared('data/airfoils/rae2822.dat'), ...cells(2500) },
  rae2822: { airfoil: shared('data/airfoils/rae2822.dat'), ...cells(1500) },
  ramp: fewSteps(600),
  'shear-wave': { ...divisions(16, 3), 'time.end': 0.3 },
  'shock-tube-entropic': divisions(30, 1),
  sod: divisions(50, 1),
  step: { ...cells(600), 'time.end': 1.5 },
  theodorsen: oneCycle(800),
  'typical-section': fewSteps(600),
  'vortex-waving': divisions(12, 12),
  vortex: divisions(12, 12),
};

/** The settings to lay over an example. */
export const settingsOf = (name) =>
  Object.entries({ 'solver.tolerance': 1e-10, ...SMALL_FORMS[name] }).map(([key, value]) => ({ key, value }));

const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** The last loads and, since many examples have no body, the size of the last field. */
export function figuresOf({ result, history, field }) {
  const { density, u, v, pressure } = field.values;
  const figures = {
    cells: result.cells,
    ...Object.fromEntries(['cl', 'cd', 'cm'].map((load) => [load, history[load].at(-1)])),
    ...(result.cycle && { clAmplitude: result.cycle.cl.amplitude, cmAmplitude: result.cycle.cm.amplitude }),
    ...Object.fromEntries(Object.entries({ density, u, v, pressure }).map(([name, values]) => [name, rms(values)])),
  };
  return { status: result.status, ...figures };
}
