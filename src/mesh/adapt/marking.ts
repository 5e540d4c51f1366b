/** A split leaves about this share of the error that arose along the sides that it halves. */
const LEFT_BY_A_SPLIT = 0.3;
/** A side is halved once more for each such factor by which its error is over the threshold, up to `most` times at once. */
const LEVELS = { factor: 8, most: 3 };

/** How often to halve each pair of sides, so that each is left with about the same error. */
function levelsAt(errors: Float64Array, threshold: number): Uint8Array {
  const levels = new Uint8Array(errors.length);
  for (let k = 0; k < errors.length; k++)
    for (let over = threshold; errors[k] > over && levels[k] < LEVELS.most; over *= LEVELS.factor) levels[k]++;
  return levels;
}

/** The cells that some splits add. */
function addedBy(levels: Uint8Array): number {
  let added = 0;
  for (let k = 0; k < levels.length; k += 2) added += (1 << (levels[k] + levels[k + 1])) - 1;
  return added;
}

/**
 * The fewest splits that should leave a `share` of the sum of some errors, two a cell, but not so many as to add `more` cells.
 * The threshold is found by bisection.
 */
export function markCells(errors: Float64Array, share: number, more: number): { levels: Uint8Array; added: number } {
  const total = errors.reduce((sum, error) => sum + error, 0);
  let [low, high] = [1e-12 * total, total];
  while (high > 1.05 * low) {
    const threshold = Math.sqrt(low * high);
    const levels = levelsAt(errors, threshold);
    let left = 0;
    for (let k = 0; k < errors.length; k++) left += levels[k] ? errors[k] * LEFT_BY_A_SPLIT ** levels[k] : errors[k];
    if (left < share * total || addedBy(levels) > more) low = threshold;
    else high = threshold;
  }
  const levels = levelsAt(errors, high);
  return { levels, added: addedBy(levels) };
}
