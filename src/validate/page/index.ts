import { join, parse } from 'node:path';
import { InputError } from '../../errors.js';
import { writeAtomic } from '../../node/files.js';
import type { Check } from '../check.js';
import type { Outcome } from '../run.js';
import { frontPage } from './front.js';
import { logPage } from './log.js';
import { ResultStore } from './store.js';

/**
 * The Markdown pages of `kinefoil validate`: NAME.md with the airfoil cases, and NAME-log.md with every figure. Both
 * are made from the results in the folder NAME, so that they stay whole when only some checks are run.
 */
export class ValidationPage {
  private readonly dir: string;
  private readonly files: { front: string; log: string; folder: string };
  private readonly store: ResultStore;

  constructor(
    file: string,
    private readonly checks: Check[],
  ) {
    const { dir, name, ext, base } = parse(file);
    if (!ext) throw new InputError('the page’s folder would take its name', 'Name the page .md', { key: '--page' });
    this.dir = dir;
    this.files = { front: base, log: `${name}-log${ext}`, folder: name };
    this.store = new ResultStore(join(dir, name));
  }

  /** Replaces one check's result. One that was skipped keeps the result it had. */
  update(outcome: Outcome, pictures: Map<string, string>): void {
    const { dir, files, store, checks } = this;
    if (outcome.verdict !== 'skipped') store.keep(outcome, pictures);
    const entries = checks.flatMap((check) => store.entry(check) ?? []);
    const notRun = checks.map(({ name }) => name).filter((name) => !entries.some((entry) => entry.name === name));
    writeAtomic(join(dir, files.front), frontPage({ entries, notRun, files }));
    writeAtomic(join(dir, files.log), logPage({ entries, notRun, files }));
  }
}
