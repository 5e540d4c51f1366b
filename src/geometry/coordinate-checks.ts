import { InputError } from '../errors.js';
import { significant } from '../text/numbers.js';
import type { ListedPoint } from './coordinate-rows.js';
import { ELEMENT_SEPARATOR } from './outlines.js';
import { distance, radians, type Point } from './point.js';
import { crossings, enclosedArea, sidesOf, turnAt } from './polygon.js';
import { range, restart, reversals } from './traverses.js';

/** Away from its two ends, an outline turns by more than this at one point only at the lip of a cove. */
const SPIKE = radians(150);
/** It turns by less than this at the points beside a lip. One that is misplaced bends those too. */
const BESIDE_LIP = radians(30);

export const column = (points: ListedPoint[], axis: number): number[] => points.map(({ at }) => at[axis]);

/** Refuses a list that goes round more than once, or that covers only one surface. */
export function checkSingleOutline(points: ListedPoint[], file: string): void {
  const x = column(points, 0);
  const turns = reversals(x);
  const { size } = range(x);
  const closesLoop = ({ at }: ListedPoint, i: number): boolean =>
    i > 3 && i < points.length - 4 && distance(at, points[0].at) === 0 && Math.abs(x[i] - x[i - 1]) < size / 2;
  const end = points.findIndex((point, i) => point.at.every((v) => v === ELEMENT_SEPARATOR) || closesLoop(point, i));
  if (end >= 0 || turns.length > 2) {
    const searchFrom = end >= 0 ? end : turns[1] - 1;
    const afterBreak = points.find(({ line }, i) => i > Math.max(searchFrom, 0) && line > points[i - 1].line + 1);
    throw new InputError(
      'a second outline starts about here: the file holds more than one airfoil',
      'Part the outlines with an empty line or 999 999, and give both surfaces of each',
      { file, line: (afterBreak ?? points[searchFrom + 1] ?? points[searchFrom]).line },
    );
  }
  if (turns.length === 0) {
    throw new InputError(
      'the points cover only one surface, or the file is cut off',
      'List both surfaces, even for a symmetric section',
      { file, line: points[points.length - 1].line },
    );
  }
  if (turns.length === 2 && restart(x) === undefined && Math.abs(x[0] - x[x.length - 1]) > size / 2) {
    throw new InputError(
      'the points turn back here and go along the chord a third time',
      'Keep the upper and lower surface of one airfoil, and nothing else',
      { file, line: points[turns[1]].line },
    );
  }
}

/** A slipped decimal point leaves one point that by itself doubles the size of the section. */
export function checkStrayPoints(points: ListedPoint[], file: string): void {
  if (points.length < 12) return;
  for (const axis of [0, 1]) {
    const sorted = points.toSorted((a, b) => a.at[axis] - b.at[axis]);
    const span = (from: number, to: number): number => sorted.at(to)!.at[axis] - sorted[from].at[axis];
    const stray = span(0, -1) > 2 * span(0, -2) ? sorted.at(-1) : span(0, -1) > 2 * span(1, -1) ? sorted[0] : undefined;
    if (!stray || stray.at[0] === ELEMENT_SEPARATOR) continue;
    throw new InputError(`the point (${stray.at.join(', ')}) lies far from all the others`, 'Check its digits', {
      file,
      line: stray.line,
    });
  }
}

/** Refuses a closed loop that is not the simple outline of a section along x. */
export function checkShape(loop: ListedPoint[], file: string): void {
  const outline = loop.map(({ at }) => at);
  const [x, y] = [range(column(loop, 0)), range(column(loop, 1))];
  if (loop.length < 3 || y.size < 2e-3 * x.size || y.size > 2 * x.size) {
    throw new InputError(
      `the section is ${significant(x.size)} long and ${significant(y.size)} high`,
      'Give x along the chord in the first column and y in the second, in the same unit',
      { file },
    );
  }
  const isLip = (i: number): boolean =>
    turnAt(outline, i) * enclosedArea(outline) > 0 &&
    [i - 1, i + 1].every((k) => Math.abs(turnAt(outline, k)) < BESIDE_LIP);
  const isSpike = ([position]: Point, i: number): boolean =>
    Math.abs(turnAt(outline, i)) > SPIKE &&
    !isLip(i) &&
    Math.min(position - x.least, x.most - position) > 0.02 * x.size;
  const spike = outline.findIndex(isSpike);
  if (spike >= 0) {
    throw new InputError(
      'the outline doubles back at this point',
      'Check the digits and the order of the points here',
      {
        file,
        line: loop[spike].line,
      },
    );
  }
  const [line, other] =
    crossings(sidesOf(outline), 1, ([a], [b]) => distance(a, b) === 0)[0]?.map((index) => loop[index].line) ?? [];
  if (line === undefined) return;
  throw new InputError(
    `the outline crosses or touches itself, here and at line ${other}`,
    'Check the signs, the digits and the order of those points',
    { file, line },
  );
}
