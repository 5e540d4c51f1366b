/** A number rounded to so many digits, which prints with no trailing zeros. */
export const significant = (value: number, digits = 4): number => Number(value.toPrecision(digits));

/** Up to so many decimals. What is above them only by round-off stays as it is. */
export const roundedUp = (value: number, decimals: number): number =>
  Math.ceil(significant(value * 10 ** decimals, 12)) / 10 ** decimals;

/** A count, with commas between its thousands. */
export const withCommas = (count: number): string =>
  count < 1e15 ? String(Math.ceil(count)).replace(/\B(?=(\d{3})+$)/g, ',') : count.toPrecision(2);

/** "1 thread", "16,000 cells", "2.25 cycles". */
export const counted = (count: number, noun: string): string =>
  `${Number.isInteger(count) ? withCommas(count) : count} ${noun}${count === 1 ? '' : 's'}`;

/** To four significant figures or, if it is small, to three and a power of ten. */
export const brief = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(2) : String(significant(value));

/** A Reynolds number as people write it: 5000, but 6e6. */
export const reynoldsDigits = (reynolds: number): string =>
  reynolds < 1e5 ? String(reynolds) : reynolds.toExponential().replace('+', '');
