import { isMapping } from '../case/keys.js';
import { numberFrom } from '../case/parse.js';
import { readSetting, splitAssignment } from '../case/settings.js';
import { InputError } from '../errors.js';
import { MAX_SWEEP_POINTS } from '../limits.js';

/** One varied key. */
export interface Axis {
  key: string;
  values: unknown[];
}

export const pointCount = (axes: Axis[]): number => axes.reduce((points, { values }) => points * values.length, 1);

function refuse(problem: string, fix: string, key = '--vary'): never {
  throw new InputError(problem, fix, { key });
}

function checkSize(points: number, key?: string): void {
  if (points > MAX_SWEEP_POINTS)
    refuse(`the sweep has ${points} points, and the limit is ${MAX_SWEEP_POINTS}`, 'Take longer steps', key);
}

/** Each value once. A sweep is stored as JSON, in which one that is no number would turn into null, and remove the key. */
function axisOf(key: string, values: readonly unknown[], option: string): Axis {
  const lost = values.findIndex(
    (value) => value === undefined || (typeof value === 'number' && !Number.isFinite(value)),
  );
  if (lost >= 0)
    refuse(`${key} cannot be ${values[lost]}`, 'Give a finite number, or null to leave the key out', option);
  return { key, values: [...new Map(values.map((value) => [JSON.stringify(value), value])).values()] };
}

/** Reads each `key=a,b,first:last:step`. */
export async function readAxes(assignments: string[]): Promise<Axis[]> {
  if (assignments.length === 0) refuse('nothing is varied', 'Give a key and its values: --vary flow.alpha=-2:8:1');
  const axes: Axis[] = [];
  for (const assignment of assignments) {
    const { key, text } = splitAssignment(assignment, '--vary');
    if (axes.some((axis) => axis.key === key)) refuse(`${key} is varied twice`, 'Join its values with commas');
    let values: unknown[] = [];
    for (const item of splitList(text)) {
      if (item === '') refuse(`${key} has an empty value`, 'Remove the spare comma');
      values = values.concat(range(item) ?? [(await readSetting(key, item)).value]);
      checkSize(values.length);
    }
    axes.push(axisOf(key, values, '--vary'));
    checkSize(pointCount(axes));
  }
  return axes;
}

/** The axes that a program gives: for each key a list of values, or the text that `--vary` takes. */
export async function axesOf(vary: Record<string, readonly unknown[] | string>): Promise<Axis[]> {
  const example = "{ 'flow.alpha': [0, 2, 4] }";
  const given = isMapping(vary) ? Object.entries(vary) : [];
  if (given.length === 0) refuse('nothing is varied', `Give keys and their values, as in ${example}`, 'vary');
  const axes: Axis[] = [];
  for (const [key, values] of given) {
    if (typeof values === 'string') axes.push(...(await readAxes([`${key}=${values}`])));
    else if (!Array.isArray(values) || values.length === 0)
      refuse(`${key} has no list of values`, `Write it as in ${example}`, 'vary');
    else axes.push(axisOf(key, values, 'vary'));
  }
  checkSize(pointCount(axes), 'vary');
  return axes;
}

/** Splits at the commas that are outside brackets and quotes. */
function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const token of text.match(/"[^"]*"|'[^']*'|./gs) ?? []) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  return items.map((item) => item.trim());
}

/** The values of `first:last:step`, both ends included; nothing for an item that does not begin as a range does. */
function range(item: string): number[] | undefined {
  const parts = item.split(':').map(numberFrom);
  if (parts.length === 1 || parts[0] === undefined) return undefined;
  const [first, last, step] = parts;
  if (parts.length !== 3 || last === undefined || !step || !Number.isFinite(first + last + step)) {
    refuse(`${item} is not a range`, 'Write first:last:step, with a step that is not 0');
  }
  const steps = Math.floor((last - first) / step + 1e-9);
  if (steps < 0) refuse(`steps of ${step} lead away from ${last}`, 'Write first:last:step, and check the sign');
  if (steps === 0 && first !== last)
    refuse(`the step of ${item} is longer than the range`, 'The order is first:last:step');
  checkSize(steps + 1);
  // Rounding makes 0.7 + 0.1 the 0.8 that the user meant, and -0.3 + 3 * 0.1 zero.
  const decimals = Math.min(
    100,
    Math.max(0, 13 - Math.ceil(Math.log10(Math.max(Math.abs(first), Math.abs(last), 1e-80)))),
  );
  return Array.from({ length: steps + 1 }, (_, i) => Number((first + i * step).toFixed(decimals)) + 0);
}

/** The values at every point of the grid. The first axis changes slowest. */
export const gridPoints = (axes: Axis[]): unknown[][] =>
  axes.reduce<unknown[][]>(
    (points, { values }) => points.flatMap((point) => values.map((value) => [...point, value])),
    [[]],
  );

/** Keys whose neighbouring values share a mesh and most of the flow, the closest last. */
const CONTINUATION_KEYS = ['flow.mach', 'flow.cl', 'flow.alpha'];

/** The points in an order that changes one key by one step at a time, a continuation key most often, for warm starts. */
export function serpentine(axes: Axis[]): number[] {
  let stride = 1;
  const offsets = axes.toReversed().map(({ key, values }) => {
    const order = values.map((_, i) => i);
    if (values.every((value) => typeof value === 'number')) order.sort((a, b) => values[a] - values[b]);
    const steps = order.map((i) => i * stride);
    stride *= values.length;
    return { key, steps };
  });
  return offsets
    .reverse()
    .sort((a, b) => CONTINUATION_KEYS.indexOf(a.key) - CONTINUATION_KEYS.indexOf(b.key))
    .reduce(
      (path, { steps }) => path.flatMap((at, i) => (i % 2 ? steps.toReversed() : steps).map((step) => at + step)),
      [0],
    );
}
