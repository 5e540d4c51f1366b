import type { Field } from '../../observe/field.js';
import { element } from '../markup.js';
import { INK, MUTED, picture, text } from '../plot/svg.js';
import { colourBar, colourScale, QUANTITY_LABELS, type Range, valueRange } from './colours.js';
import { contours } from './contours.js';
import { atNodes, outline } from './topology.js';
import { breadth, nearField, type Window } from './window.js';

export interface PictureOptions {
  /** A key of the field's values. Default: `mach`. */
  quantity?: string;
  /** Default: the quantity's name. */
  title?: string;
  /** Default: the neighbourhood of the bodies, or the whole mesh. */
  window?: Window;
  /** The span of the colours. Default: that of the values. */
  range?: Range;
}

const WIDTH = 900;
const MARGIN = 16;
const TOP = 38;
const TALLEST = 560;
/** Paths are written in whole fractions of a pixel, which are short and quick to print. */
const SUBPIXELS = 8;

/** A loop of x, y pairs as its first point and then steps, less the points within a pixel of the one before. @compiled */
function stepsAlong(loop: Float64Array, left: number, top: number, scale: number): Float64Array {
  const steps = new Float64Array(loop.length);
  let [x, y, length] = [0, 0, 0];
  for (let i = 0; i < loop.length; i += 2) {
    const dx = Math.round(scale * (loop[i] - left)) - x;
    const dy = Math.round(scale * (top - loop[i + 1])) - y;
    if (i > 0 && dx * dx + dy * dy < SUBPIXELS * SUBPIXELS) continue;
    steps[length++] = dx;
    steps[length++] = dy;
    x += dx;
    y += dy;
  }
  return steps.subarray(0, length);
}

const pathData = (loops: Float64Array[], { x, y }: Window, scale: number): string =>
  loops.map((loop) => `M0 0m${stepsAlong(loop, x[0], y[1], scale).join(' ')}z`).join('');

/** A standalone SVG of a field: filled contours, the bodies and a colour bar. */
export function fieldPicture(field: Field, options: PictureOptions = {}): string {
  const { quantity = 'mach', title = QUANTITY_LABELS[quantity] ?? quantity } = options;
  const sides = outline(field);
  const window = options.window ?? nearField(field, sides);
  const scale = colourScale(quantity, options.range ?? valueRange(field, quantity, window));
  const zoom = Math.min((WIDTH - 2 * MARGIN) / breadth(window.x), TALLEST / breadth(window.y));
  const [width, height] = [zoom * breadth(window.x), zoom * breadth(window.y)];

  // Each band is painted over all those below it.
  const bands = contours(field, atNodes(field, field.values[quantity]), scale, sides);
  const paths = bands.map((loops) => pathData(loops, window, SUBPIXELS * zoom));
  const layers = paths.map((d, band) => element('path', { d, fill: scale.colours[band] }));
  const drawing = element(
    'g',
    { transform: `scale(${1 / SUBPIXELS})`, stroke: '#000', 'stroke-opacity': 0.22, 'stroke-width': 0.6 * SUBPIXELS },
    layers.join('') +
      element('path', { d: paths[0], fill: 'none', stroke: INK, 'stroke-opacity': 1, 'stroke-width': SUBPIXELS }),
  );
  const solid = element('rect', { width, height, fill: '#dde3e9' });
  const spanOf = (span: Range): string => span.map((end) => Number(end.toFixed(2))).join(' to ');
  const extent = `x from ${spanOf(window.x)}, y from ${spanOf(window.y)}`;
  const bottom = TOP + height;
  return picture(WIDTH, Math.ceil(bottom + 54), title, [
    element('svg', { x: (WIDTH - width) / 2, y: TOP, width, height }, solid + drawing),
    colourBar(scale, 2 * MARGIN, bottom + 12, 520),
    text(WIDTH - MARGIN, bottom + 23, extent, { 'text-anchor': 'end', fill: MUTED }),
  ]);
}
