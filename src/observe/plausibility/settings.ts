import { type Checks, roughly, type Settings } from './facts.js';

/** About where a flat plate's boundary layer turns turbulent. */
export const TRANSITION_REYNOLDS = 5e5;
export const WITH_TRANSITION = 'with flow.transition free for a smooth section or flow.trip for a tripped one';
const FEWEST_STEPS_A_CYCLE = 32;
const LOOSEST_TOLERANCE = 1e-4;

export const SETTING_CHECKS: Checks<Settings> = {
  laminar: ({ reynolds = 0, turbulent }) =>
    reynolds > TRANSITION_REYNOLDS &&
    !turbulent &&
    `The flow is laminar, but at a Reynolds number of ${roughly(reynolds)} a real boundary layer is turbulent. ` +
      `Set flow.turbulence to sa, ${WITH_TRANSITION}.`,
  'supersonic-transition': ({ transition, mach }) =>
    transition === 'free' &&
    mach > 1 &&
    'The correlations of free transition are those of a subsonic boundary layer, and may be far out in a supersonic ' +
      'stream. Give flow.trip where transition is known to be.',
  'few-steps': ({ stepsPerCycle = Infinity }) =>
    stepsPerCycle < FEWEST_STEPS_A_CYCLE &&
    `${stepsPerCycle} steps a cycle are too few to trust the amplitude and phase of the loads. ` +
      `Set time.stepsPerCycle to ${FEWEST_STEPS_A_CYCLE} or more.`,
  'unstable-pml': ({ unshiftedPml, mach }) =>
    unshiftedPml &&
    mach > 0 &&
    'Without its time shift the PML is unstable in a stream. Remove farfield.pml.timeShift.',
  'loose-tolerance': ({ steady, tolerance }) =>
    steady &&
    tolerance > LOOSEST_TOLERANCE &&
    `The loads may not have settled at a residual of ${tolerance}. Lower solver.tolerance.`,
  'first-order': ({ order }) =>
    order === 1 && 'A first-order scheme adds much spurious drag and smears shocks. Set scheme.order to 2 for loads.',
};
