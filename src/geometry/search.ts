/** Each step drops a third of the interval, and this many leave round-off. */
const STEPS = 64;

/** Where a function is least between two bounds, if it falls and then rises, by ternary search. */
export function leastOf(value: (at: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  for (let step = 0; step < STEPS; step++) {
    const [a, b] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    [low, high] = value(a) < value(b) ? [low, b] : [a, high];
  }
  return (low + high) / 2;
}
