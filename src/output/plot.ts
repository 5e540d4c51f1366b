import { element } from './markup.js';
import { type Axis, fitScale, uncrowded } from './plot/axis.js';
import { errorBars, legend, type Look, marks, type Pixel } from './plot/series.js';
import { GRID, MUTED, picture, segment, text, textWidth } from './plot/svg.js';

export { polarPlot } from './plot/polar.js';

export interface Series extends Look {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** The half-widths of error bars. One that is not a number draws none. */
  error?: Partial<Record<'x' | 'y', number[]>>;
}

/** The lower and the upper ends of a series' error bars along one axis, if it has any. */
function barEnds(curve: Series, axis: 'x' | 'y'): number[][] {
  const error = curve.error?.[axis];
  return error ? [-1, 1].map((side) => error.map((half, i) => curve[axis][i] + side * half)) : [];
}

export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** In pixels. Default: 640 by 420. */
  size?: readonly [width: number, height: number];
}

/** A standalone SVG chart. Values that are not finite, or not positive on a log axis, leave gaps. */
export function plot({ title, x, y, series, size: [width, height] = [640, 420] }: Plot): string {
  const key = legend(series, width);
  const [top, bottom, right] = [key.bottom, Math.max(height - 48, key.bottom + 120), width - 20];
  const ordinates = series.flatMap((curve) => [curve.y, ...barEnds(curve, 'y')]);
  const vertical = fitScale(y, ordinates, [bottom, top], Math.max(4, (bottom - top) / 50));
  const left = 40 + Math.max(20, ...vertical.ticks.map((tick) => textWidth(tick.label)));
  const abscissae = series.flatMap((curve) => [curve.x, ...barEnds(curve, 'x')]);
  const horizontal = fitScale(x, abscissae, [left, right], (right - left) / 85);

  const columns = uncrowded(horizontal.ticks, right - left).map(({ value, label }) => {
    const at = horizontal.place(value);
    return segment(at, top, at, bottom, GRID) + text(at, bottom + 18, label, { 'text-anchor': 'middle', fill: MUTED });
  });
  const rows = vertical.ticks.map(({ value, label }) => {
    const at = vertical.place(value);
    const rule = segment(left, at, right, at, value === 0 ? '#b7c2cc' : GRID);
    return rule + text(left - 7, at + 4.5, label, { 'text-anchor': 'end', fill: MUTED });
  });
  const curves = series.map((curve, index) => {
    const pixels = Array.from(curve.x, (value, i): Pixel => [horizontal.place(value), vertical.place(curve.y[i])]);
    const bars = (axis: 'x' | 'y', move: (pixel: Pixel, end: number) => Pixel): [Pixel, Pixel][] => {
      const [low = [], high] = barEnds(curve, axis);
      return low.map((end, i) => [move(pixels[i], end), move(pixels[i], high[i])]);
    };
    const level = bars('x', ([, at], end) => [horizontal.place(end), at]);
    const upright = bars('y', ([at], end) => [at, vertical.place(end)]);
    return errorBars(curve, index, [...level, ...upright]) + marks(curve, index, pixels);
  });
  return picture(width, bottom + 48, title, [
    key.markup,
    ...columns,
    ...rows,
    element('rect', { x: left, y: top, width: right - left, height: bottom - top, fill: 'none', stroke: MUTED }),
    ...curves,
    text((left + right) / 2, bottom + 38, x.label, { 'text-anchor': 'middle' }),
    text(-(top + bottom) / 2, 22, y.label, { 'text-anchor': 'middle', transform: 'rotate(-90)' }),
  ]);
}
