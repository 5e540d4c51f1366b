import type { Point } from '../../geometry/point.js';
import type { Field } from '../../observe/field.js';
import { type Attributes, element } from '../markup.js';
import { axisNames, exactScale, tickLabels } from '../plot/axis.js';
import {
  arrowhead,
  border,
  type Caption,
  captionHeight,
  INK,
  picture,
  type Pixel,
  segment,
  SOLID,
  text,
  textWidth,
} from '../plot/svg.js';
import { colourBar, colourScale, QUANTITY_LABELS, type Range, valueRange } from './colours.js';
import { contours, sonicLines } from './contours.js';
import { streamDirection, streamlines } from './streamlines.js';
import { atNodes, outline } from './topology.js';
import { breadth, nearField, type Window } from './window.js';

/** The title's default is the quantity's name. */
export interface PictureOptions extends Partial<Caption> {
  /** A key of the field's values. Default: `mach`. */
  quantity?: string;
  /** Default: the neighbourhood of the bodies, or the whole mesh. */
  window?: Window;
  /** The span of the colours. Default: that of the values. */
  range?: Range;
  /** Whether there is a stream. The picture then shows its direction, the streamlines and the sonic line. */
  stream?: boolean;
}

const WIDTH = 900;
const MARGIN = { left: 64, right: 20 };
const TALLEST = 540;
/** Paths are written in whole fractions of a pixel, which are short and quick to print. */
const SUBPIXELS = 8;

/** The looks of lines, with their widths in pixels. */
const PENS = {
  contour: { stroke: '#000', opacity: 0.2, width: 0.6 },
  streamline: { stroke: INK, opacity: 0.55, width: 0.8 },
  sonic: { stroke: '#000', opacity: 1, width: 2 },
  wall: { stroke: INK, opacity: 1, width: 1 },
};
type Pen = keyof typeof PENS;

const strokeOf = (pen: Pen, unit: number): Attributes => ({
  stroke: PENS[pen].stroke,
  'stroke-opacity': PENS[pen].opacity,
  'stroke-width': PENS[pen].width * unit,
  'stroke-linecap': 'round',
});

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

/** One entry of the key: a sample, drawn about a pixel, and its name. */
type Entry = [name: string, sample: (centre: Pixel) => string];

const penEntry = (name: string, pen: Pen): Entry => [
  name,
  ([x, y]) => element('line', { x1: x - 12, y1: y, x2: x + 12, y2: y, ...strokeOf(pen, 1) }),
];

const streamEntry = ([u, v]: Point): Entry => [
  'Stream',
  ([x, y]) => {
    const [tail, tip] = [-16, 14].map((reach): Pixel => [x + reach * u, y - reach * v]);
    return segment(...tail, x + 4 * u, y - 4 * v, INK) + arrowhead(tail, tip, INK);
  },
];

/** Sets the entries side by side, so that they end at `right`. */
function key(entries: Entry[], right: number, y: number): string[] {
  let x = right;
  return entries.map(([name, sample]) => {
    x -= textWidth(name) + 40;
    return sample([x + 18, y]) + text(x + 36, y + 4.5, name);
  });
}

/** A standalone SVG of a field: filled contours, the bodies, axes and a colour bar. */
export function fieldPicture(field: Field, options: PictureOptions = {}): string {
  const { quantity = 'mach', title = QUANTITY_LABELS[quantity] ?? quantity, subtitle, stream } = options;
  const sides = outline(field);
  const window = options.window ?? nearField(field, sides);
  const scale = colourScale(quantity, options.range ?? valueRange(field, quantity, window));
  const room = WIDTH - MARGIN.left - MARGIN.right;
  const zoom = Math.min(room / breadth(window.x), TALLEST / breadth(window.y));
  const [width, height] = [zoom * breadth(window.x), zoom * breadth(window.y)];
  const [left, top] = [MARGIN.left + (room - width) / 2, captionHeight({ title, subtitle }, WIDTH) + 6];
  const frame = { left, top, right: left + width, bottom: top + height };

  const pathData = (lines: Float64Array[], end = ''): string =>
    lines
      .map((line) => `M0 0m${stepsAlong(line, window.x[0], window.y[1], SUBPIXELS * zoom).join(' ')}${end}`)
      .join('');
  const stroked = (pen: Pen, d: string): string =>
    d && element('path', { class: pen, d, fill: 'none', ...strokeOf(pen, SUBPIXELS) });
  // Each band is painted over all those below it.
  const bands = contours(field, atNodes(field, field.values[quantity]), scale, sides).map((loops) =>
    pathData(loops, 'z'),
  );
  const fills = bands.map((d, band) => element('path', { d, fill: scale.colours[band] }));
  const [flowing, sonic] = stream ? [streamlines(field, window), sonicLines(field)] : [[], []];
  const layers = [
    element('g', strokeOf('contour', SUBPIXELS), fills.join('')),
    stroked('streamline', pathData(flowing)),
    stroked('sonic', pathData(sonic)),
    stroked('wall', bands[0]),
  ];
  const drawing = element('g', { transform: `scale(${1 / SUBPIXELS})` }, layers.join(''));

  const x = exactScale(window.x, [frame.left, frame.right], width / 85);
  const y = exactScale(window.y, [frame.bottom, frame.top], Math.max(2, height / 70));
  const entries = [
    ...(stream ? [streamEntry(streamDirection(field)), penEntry('Streamline', 'streamline')] : []),
    ...(sonic.length > 0 ? [penEntry('Sonic line', 'sonic')] : []),
  ];
  return picture(WIDTH, Math.ceil(frame.bottom + 92), { title, subtitle }, [
    element('svg', { x: left, y: top, width, height }, element('rect', { width, height, fill: SOLID }) + drawing),
    border(frame),
    ...x.ticks.map(({ value }) => segment(x.place(value), frame.bottom, x.place(value), frame.bottom + 4, INK)),
    ...y.ticks.map(({ value }) => segment(left - 4, y.place(value), left, y.place(value), INK)),
    ...tickLabels(frame, x, y),
    ...axisNames(frame, 'x / c', 'y / c', frame.bottom + 36, 46),
    colourBar(scale, MARGIN.left, frame.bottom + 50, 440),
    ...key(entries, WIDTH - MARGIN.right, frame.bottom + 60),
  ]);
}
