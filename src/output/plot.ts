import { extent } from 'd3-array';
import { element } from './markup.js';
import { type Axis, axisNames, fitScale, type Scale, tickLabels, uncrowded } from './plot/axis.js';
import { arrows, errorBars, hotspots, legend, type Link, type Look, marks } from './plot/series.js';
import {
  border,
  type Caption,
  captionHeight,
  clipped,
  type Frame,
  GRID,
  INK,
  MUTED,
  picture,
  type Pixel,
  segment,
  SOLID,
  text,
  textWidth,
} from './plot/svg.js';

export { polarPlot } from './plot/polar.js';

export interface Series extends Look {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** The half-widths of error bars. One that is not a number draws none. */
  error?: Partial<Record<'x' | 'y', number[]>>;
  /** Shows which way the line is traced. */
  arrows?: boolean;
  /** One for each point. */
  links?: Link[];
}

export interface Plot extends Caption {
  x: Axis;
  y: Axis;
  series: Series[];
  /** A named value of y, ruled across the plot. */
  level?: { label: string; value: number };
  /** Closed outlines in the units of x, drawn to scale under the plot unless they are too tall for it. */
  beneath?: { x: number[]; y: number[] }[];
  /** In pixels. Default: 640 by 420, and taller for what lies beneath. */
  size?: readonly [width: number, height: number];
}

/** With fewer pixels above it, a level has its name below. */
const LABEL_ROOM = 20;
const TALLEST_BENEATH = 0.28;

/** The lower and the upper ends of a series' error bars along one axis, if it has any. */
function barEnds(curve: Series, axis: 'x' | 'y'): number[][] {
  const error = curve.error?.[axis];
  return error ? [-1, 1].map((side) => error.map((half, i) => curve[axis][i] + side * half)) : [];
}

function drawSeries(curve: Series, index: number, horizontal: Scale, vertical: Scale): string {
  const pixels = Array.from(curve.x, (value, i): Pixel => [horizontal.place(value), vertical.place(curve.y[i])]);
  const bars = (axis: 'x' | 'y', move: (pixel: Pixel, end: number) => Pixel): [Pixel, Pixel][] => {
    const [low = [], high] = barEnds(curve, axis);
    return low.map((end, i) => [move(pixels[i], end), move(pixels[i], high[i])]);
  };
  const level = bars('x', ([, at], end) => [horizontal.place(end), at]);
  const upright = bars('y', ([at], end) => [at, vertical.place(end)]);
  return [
    errorBars(curve, index, [...level, ...upright]),
    marks(curve, index, pixels),
    curve.arrows ? arrows(curve, index, pixels) : '',
    hotspots(curve.links ?? [], pixels),
  ].join('');
}

function drawLevel({ label, value }: NonNullable<Plot['level']>, { left, right, top }: Frame, vertical: Scale): string {
  const y = vertical.place(value);
  const rule = element('line', { x1: left, y1: y, x2: right, y2: y, stroke: INK, 'stroke-dasharray': '2 4' });
  return rule + text(right - 6, y - top > LABEL_ROOM ? y - 5 : y + 15, label, { 'text-anchor': 'end' });
}

/** The height in pixels that outlines take at the scale of x, and how to draw them from a given pixel down. */
function underlay(
  outlines: Plot['beneath'] = [],
  horizontal: Scale,
  width: number,
): { height: number; draw(top: number): string } {
  const zoom = Math.abs(horizontal.place(1) - horizontal.place(0));
  const [low = NaN, high = NaN] = extent(outlines.flatMap(({ y }) => y));
  const height = zoom * (high - low);
  if (!(height <= TALLEST_BENEATH * width)) return { height: 0, draw: () => '' };
  const draw = (top: number): string => {
    const corners = outlines.map(({ x, y }) =>
      x.map((at, i) => `${horizontal.place(at).toFixed(1)} ${(top + zoom * (high - y[i])).toFixed(1)}`),
    );
    const d = corners.map((loop) => `M${loop.join(' ')}z`).join('');
    return element('path', { class: 'section', d, fill: SOLID, stroke: MUTED, 'stroke-linejoin': 'round' });
  };
  return { height: Math.ceil(height) + 10, draw };
}

/** A standalone SVG chart. Values that are not finite, or not positive on a log axis, leave gaps. */
export function plot(spec: Plot): string {
  const { x, y, series, level, size: [width, height] = [640, 388 + captionHeight(spec, 640)] } = spec;
  const key = legend(series, width, captionHeight(spec, width));
  const columns = (axis: 'x' | 'y'): ArrayLike<number>[] =>
    series.flatMap((curve) => [curve[axis], ...barEnds(curve, axis)]);
  const ordinates = [...columns('y'), level ? [level.value] : []];
  const [top, right] = [key.bottom, width - 20];
  const fitY = (room: number): [Scale, number] => {
    const bottom = Math.max(height - room, top + 120);
    return [fitScale(y, ordinates, [bottom, top], Math.max(4, (bottom - top) / 50)), bottom];
  };
  const left = 40 + Math.max(20, ...fitY(48)[0].ticks.map((tick) => textWidth(tick.label)));
  const fitted = fitScale(x, columns('x'), [left, right], (right - left) / 85);
  const horizontal = { ...fitted, ticks: uncrowded(fitted.ticks, right - left) };
  const section = underlay(spec.beneath, horizontal, width);
  const [vertical, bottom] = fitY(48 + (spec.size ? section.height : 0));
  const frame = { left, right, top, bottom };

  const curves = series.map((curve, index) => drawSeries(curve, index, horizontal, vertical)).join('\n');
  const baseline = bottom + 38 + section.height;
  return picture(width, baseline + 10, spec, [
    key.markup,
    ...horizontal.ticks.map(({ value }) =>
      segment(horizontal.place(value), top, horizontal.place(value), bottom, GRID),
    ),
    ...vertical.ticks.map(({ value }) =>
      segment(left, vertical.place(value), right, vertical.place(value), value === 0 ? '#b7c2cc' : GRID),
    ),
    border(frame),
    level ? drawLevel(level, frame, vertical) : '',
    x.fitTo || y.fitTo ? clipped(frame, curves) : curves,
    section.draw(bottom + 28),
    ...tickLabels(frame, horizontal, vertical),
    ...axisNames(frame, x.label, y.label, baseline, left - 22),
  ]);
}
