import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJSONSchema, type core } from 'zod/mini';
import { caseSchema } from '../src/case/schema.js';
import * as limits from '../src/limits.js';

type Schema = core.JSONSchema.JSONSchema;

export const REFERENCE_PAGE = fileURLToPath(new URL('../docs/case-reference.md', import.meta.url));

/** The JSON Schema of a case file, in the draft that editors know best. */
export function caseJsonSchema(): Schema {
  const schema = toJSONSchema(caseSchema, { io: 'input', target: 'draft-7' });
  return { title: 'kinefoil case', ...schema, properties: { $schema: { type: 'string' }, ...schema.properties } };
}

const INTRODUCTION = `<!-- Generated from src/case/schema.ts by \`npx tsx tools/docs.ts\`. -->

# Case reference

A case is a YAML or JSON file, or the same object passed to the library. Only the geometry and \`flow.mach\` are
required. An unknown key, or one that contradicts another, is an error. [Running](running.md) covers flags and file syntax.

\`\`\`yaml
# yaml-language-server: $schema=node_modules/kinefoil/dist/case.schema.json
airfoil: naca0012
flow: { mach: 0.755, alpha: 0.016 }
motion: { reducedFrequency: 0.0814, pitch: { amplitude: 2.51 } }
\`\`\`

The first line gives an editor completion and checks from the JSON Schema; in a JSON case, use a \`$schema\` key. Angles
are in degrees and lengths in chords. [Limits](#limits) are at the end.`;

const LIMITS: [what: string, most: number][] = [
  ['Megabytes in a case file', limits.MAX_CASE_BYTES / 1e6],
  ['Levels of nesting in a case', limits.MAX_CASE_DEPTH],
  ['Keys in one section', limits.MAX_CASE_KEYS],
  ['Uses of one YAML anchor', limits.MAX_CASE_ALIASES],
  ['Megabytes in a coordinate file or a table of measurements', limits.MAX_TABLE_BYTES / 1e6],
  ['Columns of a table of measurements', limits.MAX_TABLE_COLUMNS],
  ['Sets of conditions in one block of it', limits.MAX_TABLE_SERIES],
  ['Megabytes in a mesh file', limits.MAX_FILE_BYTES / 1e6],
  ['Cells in any mesh; a run refuses more than its model can hold in 4 GB', limits.MAX_MESH_CELLS],
  ['Points on all lines, and on all rings', limits.MAX_SAMPLE_POINTS],
  ['Rows of an unsteady history: `end` / `step`, or cycles × `stepsPerCycle`', limits.MAX_HISTORY_ROWS],
  ['Fixed time steps of a motion', limits.MAX_STEPS],
  ['Values recorded by probes and rings', limits.MAX_RECORDED_VALUES],
  ['Variables of a design', limits.MAX_DESIGN_VARIABLES],
  ['Conditions of a design', limits.MAX_DESIGN_POINTS],
  ['Points of a sweep', limits.MAX_SWEEP_POINTS],
  ['Threads of a run, or processes of a sweep; a larger `--threads` gives this many', limits.MAX_THREADS],
];

const ABOUT_LIMITS = `Besides the bounds of single keys above, these are checked before any memory is taken.
\`solver.maxIterations\` and \`output.frames\` are ceilings, which reserve nothing, and may be any whole number below 2^53.
Every key of a [lab case](lab.md) has a range of its own, which its error gives.`;

const spelt = (value: number): string => value.toLocaleString('en');

const code = (value: unknown): string => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;

function valuesOf(schema: Schema): string {
  const { type, items, maxItems, anyOf, additionalProperties, exclusiveMinimum, minimum, exclusiveMaximum, maximum } =
    schema;
  if (schema.enum || schema.const !== undefined) return (schema.enum ?? [schema.const]).map(code).join(', ');
  if (anyOf) return anyOf.map(valuesOf).join(', or ');
  if (Array.isArray(items)) return `a pair of ${(items[0] as Schema).type}s`;
  if (type === 'array') return `a list of up to ${spelt(maxItems!)}, each ${valuesOf(items as Schema)}`;
  if (type === 'object') return additionalProperties ? 'a map of names' : 'a set of keys';
  if (type === 'string') return 'text';
  if (type === 'boolean') return '`true`, `false`';
  const bounds = Object.entries({ '>': exclusiveMinimum, '≥': minimum, '<': exclusiveMaximum, '≤': maximum })
    .filter(([, bound]) => typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER)
    .map(([sign, bound]) => `${sign} ${spelt(bound as number)}`);
  return `${type} ${bounds.join(', ')}`.trim();
}

/** The table row of a key, and those of the keys inside it. */
function rows(key: string, schema: Schema, required: boolean): string[] {
  const preset = required ? 'required' : schema.default === undefined ? '' : code(schema.default);
  const meaning = (schema.description ?? '').replaceAll('|', '\\|');
  return [`| \`${key}\` | ${valuesOf(schema)} | ${preset} | ${meaning} |`, ...innerRows(key, schema)];
}

function innerRows(
  key: string,
  { properties = {}, required = [], items, anyOf = [], additionalProperties }: Schema,
): string[] {
  return [
    ...Object.entries(properties).flatMap(([name, inner]) =>
      rows(`${key}.${name}`, inner as Schema, required.includes(name)),
    ),
    ...(items && !Array.isArray(items) ? innerRows(`${key}[]`, items as Schema) : []),
    ...(additionalProperties ? rows(`${key}.NAME`, additionalProperties as Schema, false) : []),
    ...anyOf.flatMap((option) => innerRows(key, option)),
  ];
}

export async function referencePage(): Promise<string> {
  const keys = Object.entries(caseJsonSchema().properties as Record<string, Schema>).filter(
    ([key]) => key !== '$schema',
  );
  const table = (lines: string[]): string => ['| Key | Values | Default | Meaning |', '|-|-|-|-|', ...lines].join('\n');
  const single = keys
    .filter(([, schema]) => schema.type !== 'object')
    .flatMap(([key, schema]) => rows(key, schema, false));
  const sections = keys
    .filter(([, schema]) => schema.type === 'object')
    .map(([key, schema]) => `## ${key}\n\n${schema.description}\n\n${table(innerRows(key, schema))}`);
  const limitRows = LIMITS.map(([what, most]) => `| ${what} | ${spelt(most)} |`);
  sections.push(`## Limits\n\n${ABOUT_LIMITS}\n\n${['| What | Most |', '|-|-|', ...limitRows].join('\n')}`);
  const { format, resolveConfig } = await import('prettier');
  const style = { ...(await resolveConfig(REFERENCE_PAGE)), filepath: REFERENCE_PAGE };
  return format([INTRODUCTION, table(single), ...sections].join('\n\n'), style);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE_PAGE, await referencePage());
