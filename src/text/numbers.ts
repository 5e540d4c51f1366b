/** A number rounded to so many digits, which prints with no trailing zeros. */
export const significant = (value: number, digits = 4): number => Number(value.toPrecision(digits));

/** A count, with commas between its thousands. */
export const withCommas = (count: number): string =>
  count < 1e15 ? Math.ceil(count).toLocaleString('en') : count.toPrecision(2);
