import { cumsum } from 'd3-array';
import { line, symbol, symbolCircle, symbolDiamond, symbolSquare, symbolTriangle } from 'd3-shape';
import { element, escape } from '../markup.js';
import { arrowhead, type Pixel, segment, text, textWidth } from './svg.js';

export interface Look {
  /** An empty label keeps the series out of the legend. */
  label: string;
  /** Default: `line`. */
  style?: 'line' | 'points' | 'dashed';
  /** A place in the palette, to give two series one colour. Default: the series' own place. */
  colour?: number;
}

/** After Okabe and Ito (2008): distinct under the common kinds of colour blindness. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#b5589a', '#d99400', '#3fa7e0', '#333c45', '#8a8f00'];
/** The place in it of the colour that stands for no curve in particular. */
export const NEUTRAL = 6;
const SYMBOLS = [symbolCircle, symbolSquare, symbolTriangle, symbolDiamond];
const LEGEND_ROW = 19;
/** Half the length of the tick that ends an error bar. */
const CAP = 3;
const SHORTEST_ARROWED = 60;

const strokeOf = (shade: number): string => PALETTE[shade % PALETTE.length];

const visible = (pixel: Pixel | undefined): boolean => pixel !== undefined && Number.isFinite(pixel[0] + pixel[1]);

/** Drops points that fall on the one before, so that a long history makes a small file. */
function thinned(pixels: Pixel[]): Pixel[] {
  let kept: Pixel = [NaN, NaN];
  return pixels.filter((pixel, i) => {
    const hidden = Math.abs(pixel[0] - kept[0]) + Math.abs(pixel[1] - kept[1]) < 0.5 && visible(pixels[i + 1]);
    if (!hidden) kept = pixel;
    return !hidden;
  });
}

/** The marks of series number `index`. A line breaks at a point that is not finite. */
export function marks({ style, colour }: Look, index: number, pixels: Pixel[]): string {
  const shade = colour ?? index;
  const stroke = strokeOf(shade);
  if (style === 'points') {
    const d = symbol(SYMBOLS[shade % SYMBOLS.length], 34)() ?? '';
    const symbols = pixels
      .filter(visible)
      .map(([x, y]) => element('path', { d, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` }));
    return element('g', { stroke, 'stroke-width': 1.3, fill: stroke, 'fill-opacity': 0.25 }, symbols.join(''));
  }
  return element('path', {
    d: line<Pixel>().defined(visible).digits(1)(thinned(pixels)) ?? '',
    fill: 'none',
    stroke,
    'stroke-width': 1.9,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
    'stroke-dasharray': style === 'dashed' ? '6 5' : undefined,
  });
}

/** Arrowheads that show which way a line is traced, evenly spaced along it. */
export function arrows({ colour }: Look, index: number, all: Pixel[]): string {
  const pixels = all.filter(visible);
  const steps = pixels.map((pixel, i) =>
    i > 0 ? Math.hypot(pixel[0] - pixels[i - 1][0], pixel[1] - pixels[i - 1][1]) : 0,
  );
  const reached = cumsum(steps);
  const length = reached.at(-1) ?? 0;
  if (length < SHORTEST_ARROWED) return '';
  // Not symmetric about the middle, so that those of a thin loop's two strokes do not meet.
  const heads = [0.1, 0.3, 0.6, 0.8].map((share) => {
    const i = reached.findIndex((distance) => distance > share * length);
    const [from, to] = [pixels[i - 1], pixels[i]];
    const back = (reached[i] - share * length) / steps[i];
    const tip: Pixel = [to[0] + back * (from[0] - to[0]), to[1] + back * (from[1] - to[1])];
    return arrowhead(from, tip, strokeOf(colour ?? index));
  });
  return heads.join('');
}

/** Where a click on a point of a series leads. */
export interface Link {
  href: string;
  /** Shown when the pointer rests on the point. */
  tip: string;
}

/** An unseen disc over each point, which a page's style sheet may bring out. */
export function hotspots(links: Link[], pixels: Pixel[]): string {
  const discs = links.map(({ href, tip }, i) => {
    if (!visible(pixels[i])) return '';
    const disc = element('circle', { cx: pixels[i][0], cy: pixels[i][1], r: 8, 'fill-opacity': 0 });
    return element('a', { href }, element('title', {}, escape(tip)) + disc);
  });
  return discs.join('');
}

/** Lines with a tick across each end, for series number `index`. Each is level or upright. */
export function errorBars({ colour }: Look, index: number, bars: [Pixel, Pixel][]): string {
  const stroke = strokeOf(colour ?? index);
  const drawn = bars
    .filter((ends) => ends.every(visible))
    .flatMap(([from, to]) => {
      const [dx, dy] = from[0] === to[0] ? [CAP, 0] : [0, CAP];
      const caps = [from, to].map(([x, y]) => segment(x - dx, y - dy, x + dx, y + dy, stroke));
      return [segment(...from, ...to, stroke), ...caps];
    });
  return drawn.length > 0 ? element('g', { class: 'error-bars' }, drawn.join('')) : '';
}

/** A key in rows from `top` down, where it hides no data. `bottom` is the first free pixel below it. */
export function legend(series: Look[], width: number, top: number): { markup: string; bottom: number } {
  const margin = 16;
  const parts: string[] = [];
  let x = margin;
  let y = top + 12;
  for (const [index, look] of series.entries()) {
    if (!look.label) continue;
    const room = 44 + textWidth(look.label);
    if (x > margin && x + room > width) [x, y] = [margin, y + LEGEND_ROW];
    const sample = (look.style === 'points' ? [11] : [0, 22]).map((offset): Pixel => [x + offset, y]);
    parts.push(marks(look, index, sample), text(x + 28, y + 4.5, look.label));
    x += room;
  }
  return { markup: parts.join(''), bottom: parts.length > 0 ? y + 16 : top + 8 };
}
