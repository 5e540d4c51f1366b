import type { core } from 'zod/mini';
import { InputError } from '../errors.js';
import { checkCount, MAX_LIST_ENTRIES } from '../limits.js';
import { allKeys, isMapping, keysAt, nearest, typesAt, type KeyPath } from './keys.js';
import { CASE_VERSION, caseSchema, type ParsedCase } from './schema.js';
import { checkSizes } from './sizes.js';

/** What other programs call our keys. */
const SYNONYMS = new Map([
  ['aoa', 'flow.alpha'],
  ['angle', 'flow.alpha'],
  ['re', 'flow.reynolds'],
  ['m', 'flow.mach'],
  ['k', 'motion.reducedFrequency'],
  ['frequency', 'motion.reducedFrequency'],
  ['dt', 'time.step'],
  ['iterations', 'solver.maxIterations'],
  ['aerofoil', 'airfoil'],
  ['grid', 'mesh'],
]);

/** Checks each key of a case by itself, and the sizes that it asks for, and fills the defaults that depend on no other key. */
export function parseCase(input: unknown): ParsedCase {
  if (!isMapping(input)) {
    throw new InputError(
      `a case is a set of keys and values, not ${describe(input)}`,
      'Give at least the geometry and the Mach number: { airfoil: naca0012, flow: { mach: 0.8 } }',
    );
  }
  if (typeof input.version === 'number' && input.version > CASE_VERSION) {
    throw new InputError(
      `the case is in format ${input.version}, and this kinefoil reads format ${CASE_VERSION}`,
      'Install a newer kinefoil',
      { key: 'version' },
    );
  }
  const parsed = caseSchema.safeParse(tidy({ ...input, flow: input.flow ?? {} }, []), { reportInput: true });
  if (parsed.success) {
    checkSizes(parsed.data);
    return parsed.data;
  }
  // A misspelt key also shows as a missing one, and the misspelling is the cause.
  const issues = parsed.error.issues.flatMap(innermost);
  throw explain(issues.find((issue) => issue.code === 'unrecognized_keys') ?? issues[0]);
}

/** Reads numbers that came as text, and empty sections, wherever the format leaves no doubt what is meant. */
function tidy(value: unknown, path: KeyPath): unknown {
  const types = typesAt(path).map(({ type }) => type);
  if (types.length === 0) return value;
  if (value === null && types.every((type) => type === 'object' || type === 'record')) return {};
  if (typeof value === 'string' && types.includes('number')) return numberFrom(value) ?? value;
  if (Array.isArray(value)) {
    checkCount(value.length, MAX_LIST_ENTRIES, 'entries', 'Give fewer', { key: path.join('.') });
    return value.map((item, index) => tidy(item, [...path, index]));
  }
  if (!isMapping(value)) return value;
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(given.map(([key, item]) => [key, tidy(item, [...path, key])]));
}

/** 6e6, 1.0D-8, 6_000_000 and 0,8, but not 16,000, whose comma may be either kind. */
export function numberFrom(text: string): number | undefined {
  const spelt = text
    .trim()
    .replace('−', '-')
    .replace(/(?<=\d)_(?=\d)/g, '');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(spelt)) return undefined;
  if (!/^[+-]?(\d+([.,]\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(spelt)) return undefined;
  return Number(spelt.replace(',', '.').replace(/d/i, 'e'));
}

/** Of a choice between a word and a mapping, the faults of the alternative that the user was writing. */
function innermost(issue: core.$ZodIssue): core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const meant = issue.errors[isMapping(issue.input) ? issue.errors.length - 1 : 0];
  return meant.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }));
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'nothing';
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'a set of keys' : String(value);
}

const WANTED: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a pair such as [0, 1]',
  object: 'a set of keys',
  record: 'a set of names and values',
};

function explain(issue: core.$ZodIssue): InputError {
  const place = { key: issue.path.join('.') };
  const given = describe(issue.input);
  if (issue.code === 'unrecognized_keys') return unknownKey(issue.path, issue.keys[0]);
  if (issue.input === undefined) {
    const flag = place.key === 'flow.mach' ? ', or give --mach' : '';
    return new InputError('this key is required', `Add it to the case${flag}`, place);
  }
  switch (issue.code) {
    case 'invalid_type':
      return new InputError(`${given} is not ${WANTED[issue.expected]}`, typeFix(issue), place);
    case 'invalid_value': {
      const choices = issue.values.map(String);
      const guess = nearest(String(issue.input), choices);
      const fix = `${guess ? `Did you mean ${guess}? ` : ''}The choices are ${choices.join(', ')}`;
      return new InputError(`${given} is not one of the choices`, fix, place);
    }
    case 'too_small':
    case 'too_big':
      return outOfRange(issue);
    default:
      return new InputError(`${given} cannot be used here`, 'See the case reference', place);
  }
}

function typeFix({ expected, input, path }: core.$ZodIssueInvalidType): string {
  if (expected === 'object') return `Put its keys under it: ${keysAt(path).join(', ')}`;
  if (expected === 'number' && typeof input === 'string') {
    return 'Write digits with a decimal point, and no unit or thousands separator: 0.8, 16000, 6e6';
  }
  return `Give ${WANTED[expected]}`;
}

function outOfRange(issue: core.$ZodIssueTooSmall | core.$ZodIssueTooBig): InputError {
  const place = { key: issue.path.join('.') };
  const bound =
    issue.code === 'too_small'
      ? `${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`
      : `${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
  return Array.isArray(issue.input)
    ? new InputError(`the list has ${issue.input.length} entries`, `Give ${bound}`, place)
    : new InputError(`${describe(issue.input)} is out of range`, `It must be ${bound}`, place);
}

function unknownKey(parent: KeyPath, key: string): InputError {
  const siblings = keysAt(parent);
  const elsewhere = allKeys();
  const named = (name?: string): string | undefined => elsewhere.find((path) => path.at(-1) === name)?.join('.');
  const sibling = nearest(key, siblings);
  const guess =
    (siblings.includes(key.toLowerCase()) ? undefined : (named(key) ?? SYNONYMS.get(key.toLowerCase()))) ??
    (sibling && [...parent, sibling].join('.')) ??
    named(
      nearest(
        key,
        elsewhere.flatMap((path) => path.slice(-1)),
      ),
    );

  let fix = `${guess ? `Did you mean ${guess}? ` : ''}The keys here are ${siblings.join(', ')}`;
  if (/^\d+$/.test(key)) fix = 'Between braces a comma ends a value: write numbers with a decimal point';
  else if (key.includes(':')) fix = 'Put a space after the colon';
  else if (key.includes('.')) fix = 'In a case, keys are nested and not dotted: flow: { mach: 0.8 }';
  return new InputError('unknown key', fix, { key: [...parent, key].join('.') });
}
