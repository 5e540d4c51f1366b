/** Where a function that is negative at `low` and positive at `high` crosses zero: to round-off, or to a share of `high`. */
export function bisect(f: (x: number) => number, low: number, high: number, precision = 0): number {
  for (const width = precision * Math.abs(high); ;) {
    const middle = 0.5 * (low + high);
    if (!(low < middle && middle < high && high - low > width)) return middle;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
}
