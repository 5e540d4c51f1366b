import { degrees } from '../../geometry/point.js';
import { type Attributes, element, escape } from '../markup.js';

export const INK = '#1c2733';
export const MUTED = '#5b6b7b';
export const GRID = '#e4e9ee';
export const SOLID = '#dde3e9';
const FONT_SIZE = 13;

/** SVG cannot measure text without a renderer, so layout uses the mean width of a sans-serif character. */
export const textWidth = (label: string, size = FONT_SIZE): number => 0.56 * size * label.length;

export const text = (x: number, y: number, label: string, attributes: Attributes = {}): string =>
  element('text', { x, y, ...attributes }, escape(label));

export const segment = (x1: number, y1: number, x2: number, y2: number, stroke: string): string =>
  element('line', { x1, y1, x2, y2, stroke });

export type Pixel = [x: number, y: number];

/** A filled arrowhead whose tip is at `to`, and which points away from `from`. */
export function arrowhead(from: Pixel, to: Pixel, fill: string): string {
  const turn = degrees(Math.atan2(to[1] - from[1], to[0] - from[0]));
  const transform = `translate(${to[0].toFixed(1)} ${to[1].toFixed(1)}) rotate(${turn.toFixed(1)})`;
  return element('path', { class: 'arrow', d: 'M0 0l-11 4.5v-9z', fill, transform });
}

export interface Caption {
  title: string;
  /** What was solved, in phrases joined by " · ". It is set under the title, and broken between phrases. */
  subtitle?: string;
}

const MARGIN = 16;
const SUBTITLE = { size: 12, leading: 16 };

function subtitleLines({ subtitle }: Caption, width: number): string[] {
  const lines: string[] = [];
  for (const phrase of subtitle?.split(' · ') ?? []) {
    const longer = `${lines.at(-1)} · ${phrase}`;
    if (lines.length > 0 && textWidth(longer, SUBTITLE.size) <= width - 2 * MARGIN) lines[lines.length - 1] = longer;
    else lines.push(phrase);
  }
  return lines;
}

/** The first free pixel under a picture's caption. */
export const captionHeight = (caption: Caption, width: number): number =>
  32 + SUBTITLE.leading * subtitleLines(caption, width).length;

/** A standalone picture on white, with its caption at the top left. A title that would not fit is made smaller. */
export function picture(width: number, height: number, caption: Caption, parts: string[]): string {
  const { title, subtitle } = caption;
  const titleSize = Math.min(15, (width - 2 * MARGIN) / textWidth(title, 1));
  const lines = subtitleLines(caption, width).map((line, row) =>
    text(MARGIN, 42 + SUBTITLE.leading * row, line, { 'font-size': SUBTITLE.size, fill: MUTED }),
  );
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: 'img',
      'aria-label': subtitle ? `${title}: ${subtitle}` : title,
      'font-family': "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif",
      'font-size': FONT_SIZE,
      fill: INK,
    },
    [
      element('rect', { width, height, fill: '#fff' }),
      text(MARGIN, 25, title, { 'font-size': titleSize, 'font-weight': 600 }),
      ...lines,
      ...parts,
    ].join('\n'),
  );
}

export interface Frame {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const boxOf = ({ left, right, top, bottom }: Frame): Record<string, number> => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});

export const border = (frame: Frame): string => element('rect', { ...boxOf(frame), fill: 'none', stroke: MUTED });

/** Cuts off what lies outside a frame. An inner picture does it with no `id`, which would clash on a page of several. */
export function clipped(frame: Frame, content: string): string {
  const box = boxOf(frame);
  const viewBox = Object.values(box).map((pixel) => Number(pixel.toFixed(2)));
  return element('svg', { ...box, viewBox: viewBox.join(' ') }, content);
}
