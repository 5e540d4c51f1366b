import { scaleLinear, scaleLog } from 'd3-scale';
import { type Frame, MUTED, text, textWidth } from './svg.js';

export interface Axis {
  label: string;
  log?: boolean;
  /** Puts the least value at the top, or on the right. */
  reversed?: boolean;
  /** Values that the axis must reach, besides the data's. */
  include?: readonly number[];
  /** The values that the axis spans, in place of the data's. What lies beyond them is cut off. */
  fitTo?: readonly number[];
  /** A linear axis spans at least so much, so that it does not magnify round-off. */
  leastSpan?: number;
}

export interface Tick {
  value: number;
  label: string;
}

export interface Scale {
  /** The pixel of a value; not finite for one that the axis cannot show. */
  place(value: number): number;
  ticks: Tick[];
}

type Span = [low: number, high: number];

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const powerOfTen = (exponent: number): string =>
  `10${String(exponent).replace(/./g, (digit) => SUPERSCRIPTS[Number(digit)] ?? '⁻')}`;

function extent(axis: Axis, columns: ArrayLike<number>[]): Span {
  let low = Infinity;
  let high = -Infinity;
  for (const column of [...(axis.fitTo ? [axis.fitTo] : columns), axis.include ?? []]) {
    for (let i = 0; i < column.length; i++) {
      const value = column[i];
      if (!Number.isFinite(value) || (axis.log && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low > high) return axis.log ? [1, 10] : [0, 1];
  const lack = (axis.leastSpan ?? 0) - (high - low);
  if (lack > 0) return [low - lack / 2, high + lack / 2];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > 1e-12 * size) return [low, high];
  const margin = 0.1 * size || 1;
  return [low - margin, high + margin];
}

/** Round values in a span, each with the digits that tell it from its neighbours. */
export function linearTicks(span: Span, count: number): Tick[] {
  const scale = scaleLinear().domain(span);
  const size = Math.max(Math.abs(span[0]), Math.abs(span[1]));
  const format = scale.tickFormat(count, size < 1e-3 || size >= 1e6 ? '~e' : 'f');
  return scale.ticks(count).map((value) => ({ value, label: value === 0 ? '0' : format(value) }));
}

/** Leaves out ticks, evenly, until their labels fit side by side in a width. */
export function uncrowded(ticks: Tick[], width: number): Tick[] {
  const room = 10 + Math.max(0, ...ticks.map(({ label }) => textWidth(label)));
  const stride = Math.ceil((room * (ticks.length - 1)) / width) || 1;
  return ticks.filter((_, index) => index % stride === 0);
}

function logTicks([low, high]: Span, count: number): Tick[] {
  const first = Math.floor(Math.log10(low));
  const last = Math.ceil(Math.log10(high));
  const decades = Math.log10(high / low);
  if (decades < 1) return linearTicks([low, high], Math.min(count, 5));
  const stride = Math.ceil(decades / (count + 2));
  const ticks: Tick[] = [];
  for (let exponent = stride * Math.ceil(first / stride); exponent <= last; exponent += stride) {
    for (const mantissa of decades < 2.5 ? [1, 2, 5] : [1]) {
      const value = Number(`${mantissa}e${exponent}`);
      const scientific = (mantissa === 1 ? '' : `${mantissa}×`) + powerOfTen(exponent);
      if (value >= low && value <= high)
        ticks.push({ value, label: first >= -3 && last <= 4 ? `${value}` : scientific });
    }
  }
  return ticks;
}

/** Fits the columns, with a little room at each end, between two pixels. */
export function fitScale(axis: Axis, columns: ArrayLike<number>[], pixels: Span, tickCount: number): Scale {
  const scale = axis.log ? scaleLog() : scaleLinear();
  scale.domain(extent(axis, columns));
  const span: Span = [scale.invert(-0.04), scale.invert(1.04)];
  if (span.every(Number.isFinite)) scale.domain(span);
  scale.range(axis.reversed ? [pixels[1], pixels[0]] : pixels);
  return { place: scale, ticks: (axis.log ? logTicks : linearTicks)(scale.domain() as Span, tickCount) };
}

/** Puts the ends of a span on two pixels. */
export const exactScale = (span: Readonly<Span>, pixels: Span, tickCount: number): Scale => ({
  place: scaleLinear(span, pixels),
  ticks: uncrowded(linearTicks([...span], tickCount), Math.abs(pixels[1] - pixels[0])),
});

/** The figures of two scales, under a frame and to its left. */
export function tickLabels({ left, bottom }: Frame, x: Scale, y: Scale): string[] {
  return [
    ...x.ticks.map(({ value, label }) =>
      text(x.place(value), bottom + 18, label, { 'text-anchor': 'middle', fill: MUTED }),
    ),
    ...y.ticks.map(({ value, label }) =>
      text(left - 7, y.place(value) + 4.5, label, { 'text-anchor': 'end', fill: MUTED }),
    ),
  ];
}

/** The names of two axes: one on the line `baseline`, and one upright, `reach` pixels to the left of the frame. */
export const axisNames = (frame: Frame, x: string, y: string, baseline: number, reach: number): string[] => [
  text((frame.left + frame.right) / 2, baseline, x, { 'text-anchor': 'middle' }),
  text(-(frame.top + frame.bottom) / 2, frame.left - reach, y, { 'text-anchor': 'middle', transform: 'rotate(-90)' }),
];
