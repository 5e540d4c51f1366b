import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { json } from '../node/files.js';
import { defaultThreads } from '../node/run.js';
import { CHECKS } from '../validate/index.js';
import { ValidationPage } from '../validate/page/index.js';
import { type Outcome, runCheck, selectChecks } from '../validate/run.js';
import { figureTable, kindTable, OUTCOME_TEXT, reasonsOf } from '../validate/tables.js';
import { countByKind } from '../validate/verdict.js';
import { columns, Messages, print } from './terminal.js';

export interface ValidateFlags {
  list?: boolean;
  small?: boolean;
  data?: string;
  page?: string;
  threads?: number;
  json?: boolean;
}

export async function validateCommand(names: string[], flags: ValidateFlags): Promise<void> {
  const selected = selectChecks(CHECKS, names);
  if (flags.list) {
    if (flags.json) return void process.stdout.write(json({ checks: selected }));
    return print(
      columns(selected.map(({ name, title, needsData }) => [name, title + (needsData ? ' (needs --data)' : '')])),
    );
  }
  const { small = false, threads = defaultThreads() } = flags;
  const data = flags.data === undefined ? undefined : resolve(flags.data);
  if (data && !(existsSync(data) && statSync(data).isDirectory())) {
    throw new InputError('there is no such folder', 'Give --data the folder of measurements', { file: flags.data });
  }
  const page = flags.page === undefined ? undefined : new ValidationPage(flags.page, CHECKS);

  const outcomes: Outcome[] = [];
  for (const check of selected) {
    const pictures = new Map<string, string>();
    const outcome = await runCheck(check, { small, threads, data, picture: (name, svg) => pictures.set(name, svg) });
    outcomes.push(outcome);
    page?.update(outcome, pictures);
    if (flags.json) new Messages().note(`${outcome.name}: ${outcome.verdict}`);
    else print(describe(outcome));
  }

  const count = (verdict: Outcome['verdict']): number =>
    outcomes.filter((outcome) => outcome.verdict === verdict).length;
  const tally = {
    passed: count('passed'),
    knownMisses: count('known-miss'),
    information: count('information'),
    failed: count('failed'),
    skipped: count('skipped'),
  };
  const figures = outcomes.flatMap((outcome) => outcome.figures);
  if (flags.json) process.stdout.write(json({ ...tally, kinds: countByKind(figures), checks: outcomes }));
  else {
    if (figures.length > 0) print(`${columns(kindTable(figures))}\n`);
    print(
      `${tally.passed} passed, ${tally.failed} failed, ${tally.skipped} skipped, ` +
        `${tally.knownMisses} with known misses, ${tally.information} with information only`,
    );
  }
  process.exitCode = tally.failed > 0 ? 1 : 0;
}

function describe({ name, title, verdict, figures, error, seconds }: Outcome): string {
  const notes = (error ? [error] : reasonsOf(figures)).map((note) => `  ${note}`);
  const body = error ? notes : [columns(figureTable(figures), '  '), ...notes];
  return `${name}: ${OUTCOME_TEXT[verdict]} (${seconds.toFixed(1)} s). ${title}\n${body.join('\n')}\n`;
}
