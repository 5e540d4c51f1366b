import { InputError } from '../errors.js';
import { MAX_CASE_DEPTH } from '../limits.js';
import { isMapping, typesAt } from './keys.js';
import { numberFrom } from './parse.js';

/** A case before it is checked. */
export type RawCase = Record<string, unknown>;

/** A value for a dotted key, laid over a case. `null` removes the key. */
export interface Setting {
  key: string;
  value: unknown;
}

/** Splits `key.path=text`. */
export function splitAssignment(assignment: string, flag: string): { key: string; text: string } {
  const [, key, text] = /^\s*([^=\s][^=]*?)\s*=(.*)$/s.exec(assignment) ?? [];
  const path = key?.split('.');
  if (!path || path.includes('') || path.length > MAX_CASE_DEPTH || text.trim() === '') {
    throw new InputError(`"${assignment}" is not a key and a value`, `Write it like ${flag} flow.alpha=2`, {
      key: flag,
    });
  }
  return { key, text: text.trim() };
}

const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/** A value as it is typed on a command line: YAML, whose parser is loaded only for lists, mappings and quotes. */
export async function readSetting(key: string, text: string): Promise<Setting> {
  const path = key.split('.');
  if (/^[[{"']/.test(text)) {
    const { parseYaml } = await import('./yaml.js');
    return { key, value: parseYaml(text, { key }, path).value };
  }
  if (WORDS.has(text)) return { key, value: WORDS.get(text) };
  const wantsText = typesAt(path).some(({ type }) => type === 'string');
  return { key, value: wantsText ? text : (numberFrom(text) ?? text) };
}

const SHAPE_KEYS = ['shape', 'x', 'y', 'divisions', 'elements', 'thickness'];
const FILE_KEYS = ['file', 'chord', 'boundaries'];

/** What each way of giving the geometry displaces. */
const DISPLACED = new Map([
  ['airfoil', ['bodies', ...[...FILE_KEYS, ...SHAPE_KEYS].map((key) => `mesh.${key}`)]],
  ['bodies', [...FILE_KEYS, ...SHAPE_KEYS].map((key) => `mesh.${key}`)],
  [
    'mesh.file',
    ['airfoil', 'bodies', ...[...SHAPE_KEYS, 'cells', 'radius', 'maxSpacing', 'smooth'].map((key) => `mesh.${key}`)],
  ],
  ['mesh.shape', ['airfoil', 'bodies', ...FILE_KEYS.map((key) => `mesh.${key}`)]],
]);

/** A copy of a case with settings laid over it, in order. Geometry among them displaces the case's own. */
export function applySettings(input: RawCase, settings: Setting[]): RawCase {
  const displaced = settings
    .filter(({ key, value }) => value !== null && valueAt(input, key) === undefined)
    .flatMap(({ key }) => RIVALS.get(key) ?? (hasGeometry(input) ? DISPLACED.get(key) : undefined) ?? [])
    .map((key) => ({ key, value: null }));
  return [...displaced, ...settings].reduce(withSetting, input);
}

/** The keys of which a case gives only one. */
const RIVALS = new Map([
  ['ground.gap', 'ground.height'],
  ['ground.height', 'ground.gap'],
]);

/** A body is named, as in `bodies.flap.angle`, and is added if the case has none of that name. */
function withBodyKey(input: RawCase, [name, ...rest]: string[], value: unknown): RawCase {
  const bodies: unknown[] = Array.isArray(input.bodies) ? input.bodies : [];
  const found = /^\d+$/.test(name) ? Number(name) : bodies.findIndex((body) => member(body, 'name') === name);
  if (found < 0 && value === null) return input;
  const index = found < 0 ? bodies.length : found;
  const body = bodies[index] ?? (found < 0 ? { name } : {});
  // One coordinate of a pair needs the other.
  const pair = rest.length === 2 && rest[0] === 'shift' && isMapping(body) ? { shift: [0, 0], ...body } : body;
  const changed = withValue(pair, rest, value);
  return { ...input, bodies: bodies.toSpliced(index, 1, ...(changed === null ? [] : [changed])) };
}

function withSetting(input: RawCase, { key, value }: Setting): RawCase {
  const path = key.split('.');
  if (path[0] === 'bodies' && path.length > 1) return withBodyKey(input, path.slice(1), value);
  return withValue(input, path, value) as RawCase;
}

const hasGeometry = (input: RawCase): boolean => [...DISPLACED.keys()].some((key) => valueAt(input, key) !== undefined);

const member = (parent: unknown, name: string): unknown =>
  typeof parent === 'object' && parent && Object.hasOwn(parent, name) ? (parent as RawCase)[name] : undefined;

export const valueAt = (input: unknown, key: string): unknown => key.split('.').reduce(member, input);

function withValue(parent: unknown, path: string[], value: unknown): unknown {
  if (path.length === 0) {
    if (!isMapping(parent) || !isMapping(value)) return value;
    return Object.entries(value).reduce((merged: unknown, [name, item]) => withValue(merged, [name], item), parent);
  }
  const [name, ...rest] = path;
  const old = member(parent, name);
  if (value === null && old === undefined) return parent;
  const child = withValue(old, rest, value);
  if (Array.isArray(parent) && /^\d+$/.test(name))
    return parent.toSpliced(Number(name), 1, ...(child === null ? [] : [child]));
  const result: RawCase = { ...(isMapping(parent) && parent), [name]: child };
  if (child === null) delete result[name];
  return result;
}
