import { type BodyFacts, type Check, type Checks, type Facts, isBluff, roughly } from './facts.js';
import { TRANSITION_REYNOLDS, WITH_TRANSITION } from './settings.js';

/** Between these Reynolds numbers, a section's laminar layer separates, turns turbulent and reattaches. */
const TRANSITIONAL = { from: 2e4, to: 1e6 };
/** A cylinder sheds vortices from Re 47, and its wake is three-dimensional from Re 190 (Williamson 1996). */
const WAKE = { sheds: 50, threeDimensional: 200 };
/** Degrees by which nearly every section has stalled, and every one with flaps or a slat. */
const STALL = { alone: 15, several: 25 };
/** Inviscid flow overstates a shock's strength. A real boundary layer has long separated when it gives this. */
const STRONGEST_SHOCK = 1.7;
/** The share of the chord over which a steady turbulence model can be trusted with reversed flow. */
const LONGEST_SEPARATION = 0.3;
/** The amplitudes of lift up to which a response is linear to a few per cent. A shock that travels ends that sooner. */
const LINEAR = { subsonic: 0.5, transonic: 0.15, nearSonic: 0.9 };
/** In kelvin. By here air's vibration is excited, and its oxygen starts to dissociate. */
const HOTTEST_AIR = 2000;
/** The mean free path, in chords, at which slip changes friction by several per cent. */
const LARGEST_KNUDSEN = 0.03;

/** On the body's own chord. */
const bodyReynolds = ({ reynolds = 0, body }: Facts): number => reynolds * (body?.chord ?? 0);

const transition: Check = (facts) => {
  const { body, turbulent } = facts;
  const reynolds = bodyReynolds(facts);
  if (!body || isBluff(body) || facts.transition) return;
  const cause = `At a Reynolds number of ${roughly(reynolds)} transition decides the flow, and it is not modelled:`;
  if (turbulent) {
    return (
      reynolds < TRANSITIONAL.to &&
      `${cause} the boundary layer is turbulent from the nose, so the drag is too high and no laminar bubble forms. ` +
        'Set flow.transition to free for a smooth section, or give flow.trip for a tripped one.'
    );
  }
  return (
    reynolds > TRANSITIONAL.from &&
    facts.reynolds! <= TRANSITION_REYNOLDS &&
    `${cause} a laminar layer that separates stays so, where a real one turns turbulent and reattaches, and the lift ` +
      `may be far too low. Set flow.turbulence to sa, ${WITH_TRANSITION}.`
  );
};

const bluffWake: Check = (facts) => {
  const { body, steady, inviscid, mach } = facts;
  const reynolds = bodyReynolds(facts);
  if (!body || !isBluff(body) || mach >= 1) return;
  if (inviscid) {
    return 'A real flow separates from so bluff a body, and an inviscid one does not give its drag. Give flow.reynolds.';
  }
  if (steady && reynolds > WAKE.sheds) {
    return (
      `At a Reynolds number of ${roughly(reynolds)} a bluff body sheds vortices, so the steady flow is unstable and ` +
      'its drag is too low. Give time.end for an unsteady run.'
    );
  }
  return (
    reynolds > WAKE.threeDimensional &&
    `At a Reynolds number of ${roughly(reynolds)} a bluff body's wake is three-dimensional, and a plane flow ` +
      `overstates its loads. Take them as rough, or stay below ${WAKE.threeDimensional}.`
  );
};

const WITH_VISCOSITY = 'Give flow.reynolds and set flow.turbulence to sa, or lower the angle of attack.';

const isInviscidSection = ({ body, inviscid, mach }: Facts): boolean =>
  body !== undefined && !isBluff(body) && inviscid && mach < 1;

const isBeyondStall = ({ incidence, alone }: BodyFacts): boolean => incidence > (alone ? STALL.alone : STALL.several);

const inviscidStall: Check = (facts) =>
  isInviscidSection(facts) &&
  isBeyondStall(facts.body!) &&
  `At ${roughly(facts.body!.incidence)} degrees a real section has stalled, which an inviscid flow cannot show: its ` +
    `lift and drag are not those of any real one. ${WITH_VISCOSITY}`;

const strongShock: Check = (facts) =>
  isInviscidSection(facts) &&
  !isBeyondStall(facts.body!) &&
  facts.succeeded &&
  facts.peakMach > STRONGEST_SHOCK &&
  `The flow reaches Mach ${facts.peakMach.toFixed(2)}. A real boundary layer separates at so strong a shock, which ` +
    `an inviscid flow cannot show. ${WITH_VISCOSITY}`;

const steadyStall: Check = ({ body, steady, turbulent, mach, peakMach }) => {
  if (!body || isBluff(body) || !steady || !turbulent || mach >= 1 || body.separated <= LONGEST_SEPARATION) return;
  return (
    `The flow is separated over ${roughly(100 * body.separated)} % of the chord: the section is ` +
    `${peakMach > 1.2 ? 'in buffet or stalled' : 'stalled'}. The real flow is unsteady, and a steady turbulence model ` +
    'gives its loads only roughly. Lower the angle of attack, or give time.end for an unsteady run.'
  );
};

const beyondLinear: Check = ({ linearLift = 0, peakMach, succeeded }) =>
  succeeded &&
  linearLift > (peakMach > LINEAR.nearSonic ? LINEAR.transonic : LINEAR.subsonic) &&
  `The lift swings by ${roughly(linearLift)}, which is too much for the flow to answer linearly: the loads are those of ` +
    'a small motion, scaled up. Lessen the amplitude, or use time-spectral or dual-time.';

const hotAir: Check = ({ mach, gamma, temperature, hasWall }) => {
  const total = temperature * (1 + ((gamma - 1) / 2) * mach * mach);
  return (
    hasWall &&
    gamma === 1.4 &&
    total > HOTTEST_AIR &&
    `Air that is stopped from Mach ${mach} reaches ${Math.round(total)} K as a perfect gas, which it is not above ` +
      `${HOTTEST_AIR} K. Pressures are fair, but temperatures and the stand-off of shocks are too high. For a cold ` +
      'tunnel, give its flow.temperature; for flight, use a real-gas solver.'
  );
};

const rarefied: Check = ({ mach, gamma, reynolds = Infinity, hasWall }) => {
  const knudsen = (Math.sqrt((Math.PI * gamma) / 2) * mach) / reynolds;
  return (
    hasWall &&
    knudsen > LARGEST_KNUDSEN &&
    `The Knudsen number is ${roughly(knudsen)}: so rarefied a gas slips along a wall, which is not modelled, and the ` +
      'friction is too high. Check flow.reynolds, which is on the chord; for creeping flow, lower flow.mach.'
  );
};

/** Flows that the equations do not describe, however well they are solved. */
export const REGIME_CHECKS: Checks = {
  transition,
  'bluff-body': bluffWake,
  'inviscid-stall': inviscidStall,
  'strong-shock': strongShock,
  stall: steadyStall,
  nonlinear: beyondLinear,
  'real-gas': hotAir,
  rarefied,
};
