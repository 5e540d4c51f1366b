import type { Figure } from '../check.js';
import { figureTable, kindTable, OUTCOME_TEXT, reasonsOf } from '../tables.js';
import { countByKind, verdictOf } from '../verdict.js';
import { commandOf, image, linkTo, meshOf, page, provenanceOf, type Results, sentence, table } from './markdown.js';
import type { Entry } from './store.js';

/** A check on the front page. It shows the figures whose quantities match `rows`, and every miss. */
interface Showcase {
  name: string;
  heading: string;
  rows: RegExp;
  picture: string;
}

export const SHOWCASES: Showcase[] = [
  { name: 'naca0012-transonic', heading: 'Inviscid and transonic', rows: /: C[LDM]$/, picture: 'cp' },
  { name: 'naca0012-laminar-d1q4', heading: 'Laminar', rows: /./, picture: 'cf' },
  { name: 'naca0012-turbulent', heading: 'Turbulent, against CFL3D', rows: /: C[LD]$/, picture: 'cp' },
  { name: 'ladson', heading: 'A measured polar', rows: /^alpha (0|4|8|12):/, picture: 'polar' },
  { name: 'eppler387', heading: 'A laminar bubble', rows: /^Re 2e5, alpha [04]/, picture: 'polar' },
  { name: 'nlf0416', heading: 'A laminar-flow section', rows: /^alpha (-4|0|4|8):/, picture: 'polar' },
  { name: 'agard-pressures', heading: 'Measured pressures', rows: /RMS/, picture: 'mach0.753' },
  { name: 'rae2822-turbulent', heading: 'A supercritical section', rows: /./, picture: 'cp' },
  { name: '30p30n', heading: 'Three elements', rows: /: CL|RMS/, picture: 'alpha5.5' },
  { name: 'zerihan', heading: 'A wing close to the ground', rows: /./, picture: 'downforce' },
  { name: 'design-adodg2', heading: 'Design', rows: /./, picture: 'cp' },
  { name: 'ct5-d1q4', heading: 'Transonic pitch', rows: /amplitude|phase/, picture: 'cl' },
  { name: 'landon', heading: 'Turbulent pitch', rows: /Landon$/, picture: 'cl' },
  { name: 'dynamic-stall', heading: 'Dynamic stall', rows: /./, picture: 'cl' },
  { name: 'isogai', heading: 'Transonic flutter', rows: /./, picture: 'boundary' },
  { name: 'ground-pitch', heading: 'Pitch near the ground', rows: /./, picture: 'height0.25' },
];

/** The count by kind in one sentence, which the README repeats. */
function countSentence(figures: Figure[]): string {
  const counts = countByKind(figures);
  const share = (kind: keyof typeof counts): string => `${counts[kind].passed} of ${counts[kind].figures}`;
  return (
    `Within their limits are ${share('measured')} figures against measurements, ${share('exact')} against exact ` +
    `solutions, ${share('another-code')} against other codes, and ${share('self-consistency')} that compare kinefoil ` +
    'only with itself.'
  );
}

function section({ heading, rows, picture }: Showcase, entry: Entry, { log, folder }: Results['files']): string[] {
  const { name, title, source, figures, error, pictures } = entry;
  const shown = figures.filter((figure) => rows.test(figure.quantity) || !['pass', ''].includes(verdictOf(figure)));
  return [
    `## ${heading}`,
    `${sentence(title)} ${meshOf(entry)}`.trim(),
    `Reference: ${sentence(source)}`,
    error ? `MISS. The check gave no figures: ${sentence(error)}` : table(figureTable(shown)),
    ...reasonsOf(shown),
    ...pictures.filter((file) => file === `${name}.${picture}.svg`).map((file) => image(folder, file)),
    `${commandOf(entry)} repeats it, and the log has all of ${linkTo(name, log)}.`,
  ];
}

/** The count by kind, the checks that miss, and a few airfoil cases. */
export function frontPage({ entries, notRun, files }: Results): string {
  const figures = entries.flatMap((entry) => entry.figures);
  const missed = entries.filter(({ verdict }) => verdict === 'failed' || verdict === 'known-miss');
  const small = entries.filter((entry) => entry.small).length;
  return page([
    '# Validation',
    `Airfoil cases against wind tunnels and other codes. The [log](${encodeURI(files.log)}) has every figure of ` +
      `${entries.length} checks${notRun.length > 0 ? `; ${notRun.length} more have not been run` : ''}. ` +
      (small > 0 ? `${small} ran in their small forms, which have wider limits. ` : '') +
      `\`kinefoil validate --page FILE\` writes both pages. ${provenanceOf(entries)}`,
    countSentence(figures),
    table(kindTable(figures)),
    'Information has no limit and no verdict. A known miss lies outside its limit, and is recorded with its value ' +
      'and reason. `kinefoil validate` exits 0 unless a figure has changed: it misses anew, or a known miss gets ' +
      'worse or passes. The error is the value less the reference. `--data DIR` names a folder of ' +
      '[other people’s files](validation-data.md).',
    missed.length > 0 &&
      table([
        ['Checks that miss', 'Subject', 'Verdict'],
        ...missed.map(({ name, title, verdict }) => [linkTo(name, files.log), title, OUTCOME_TEXT[verdict]]),
      ]),
    ...SHOWCASES.flatMap((showcase) =>
      entries.filter(({ name }) => name === showcase.name).flatMap((entry) => section(showcase, entry, files)),
    ),
  ]);
}
