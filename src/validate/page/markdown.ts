import { parse } from 'node:path';
import type { Entry } from './store.js';

/** What both pages are made from. The files are named from the pages' own folder. */
export interface Results {
  entries: Entry[];
  notRun: string[];
  files: { front: string; log: string; folder: string };
}

export const page = (blocks: (string | false | undefined)[]): string => `${blocks.filter(Boolean).join('\n\n')}\n`;

export const sentence = (text: string): string => (text.endsWith('.') ? text : `${text}.`);

export function table([headings, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replace(/[|<*]/g, '\\$&')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export const image = (folder: string, picture: string): string =>
  `![${parse(picture).name}](${encodeURI(`${folder}/${picture}`)})`;

/** A link to a check's section of the log, from another page if `log` is given. */
export const linkTo = (name: string, log = ''): string =>
  `[${name}](${encodeURI(log)}#${name.toLowerCase().replace(/[^\w-]/g, '')})`;

export const commandOf = ({ name, small, needsData, usesData }: Entry): string =>
  `\`kinefoil validate ${name}${small ? ' --small' : ''}${needsData || usesData ? ' --data DIR' : ''}\``;

/** The least and the greatest of some sorted values, or the one. */
const span = (values: string[]): string => [...new Set([values[0], values.at(-1)])].join(' to ');

export function meshOf({ cells = [], small }: Entry): string {
  const sizes = cells.map((count) => count.toLocaleString('en-US'));
  return sizes.length > 0 ? `Mesh: ${span(sizes)} cells${small ? ', the small form' : ''}.` : '';
}

/** The versions and the dates that some results are from. */
export function provenanceOf(entries: Entry[]): string {
  const dated = entries.filter(({ date }) => date);
  const versions = [...new Set(dated.map(({ version }) => version))].join(' and ');
  const known = `Run with kinefoil ${versions}, ${span(dated.map(({ date }) => date!).sort())}`;
  if (dated.length === 0) return 'No version or date was recorded.';
  return dated.length === entries.length ? `${known}.` : `${known}, but for some that were not dated.`;
}
