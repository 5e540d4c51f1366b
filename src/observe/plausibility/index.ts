import type { Checks, Facts, Review, Settings } from './facts.js';
import { LIFT_CHECKS } from './lift.js';
import { REGIME_CHECKS } from './regime.js';
import { RESOLUTION_CHECKS } from './resolution.js';
import { SETTING_CHECKS } from './settings.js';

function review<Known>(checks: Checks<Known>, facts: Known): Review {
  const answers = Object.entries(checks).map(([kind, check]) => [kind, check(facts)]);
  return Object.fromEntries(answers.filter(([, text]) => text));
}

/** The warnings that need no flow, and so can be given before the wait for one. */
export const reviewSettings = (settings: Settings): Review => review(SETTING_CHECKS, settings);

/** Reasons in physics not to believe a finished run, the gravest first. */
export const reviewFacts = (facts: Facts): Review =>
  review({ ...REGIME_CHECKS, ...RESOLUTION_CHECKS, ...LIFT_CHECKS }, facts);
