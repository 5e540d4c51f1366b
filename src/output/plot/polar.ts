import { radians } from '../../geometry/point.js';
import { element } from '../markup.js';
import { linearTicks } from './axis.js';
import { legend, type Look, marks } from './series.js';
import { type Caption, captionHeight, GRID, MUTED, picture, type Pixel, segment, text } from './svg.js';

export interface PolarPlot extends Caption {
  radius: { label: string };
  /** Angles are in degrees, anticlockwise from the x axis. Each curve is closed. */
  series: (Look & { angle: number[]; radius: number[] })[];
}

const WIDTH = 640;
const RADIUS = 160;

/** A standalone SVG of closed curves round an origin, such as the directivity of sound. */
export function polarPlot({ radius, series, ...caption }: PolarPlot): string {
  const key = legend(series, WIDTH, captionHeight(caption, WIDTH));
  const [cx, cy] = [WIDTH / 2, key.bottom + RADIUS + 22];
  const radii = series.flatMap((curve) => curve.radius).filter(Number.isFinite);
  const reach = 1.05 * radii.reduce((a, b) => Math.max(a, b), 0) || 1;
  const pixel = (angle: number, value: number): Pixel => [
    cx + RADIUS * (value / reach) * Math.cos(radians(angle)),
    cy - RADIUS * (value / reach) * Math.sin(radians(angle)),
  ];

  const spokes = Array.from({ length: 12 }, (_, spoke) => {
    const angle = 30 * spoke;
    const [x, y] = pixel(angle, 1.12 * reach);
    const label = text(x, y + 4, `${angle}°`, { 'text-anchor': 'middle', fill: MUTED });
    return segment(cx, cy, ...pixel(angle, reach), GRID) + label;
  });
  const rings = linearTicks([0, reach], 4)
    .slice(1)
    .map(({ value, label }) => {
      const ring = element('circle', { cx, cy, r: (RADIUS * value) / reach, fill: 'none', stroke: GRID });
      return ring + text(cx + 4, pixel(90, value)[1] + 13, label, { fill: MUTED, 'font-size': 11 });
    });
  const curves = series.map((curve, index) => {
    const pixels = curve.angle.map((angle, i) => pixel(angle, curve.radius[i]));
    return marks(curve, index, curve.style === 'points' ? pixels : [...pixels, ...pixels.slice(0, 1)]);
  });
  const height = cy + RADIUS + 56;
  return picture(WIDTH, height, caption, [
    key.markup,
    ...spokes,
    ...rings,
    element('circle', { cx, cy, r: RADIUS, fill: 'none', stroke: MUTED }),
    ...curves,
    text(cx, height - 12, `Radius: ${radius.label}`, { 'text-anchor': 'middle' }),
  ]);
}
