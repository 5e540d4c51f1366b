import { InputError } from '../errors.js';
import { bisect } from '../physics/exact/bisect.js';

/** A result on one of a family of two-dimensional meshes. */
export interface Level {
  cells: number;
  value: number;
}

/**
 * `asymptotic` and `unchanged` (the meshes agree to within the noise) are the sound verdicts. Under the others the
 * sequence is not in its asymptotic range, and the extrapolated value is no better than the fine mesh's.
 */
export type Verdict = 'asymptotic' | 'unchanged' | 'oscillating' | 'diverging' | 'implausible-order';

export interface GridConvergence {
  /** On the finest mesh. */
  value: number;
  /** The estimate for an infinitely fine mesh; `value` itself where the sequence has no limit to point to. */
  extrapolated: number;
  /** The half-width of the band about `value`, in its units. */
  uncertainty: number;
  /** The observed order, where the values converge from one side. */
  order?: number;
  verdict: Verdict;
}

const DESIGN_ORDER = 2;
const LOWEST_ORDER = 0.5;
/** That of the scheme's dissipation, which is most of the error of a smooth flow on a coarse mesh. */
export const HIGHEST_ORDER = 3;

/** Roache's (1998) factors of safety: for an order that three meshes confirm, and for one that is assumed. */
export const CONFIRMED = 1.25;
const ASSUMED = 3;

/** How far three meshes are believed: the highest order that the error is credited with, and the factor of safety. */
export interface GciRule {
  order: number;
  safety: number;
}

/** The ratio of cell sizes. */
const refinement = (finer: Level, coarser: Level): number => Math.sqrt(finer.cells / coarser.cells);

/** Richardson's estimate of what the fine value lacks. */
const correction = (fine: Level, other: Level, order: number): number =>
  (fine.value - other.value) / (refinement(fine, other) ** order - 1);

/** The same for an error of two terms, of the `low` and the highest order, fitted to three levels (Roy 2003). */
function mixedCorrection([fine, medium, coarse]: readonly Level[], low: number): number {
  const terms = (level: Level): number[] => [low, HIGHEST_ORDER].map((order) => refinement(fine, level) ** order - 1);
  const [[a, b], [c, d]] = [terms(medium), terms(coarse)];
  return ((fine.value - medium.value) * (d - c) + (fine.value - coarse.value) * (a - b)) / (a * d - b * c);
}

/**
 * Roache's grid convergence index of the first of two or more levels, finest first. It takes the observed order, but no
 * more than the order of the `rule`, nor less than one half (Oberkampf and Roy 2010). Two meshes can
 * agree by chance, where errors of two orders cancel, so the index is at least that of a fit of both.
 */
export function convergenceIndex(levels: readonly Level[], rule: GciRule): number {
  const [fine, medium, coarse] = levels;
  const assumed = Math.min(rule.order, DESIGN_ORDER);
  const observed = coarse && observedOrder(levels);
  const [safety, order] = observed === undefined ? [ASSUMED, assumed] : [rule.safety, within(observed, rule.order)];
  const index = safety * Math.abs(correction(fine, medium, order));
  return coarse ? Math.max(index, rule.safety * Math.abs(mixedCorrection(levels, assumed))) : index;
}

const within = (order: number, highest: number): number => Math.min(Math.max(order, LOWEST_ORDER), highest);

/** The study of Celik et al. (2008) on three levels, in any order. Differences up to `noise` count as none. */
export function gridConvergence(
  given: readonly Level[],
  noise = 1e-10,
  rule: GciRule = { order: DESIGN_ORDER, safety: CONFIRMED },
): GridConvergence {
  const levels = finestFirst(given);
  const [fine, medium] = levels;
  const { value } = fine;
  const study = { value, extrapolated: value, uncertainty: convergenceIndex(levels, rule) };
  if (levels.every((level) => Math.abs(level.value - value) <= noise)) return { ...study, verdict: 'unchanged' };
  const order = observedOrder(levels);
  if (!order) return { ...study, verdict: order === undefined ? 'oscillating' : 'diverging' };
  const trusted = within(order, HIGHEST_ORDER);
  const extrapolated = value + correction(fine, medium, trusted);
  return { ...study, extrapolated, order, verdict: order === trusted ? 'asymptotic' : 'implausible-order' };
}

function finestFirst(levels: readonly Level[]): Level[] {
  const sizes = levels.map(({ cells }) => cells);
  if (levels.length !== 3 || new Set(sizes).size !== 3 || !levels.every(({ value }) => Number.isFinite(value))) {
    throw new InputError(
      `an error estimate needs finite results on three meshes of different sizes, and has ${sizes.join(', ')} cells`,
      'Refine each mesh by a factor of at least 1.7 in cells, and see that each run converges',
    );
  }
  return levels.toSorted((a, b) => b.cells - a.cells);
}

/** The order p of errors C h^p that give these three values: 0 if the changes grow, and none if they alternate. */
function observedOrder([fine, medium, coarse]: readonly Level[]): number | undefined {
  const shrinkage = (medium.value - coarse.value) / (fine.value - medium.value);
  if (shrinkage < 0 && Number.isFinite(shrinkage)) return undefined;
  const excess = (order: number): number =>
    (refinement(medium, coarse) ** order - 1) / (1 - refinement(fine, medium) ** -order) - Math.abs(shrinkage);
  const [least, greatest] = [1e-6, 100];
  return excess(least) < 0 ? bisect(excess, least, greatest) : 0;
}
