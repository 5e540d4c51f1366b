import type { SimulateOptions } from '../drivers/simulate.js';
import { InputError } from '../errors.js';
import type { Experiment, Outcome, Prepared } from './experiment.js';
import { cavityTone } from './experiments/cavity-tone.js';
import { ghostMode } from './experiments/ghost-mode.js';
import { linearEulerPulse, openPulse, simplifiedPulse } from './experiments/lattice-pulses.js';
import { linearPulse } from './experiments/linear-pulse.js';
import { machExtrapolation } from './experiments/mach-extrapolation.js';
import { convectionDiffusion, vectorialBurgers, vectorialSod, viscousBurgers } from './experiments/one-dimensional.js';
import { planeWaveRun } from './experiments/plane-wave.js';
import { scattering } from './experiments/scattering.js';
import { sensorShockTube } from './experiments/shock-tube.js';
import { oscillatingCouette, oscillatingCylinder } from './experiments/vibration.js';
import { drivenCavity, poiseuille, taylorGreen } from './experiments/viscous-flows.js';
import { choice, parseParameters, whole } from './parameters.js';

export { analyse, type Analysis } from './analysis/analyse.js';

const EXPERIMENTS: Record<string, Experiment> = {
  'plane-wave': planeWaveRun,
  'sensor-shock-tube': sensorShockTube,
  'linear-pulse': linearPulse,
  'oscillating-couette': oscillatingCouette,
  'oscillating-cylinder': oscillatingCylinder,
  scattering,
  poiseuille,
  'driven-cavity': drivenCavity,
  'taylor-green': taylorGreen,
  'vectorial-burgers': vectorialBurgers,
  'vectorial-sod': vectorialSod,
  'viscous-burgers': viscousBurgers,
  'convection-diffusion': convectionDiffusion,
  'linear-euler-pulse': linearEulerPulse,
  'simplified-pulse': simplifiedPulse,
  'open-pulse': openPulse,
  'cavity-tone': cavityTone,
  'ghost-mode': ghostMode,
  'mach-extrapolation': machExtrapolation,
};

export interface LabResult extends Outcome {
  /** `diverged` if a figure is not a number. */
  status: 'completed' | 'diverged';
  title: string;
  /** The case with its defaults filled in. */
  case: object;
}

/** Checks a case whose key `lab` names an experiment, and fills in its defaults. */
export function prepareLabCase({ lab, version, ...rest }: Record<string, unknown>): Prepared & { title: string } {
  const names = Object.keys(EXPERIMENTS);
  if (lab === undefined)
    throw new InputError('this key is required', `Name one of ${names.join(', ')}`, { key: 'lab' });
  const head = parseParameters({ version: whole(1, 1, 1), lab: choice(...names) }, { lab, version });
  const { title, prepare } = EXPERIMENTS[head.lab];
  const { parameters, run } = prepare(rest);
  return { title, parameters: { ...head, ...parameters }, run };
}

export async function runLabCase(input: Record<string, unknown>, options: SimulateOptions): Promise<LabResult> {
  const { title, parameters, run } = prepareLabCase(input);
  const outcome = await run(options);
  const status = Object.values(outcome.figures).every(Number.isFinite) ? 'completed' : 'diverged';
  return { status, title, case: parameters, ...outcome };
}
