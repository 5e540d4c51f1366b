import type { ListedPoint } from './coordinate-rows.js';
import { distance, type Point } from './point.js';
import { restart, reversals } from './traverses.js';

/** MSES parts the elements of a multi-element section with this point. */
export const ELEMENT_SEPARATOR = 999;

const FEWEST_POINTS = 5;
/** An outline that goes round ends within this share of its length from where it began. */
const CLOSING = 0.12;

const farthestFrom = (points: Point[], from: Point): Point =>
  points.reduce((best, point) => (distance(point, from) > distance(best, from) ? point : best));

/** The two ends of a slender outline, the upstream one first. */
export function endsOf(points: Point[]): [Point, Point] {
  const one = farthestFrom(points, points[0]);
  const other = farthestFrom(points, one);
  return one[0] <= other[0] ? [one, other] : [other, one];
}

/** Whether a list holds both surfaces of a section, however that is turned. */
function isWhole(listed: ListedPoint[]): boolean {
  if (listed.length < FEWEST_POINTS) return false;
  const points = listed.map(({ at }) => at);
  const [nose, tail] = endsOf(points);
  const along = points.map(([x, y]) => x * (tail[0] - nose[0]) + y * (tail[1] - nose[1]));
  const second = restart(along);
  const [first, last] = [points[second === undefined ? 0 : second - 1], points[points.length - 1]];
  // One step back to the start is no second surface.
  const returns = reversals(along).some((turn) => turn < points.length - 2);
  return returns && distance(first, last) < CLOSING * distance(nose, tail);
}

/**
 * The outlines of a list of points. One ends at MSES's separator; or, once it is whole, where it returns to its first
 * point or other lines break the list. A list that does not part into whole outlines is taken as one.
 */
export function splitOutlines(listed: ListedPoint[]): ListedPoint[][] {
  const steps = listed.slice(1).map(({ line }, i) => line - listed[i].line);
  // Some files leave an empty line after every point.
  const usualStep = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  const outlines: ListedPoint[][] = [[]];
  listed.forEach((point, i) => {
    const outline = outlines[outlines.length - 1];
    if (point.at.every((value) => value === ELEMENT_SEPARATOR)) return void outlines.push([]);
    const last = outline.at(-1);
    const closed = last && distance(last.at, outline[0].at) === 0 && distance(last.at, point.at) > 0;
    if (last && (closed || steps[i - 1] > usualStep) && isWhole(outline)) outlines.push([point]);
    else outline.push(point);
  });
  const found = outlines.filter((outline) => outline.length > 0);
  const separated = found.reduce((count, { length }) => count + length, 0) < listed.length;
  return found.length > 0 && (separated || found.every(isWhole)) ? found : [listed];
}
