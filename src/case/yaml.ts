import {
  CST,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  parseDocument,
  visit,
  type Document,
  type YAMLMap,
} from 'yaml';
import { InputError, type Place } from '../errors.js';
import { MAX_CASE_ALIASES, MAX_CASE_DEPTH, MAX_CASE_KEYS } from '../limits.js';
import { typesAt, type KeyPath } from './keys.js';

export interface YamlText {
  value: unknown;
  /** The line of a dotted key, or of the nearest section above it that the text has. */
  lineOf(key: string): number | undefined;
}

const SYNTAX_FIXES: Record<string, string> = {
  MULTIPLE_DOCS: 'Keep one case in a file',
  BAD_DQ_ESCAPE: 'Write paths with forward slashes, or between single quotes',
};

/** Reads the YAML or JSON of a case, or of the part of one that lies at `root`. */
export function parseYaml(source: string, place: Place, root: KeyPath = []): YamlText {
  const text = withoutTabs(source.replace(/\u00a0/g, ' '), place);
  checkSize(text, place);
  const lineCounter = new LineCounter();
  // The parser's own search for repeated keys takes a time that grows as their square.
  const options = { lineCounter, prettyErrors: false, merge: true, uniqueKeys: false, logLevel: 'error' } as const;
  const document = parseDocument(text, options);
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;

  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const fix = SYNTAX_FIXES[fault.code] ?? 'Check the indentation, brackets and quotes here and on the line before';
    throw new InputError(fault.message.replace(/;.*|\.$/, ''), fix, { ...place, line: lineAt(fault.pos[0]) });
  }
  checkKeys(document, (offset) => ({ ...place, line: lineAt(offset) }));
  keepSpelling(document.contents, root);
  return {
    value: expand(document, place),
    lineOf(key) {
      const offset = offsetOf(document.contents, key);
      return offset === undefined ? undefined : lineAt(offset);
    },
  };
}

/** YAML forbids indenting with tabs. They are read as spaces, unless a mixture leaves the levels in doubt. */
function withoutTabs(text: string, place: Place): string {
  const lines = text.split('\n');
  const tabbed = lines.findIndex((line) => /^ *\t/.test(line) && /^\s*[^\s#]/.test(line));
  const isJson = text.trimStart().startsWith('{');
  if (tabbed >= 0 && !isJson && lines.some((line) => /^ +[^\s#]|^ +\t\s*[^\s#]/.test(line))) {
    throw new InputError('the file is indented with both tabs and spaces', 'Indent with spaces alone', {
      ...place,
      line: tabbed + 1,
    });
  }
  return lines.map((line) => line.replace(/^[ \t]+/, (indent) => indent.replaceAll('\t', '  '))).join('\n');
}

/**
 * The parser recurses, and is slow. So the text is measured first: its depth in open brackets, levels of indentation and
 * `- - -` on one line, and the keys of the section that is open at each depth.
 */
function checkSize(text: string, place: Place): void {
  const [indents, keys]: number[][] = [[], []];
  let [brackets, dashes, line, atLineStart] = [0, 0, 1, true];
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === 'flow-map-start' || type === 'flow-seq-start') brackets++;
    else if (type === 'flow-map-end' || type === 'flow-seq-end') brackets--;
    else if (brackets === 0 && (type === 'seq-item-ind' || type === 'explicit-key-ind' || type === 'map-value-ind'))
      dashes++;
    if (atLineStart && brackets === 0 && type !== 'newline') {
      const indent = type === 'space' ? token.length : 0;
      while (indents.length > 0 && indents[indents.length - 1] >= indent) indents.pop();
      indents.push(indent);
    }
    const depth = brackets + indents.length;
    keys.length = depth + (type === 'seq-item-ind' ? 0 : 1);
    if (type === 'map-value-ind' && (keys[depth] = (keys[depth] ?? 0) + 1) > MAX_CASE_KEYS) {
      const problem = `one section has more keys than the limit of ${MAX_CASE_KEYS.toLocaleString('en')}`;
      throw new InputError(problem, 'Check that this is a case file', { ...place, line });
    }
    atLineStart = type === 'newline';
    if (atLineStart) [line, dashes] = [line + 1, 0];
    if (brackets + dashes + indents.length > MAX_CASE_DEPTH + 2) {
      throw new InputError(`values are nested more than ${MAX_CASE_DEPTH} deep`, 'No case needs that: flatten it', {
        ...place,
        line,
      });
    }
  }
}

/** Where the format wants text, digits are a name: the airfoil 0012 is not twelve. */
function keepSpelling(node: unknown, path: KeyPath): void {
  if (isSeq(node)) node.items.forEach((item, index) => keepSpelling(item, [...path, index]));
  if (isMap(node)) for (const { key, value } of node.items) keepSpelling(value, [...path, String(key)]);
  if (isScalar(node) && typeof node.value === 'number' && typesAt(path).some(({ type }) => type === 'string')) {
    node.value = node.source;
  }
}

function checkKeys(document: Document, placeAt: (offset: number) => Place): void {
  const anchors = new Map<string, unknown>();
  const placeOf = (node: unknown): Place => placeAt((isNode(node) && node.range?.[0]) || 0);
  visit(document, {
    Node(_, node, ancestors) {
      if (node.anchor) anchors.set(node.anchor, node);
      if (isMap(node)) checkMap(node, placeOf);
      if (!isAlias(node)) return;
      const target = anchors.get(node.source);
      if (target && !ancestors.some((ancestor) => ancestor === target)) return;
      const problem = `the alias *${node.source} ${target ? 'contains itself' : 'has no anchor before it'}`;
      throw new InputError(problem, 'Write the value out', placeOf(node));
    },
  });
}

function checkMap(map: YAMLMap, placeOf: (node: unknown) => Place): void {
  const seen = new Set<unknown>();
  for (const { key } of map.items) {
    if (!isNode(key)) continue;
    if (!isScalar(key)) throw new InputError('a key must be a name', 'Check the brackets and colons', placeOf(key));
    if (seen.has(key.value)) {
      const fix = 'Give each key once, with all that belongs to a section under one heading';
      throw new InputError('Map keys must be unique', fix, placeOf(key));
    }
    seen.add(key.value);
  }
}

function expand(document: Document, place: Place): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_CASE_ALIASES });
  } catch (error) {
    const problem =
      error instanceof ReferenceError
        ? `aliases repeat a value over ${MAX_CASE_ALIASES} times`
        : (error as Error).message;
    throw new InputError(problem, 'Write the values out', place);
  }
}

function offsetOf(node: unknown, dotted: string): number | undefined {
  const entries = isMap(node) ? node.items : isSeq(node) ? node.items.map((value, key) => ({ key, value })) : [];
  for (const { key, value } of entries) {
    const name = String(key);
    if (!`${dotted}.`.startsWith(`${name}.`)) continue;
    const own = [key, value].find(isNode)?.range?.[0];
    return offsetOf(value, dotted.slice(name.length + 1)) ?? own;
  }
  return undefined;
}
