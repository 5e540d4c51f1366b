import type { Check, Facts, Settings } from './facts.js';
import { LIFT_CHECKS } from './lift.js';
import { REGIME_CHECKS } from './regime.js';
import { RESOLUTION_CHECKS } from './resolution.js';
import { SETTING_CHECKS } from './settings.js';

const warningsOf = <Known>(checks: Check<Known>[], facts: Known): string[] =>
  checks.flatMap((check) => check(facts) || []);

/** The warnings that need no flow, and so can be given before the wait for one. */
export const reviewSettings = (settings: Settings): string[] => warningsOf(SETTING_CHECKS, settings);

/** Reasons in physics not to believe a finished run, the gravest first. docs/warnings.md lists them. */
export const reviewFacts = (facts: Facts): string[] =>
  warningsOf([...REGIME_CHECKS, ...RESOLUTION_CHECKS, ...LIFT_CHECKS], facts);
