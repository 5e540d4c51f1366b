import { figureTable, kindText, OUTCOME_TEXT, reasonsOf } from '../tables.js';
import { commandOf, image, linkTo, meshOf, page, provenanceOf, type Results, sentence, table } from './markdown.js';
import type { Entry } from './store.js';

const GROUPS: [heading: string, verdict: Entry['verdict']][] = [
  ['Failures', 'failed'],
  ['Known misses', 'known-miss'],
  ['Passes', 'passed'],
  ['Information only', 'information'],
];

function section(entry: Entry, folder: string): string[] {
  const { name, title, source, figures, error, pictures } = entry;
  return [
    `### ${name}`,
    `${sentence(title)} Source: ${sentence(source)}`,
    error ? `MISS. The check gave no figures: ${sentence(error)}` : table(figureTable(figures)),
    ...reasonsOf(figures),
    ...pictures.map((picture) => image(folder, picture)),
    [meshOf(entry), provenanceOf([entry]), commandOf(entry)].filter(Boolean).join(' '),
  ];
}

function overviewRow({ name, title, verdict, figures }: Entry): string[] {
  const kinds = new Set(figures.flatMap(({ kind }) => (kind === 'information' ? [] : kindText(kind!))));
  return [linkTo(name), title, [...kinds].join(', '), OUTCOME_TEXT[verdict]];
}

/** Every figure of every check, with the misses first. */
export function logPage({ entries, notRun, files }: Results): string {
  const groups = GROUPS.map(([heading, verdict]) => ({
    heading,
    members: entries.filter((entry) => entry.verdict === verdict),
  })).filter(({ members }) => members.length > 0);
  return page([
    '# Validation log',
    `Every figure behind [Validation](${encodeURI(files.front)}). \`kinefoil validate --page FILE\` writes both pages. ` +
      `${provenanceOf(entries)} The error is the value less the reference.`,
    table([['Check', 'Subject', 'Kinds', 'Verdict'], ...groups.flatMap(({ members }) => members.map(overviewRow))]),
    notRun.length > 0 && `Not run: ${notRun.map((name) => `\`${name}\``).join(', ')}.`,
    ...groups.flatMap(({ heading, members }) => [
      `## ${heading}`,
      ...members.flatMap((entry) => section(entry, files.folder)),
    ]),
  ]);
}
