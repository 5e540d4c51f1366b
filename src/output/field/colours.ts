import { tickStep } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import { cellArea } from '../../mesh/data.js';
import type { Field } from '../../observe/field.js';
import { element } from '../markup.js';
import { linearTicks, uncrowded } from '../plot/axis.js';
import { MUTED, segment, text } from '../plot/svg.js';
import type { Bands } from './contours.js';
import type { Window } from './window.js';

export const QUANTITY_LABELS: Record<string, string> = {
  mach: 'Mach number',
  pressure: 'Pressure',
  cp: 'Pressure coefficient',
  density: 'Density',
  vorticity: 'Vorticity',
  eddyViscosity: 'Eddy viscosity',
};

export type Range = readonly [low: number, high: number];

export interface ColourScale extends Bands {
  /** A CSS `rgb()` colour for each band. */
  colours: string[];
}

const BANDS = 26;

/** Brewer's Spectral and RdBu schemes (colorbrewer2.org), from cold to warm. */
const SEQUENTIAL = '#5e4fa2 #3288bd #66c2a5 #abdda4 #e6f598 #ffffbf #fee08b #fdae61 #f46d43 #d53e4f #9e0142';
const DIVERGING = '#053061 #2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b #67001f';

function ramp(samples: string, count: number): string[] {
  const stops = samples.split(' ');
  const places = stops.map((_, stop) => (stop * (count - 1)) / (stops.length - 1));
  const colour = scaleLinear(places, stops);
  return Array.from({ length: count }, (_, band) => colour(band));
}

/** Vorticity peaks in thin layers by the wall, so its scale is set by the level that only this share of the area passes. */
const SATURATED_AREA = 0.015;

function vorticityRange({ nodes, cells, values: { vorticity } }: Field, { x, y }: Window): Range {
  const inside = (node: number): boolean =>
    nodes[2 * node] >= x[0] && nodes[2 * node] <= x[1] && nodes[2 * node + 1] >= y[0] && nodes[2 * node + 1] <= y[1];
  const strongestFirst = [...vorticity.keys()]
    .filter((cell) => inside(cells[4 * cell]) && Number.isFinite(vorticity[cell]))
    .sort((a, b) => Math.abs(vorticity[b]) - Math.abs(vorticity[a]));
  let area = SATURATED_AREA * strongestFirst.reduce((sum, cell) => sum + cellArea(nodes, cells, cell), 0);
  const marginal = strongestFirst.find((cell) => (area -= cellArea(nodes, cells, cell)) <= 0);
  const limit = marginal === undefined ? 1 : Math.abs(vorticity[marginal]);
  return [-limit, limit];
}

/** The values that the colours should span to show a quantity in a window. */
export function valueRange(field: Field, quantity: string, window: Window): Range {
  if (quantity === 'vorticity') return vorticityRange(field, window);
  return finiteRange(field.values[quantity]);
}

/** @compiled */
function finiteRange(values: Float64Array): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++)
    if (Number.isFinite(values[k])) [low, high] = [Math.min(low, values[k]), Math.max(high, values[k])];
  if (low > high) [low, high] = [0, 1];
  return [low, high];
}

/** Bands between round values. A flow that is uniform to round-off lies inside one band, and shows no false pattern. */
export function colourScale(quantity: string, [least, most]: Range): ColourScale {
  const noise = 1e-9 * Math.max(1, Math.abs(least));
  const uniform = most - least < noise;
  const signed = quantity === 'vorticity';
  const step = uniform ? 1e8 * noise : tickStep(least, most, BANDS);
  // An undisturbed stream has a round value, and a level exactly there would trace its noise. So levels lie just below
  // round values, and vorticity has a white band astride zero.
  const offset = signed ? 0.5 : 0.02;
  const low = uniform ? least - 1.5 * step : step * (Math.floor(least / step + offset) - offset);
  const count = uniform ? 3 : Math.max(2, Math.ceil((most - low) / step));
  return { low, step, count, colours: ramp(signed ? DIVERGING : SEQUENTIAL, count) };
}

/** A horizontal colour bar with its ticks, 34 pixels high. */
export function colourBar(
  { low, step, count, colours }: ColourScale,
  left: number,
  top: number,
  width: number,
): string {
  const height = 12;
  const swatches = colours.map((fill, band) => {
    const x = left + (width * band) / count;
    return element('rect', { x, y: top, width: left + width - x, height, fill });
  });
  const round = linearTicks([low, low + (count + 0.1) * step], width / 70);
  const ticks = uncrowded(round, width).map(({ value, label }) => {
    const x = left + (width * (value - low)) / (count * step);
    const mark = segment(x, top + height, x, top + height + 4, MUTED);
    return mark + text(x, top + height + 18, label, { 'text-anchor': 'middle', fill: MUTED });
  });
  return [...swatches, ...ticks].join('');
}
