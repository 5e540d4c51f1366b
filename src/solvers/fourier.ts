import { sequence } from '../compute/records.js';

/** A periodic signal, from its values at an odd number of evenly spaced phases. The first of those is 0. */

export const phasesOf = (harmonics: number): number[] =>
  sequence(2 * harmonics + 1, (instant) => (2 * Math.PI * instant) / (2 * harmonics + 1));

/** The weight of each value in the signal at a phase. */
export const interpolationWeights = (harmonics: number, phase: number): number[] =>
  phasesOf(harmonics).map((at) => {
    let weight = 1;
    for (let harmonic = 1; harmonic <= harmonics; harmonic++) weight += 2 * Math.cos(harmonic * (phase - at));
    return weight / (2 * harmonics + 1);
  });

/** The weight of each value in the derivative by phase, at each instant. */
export const derivativeWeights = (harmonics: number): number[][] =>
  phasesOf(harmonics).map((here, n) =>
    phasesOf(harmonics).map((there, j) => (n === j ? 0 : (-1) ** (n - j) / (2 * Math.sin((here - there) / 2)))),
  );

/** The weights of a straight line between the two nearest values, which never overshoots. */
export function lineWeights(harmonics: number, phase: number): number[] {
  const count = 2 * harmonics + 1;
  return phasesOf(harmonics).map((at) => Math.max(1 - (count * Math.acos(Math.cos(phase - at))) / (2 * Math.PI), 0));
}
