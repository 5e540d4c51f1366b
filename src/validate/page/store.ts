import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import { fileNamePart, json, makeFolder, readRecord, writeAtomic, writing } from '../../node/files.js';
import { type Check, ofKind } from '../check.js';
import type { Outcome } from '../run.js';

/** What is kept of a check's last run. Those of the first release have no version, date, cells or kinds. */
export interface Entry extends Omit<Outcome, 'seconds' | 'cells'>, Pick<Check, 'usesData'> {
  version?: string;
  date?: string;
  cells?: number[];
  pictures: string[];
}

/** A folder with one JSON file for each check, and its pictures. */
export class ResultStore {
  constructor(private readonly folder: string) {
    writing(folder, () => makeFolder(folder));
  }

  keep(outcome: Outcome, pictures: Map<string, string>): void {
    const earlier = this.read(outcome.name)?.pictures ?? [];
    for (const name of readdirSync(this.folder)) if (earlier.includes(name)) rmSync(join(this.folder, name));
    const files = [...pictures].map(([name, svg]) => {
      const picture = `${fileNamePart(outcome.name)}.${fileNamePart(name.replace(/\.svg$/, ''))}.svg`;
      writeAtomic(join(this.folder, picture), svg);
      return picture;
    });
    const stamp = { version: manifest.version, date: new Date().toISOString().slice(0, 10) };
    writeAtomic(this.file(outcome.name), json({ ...outcome, seconds: undefined, ...stamp, pictures: files }));
  }

  /** The last result of a check, in the words that the check has today. */
  entry({ name, title, source, kind, usesData }: Check): Entry | undefined {
    const stored = this.read(name);
    if (!stored) return undefined;
    const figures = stored.figures.map((figure) => ofKind(figure.expected === 'stated' ? 'information' : kind, figure));
    return { ...stored, title, source, usesData, figures };
  }

  private file(name: string): string {
    return join(this.folder, `${fileNamePart(name)}.json`);
  }

  private read(name: string): Entry | undefined {
    return readRecord<Entry>(this.file(name));
  }
}
