import { readdirSync, rmSync } from 'node:fs';
import { join, parse } from 'node:path';
import { InputError } from '../errors.js';
import { fileNamePart, json, makeFolder, readRecord, writeAtomic, writing } from '../node/files.js';
import type { Check } from './check.js';
import type { Outcome } from './run.js';
import { figureTable, reasonsOf } from './tables.js';

/** What the page remembers of a check, so that it can be remade when only some are run. */
interface Entry extends Omit<Outcome, 'seconds'> {
  pictures: string[];
}

/** The Markdown page of `kinefoil validate`. Its pictures and entries lie in a folder of the same name. */
export class ValidationPage {
  private readonly folderName: string;
  private readonly folder: string;

  constructor(
    private readonly file: string,
    private readonly checks: Check[],
  ) {
    const { dir, name, ext } = parse(file);
    if (!ext) throw new InputError('the page’s folder would take its name', 'Name the page .md', { key: '--page' });
    this.folderName = name;
    this.folder = join(dir, name);
    writing(this.folder, () => makeFolder(this.folder));
  }

  /** Replaces one check's section. One that was skipped keeps the section it had. */
  update(outcome: Outcome, pictures: Map<string, string>): void {
    if (outcome.verdict !== 'skipped') {
      const stem = fileNamePart(outcome.name);
      const earlier = this.entry(outcome)?.pictures ?? [];
      for (const name of readdirSync(this.folder)) if (earlier.includes(name)) rmSync(join(this.folder, name));
      const files = [...pictures].map(([name, svg]) => {
        const picture = `${stem}.${fileNamePart(name.replace(/\.svg$/, ''))}.svg`;
        writeAtomic(join(this.folder, picture), svg);
        return picture;
      });
      writeAtomic(join(this.folder, `${stem}.json`), json({ ...outcome, seconds: undefined, pictures: files }));
    }
    writeAtomic(this.file, this.text());
  }

  private entry({ name }: { name: string }): Entry | undefined {
    return readRecord<Entry>(join(this.folder, `${fileNamePart(name)}.json`));
  }

  private text(): string {
    const entries = this.checks.flatMap((check) => this.entry(check) ?? []);
    const missed = entries.filter(({ verdict }) => verdict === 'failed' || verdict === 'known-miss');
    const passed = entries.filter((entry) => !missed.includes(entry));
    const notRun = this.checks.filter(({ name }) => !entries.some((entry) => entry.name === name));
    const overview = [...missed, ...passed].map(({ name, title, verdict, figures }) => [
      `[${name}](#${name.toLowerCase().replace(/[^\w-]/g, '')})`,
      title,
      `${figures.filter((figure) => figure.passed).length} of ${figures.length}`,
      verdict,
    ]);
    const blocks = [
      '# Validation',
      `\`kinefoil validate --page FILE\` writes this page. Of ${this.checks.length} checks, ${passed.length} pass, ` +
        `${missed.length} miss and ${notRun.length} have not been run. The error is the value less the reference.`,
      table([['Check', 'Subject', 'Figures met', 'Verdict'], ...overview]),
      notRun.length > 0 && `Not run: ${notRun.map(({ name }) => `\`${name}\``).join(', ')}.`,
      missed.length > 0 && '## Misses',
      ...missed.map((entry) => this.section(entry)),
      passed.length > 0 && '## Passes',
      ...passed.map((entry) => this.section(entry)),
    ];
    return `${blocks.filter(Boolean).join('\n\n')}\n`;
  }

  private section({ name, title, source, needsData, small, figures, error, pictures }: Entry): string {
    const sentence = (text: string): string => (text.endsWith('.') ? text : `${text}.`);
    return [
      `### ${name}`,
      `${sentence(title)} Source: ${sentence(source)}`,
      error ? `MISS. The check gave no figures: ${sentence(error)}` : table(figureTable(figures)),
      ...reasonsOf(figures),
      ...pictures.map((picture) => `![${parse(picture).name}](${encodeURI(`${this.folderName}/${picture}`)})`),
      `\`kinefoil validate ${name}${small ? ' --small' : ''}${needsData ? ' --data DIR' : ''}\``,
    ].join('\n\n');
  }
}

function table([headings, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replace(/[|<*]/g, '\\$&')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}
