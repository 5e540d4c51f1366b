import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { BASELINE_COMMIT } from './baseline.js';
import { ROOT } from './paths.js';
import { CORES } from './processes.js';
import type { Figure, Findings, Row, Section } from './section.js';

/** docs/performance.md, made from the measurements that are kept beside it. */

const FOLDER = join(ROOT, 'docs/performance');

export interface Measurement extends Findings {
  commit: string;
  machine: string;
  /** How long the section took. */
  seconds: number;
}

const git = (...args: string[]): string => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim();

export async function measure(section: Section): Promise<Measurement> {
  const commit = git('rev-parse', '--short', 'HEAD') + (git('status', '--porcelain', 'src') ? ' with changes' : '');
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores${CORES.length ? '' : ', **not pinned**'}, Node ${process.versions.node}`;
  const started = performance.now();
  const findings = await section.run();
  return { commit, machine, seconds: Math.round((performance.now() - started) / 1000), ...findings };
}

/** JSON keeps a time that never ended as null. */
const cell = (value: string | number | null): string => {
  if (typeof value === 'string') return value;
  if (value === null || !Number.isFinite(value)) return 'none';
  return (Number.isInteger(value) ? value : Number(value.toPrecision(3))).toLocaleString('en', {
    maximumFractionDigits: 4,
  });
};

const markdown = ([header, ...rows]: Row[]): string =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');

function verdict({ quantity, value, target }: Figure): Row {
  if (!target) return [quantity, value, '', ''];
  const met = Number.isFinite(value) && (target.bound === 'at least' ? value >= target.limit : value <= target.limit);
  return [quantity, value, `${target.bound} ${cell(target.limit)}`, met ? 'met' : '**missed**'];
}

export function describe(
  { name, title, method }: Section,
  { figures, table, commit, machine, seconds }: Measurement,
): string {
  const parts = [
    `## ${title}`,
    method,
    markdown([['Figure', 'Value', 'Target', 'Verdict'], ...figures.map(verdict)]),
    markdown(table),
    `\`npm run bench -- ${name}\` took ${seconds} s at commit ${commit}: ${machine}.`,
  ];
  return `${parts.join('\n\n')}\n`;
}

const fileOf = ({ name }: Section): string => join(FOLDER, `${name}.json`);

export function keep(section: Section, measurement: Measurement): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(fileOf(section), `${JSON.stringify(measurement)}\n`);
}

const INTRODUCTION = `# Performance

Every time is the wall-clock time of a whole process, pinned to one core with \`taskset\`, unless its section says otherwise.
So Node's start-up, compilers and garbage collector all count. The contenders take turns, because times on a shared machine
drift by tens of per cent: read the ratios. [Method](method.md#where-the-time-goes) says where the time goes.

kinefoil runs on its defaults, but for the tolerances stated, and writes all its files. SU2 8.0.0 is compiled for the host
with fast math and mixed precision, writes no fields, and has settings tuned for each case.

| Command or setting | Meaning |
| --- | --- |
| \`npm run bench -- [section...]\` | Measures those sections, or all, and prints them |
| \`--page\` | Also keeps their figures in \`docs/performance/\`, and rewrites this page |
| \`--rewrite\` | Only rewrites this page, from the figures that are kept |
| \`SU2_CFD\` | The path of SU2. Its meshes and settings are read from \`../shared\`. |
| \`KINEFOIL_BASELINE\` | A built checkout of the first release, ${BASELINE_COMMIT}. Without it, one is built from the history, under \`~/.cache\`. |
`;

export function writePage(sections: Section[]): void {
  const texts = sections.map((section) =>
    existsSync(fileOf(section))
      ? describe(section, JSON.parse(readFileSync(fileOf(section), 'utf8')))
      : `## ${section.title}\n\n${section.method}\n\nNot measured yet: \`npm run bench -- ${section.name} --page\`.\n`,
  );
  writeFileSync(`${FOLDER}.md`, [INTRODUCTION, ...texts].join('\n'));
}
