import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { atLeast, near } from '../../src/validate/check.js';
import { ValidationPage } from '../../src/validate/page.js';
import { runCheck, selectChecks } from '../../src/validate/run.js';
import { scratchFolder } from '../support/folder.js';

const check = (name, run, more) => ({
  name,
  title: `Title of ${name}`,
  kind: 'exact',
  source: 'Arithmetic',
  run,
  ...more,
});
const checks = [
  check('sum', () => [near('|1 + 1|', 2, 2, 0.1)]),
  check('sum-wrong', () => [near('1 + 2', 3, 3, 0.1), atLeast('order', NaN, 2)]),
  check('throws', () => Promise.reject(new Error('no luck'))),
  check('empty', () => []),
  check('measured', () => [], { needsData: true }),
];
const context = { small: false, threads: 1, picture() {} };

it('fails a check that misses, throws or measures nothing', async () => {
  const outcomes = await Promise.all(checks.map((check) => runCheck(check, context)));
  expect(outcomes.map(({ verdict }) => verdict)).toEqual(['passed', 'failed', 'failed', 'failed', 'skipped']);
});

it('selects by name or by its beginning', () => {
  expect(selectChecks(checks, ['sum'])).toEqual([checks[0]]);
  expect(selectChecks(checks, ['su'])).toEqual(checks.slice(0, 2));
  expect(() => selectChecks(checks, ['trows'])).toThrow(/mean throws/);
});

it('makes the page in parts, with misses first and each check once', async () => {
  const folder = scratchFolder();
  const file = join(folder, 'validation.md');
  const update = async (check, picture) =>
    new ValidationPage(file, checks).update(await runCheck(check, context), new Map(picture && [[picture, '<svg/>']]));
  await update(checks[0], 'old');
  await update(checks[1]);
  await update(checks[2]);
  await update(checks[0], 'new');
  const page = readFileSync(file, 'utf8');
  expect(page.match(/^##.*/gm)).toEqual(['## Misses', '### sum-wrong', '### throws', '## Passes', '### sum']);
  expect(page).toContain('| order | not a number | at least 2 |  | exact | MISS |');
  expect(page).toContain('| \\|1 + 1\\| | 2 | 2 ± 0.1 | 0 | exact | pass |');
  expect(page).toMatch(/Not run: `empty`, `measured`[^]*no luck[^]*\(validation\/sum\.new\.svg\)/);
  expect(readdirSync(join(folder, 'validation')).filter((name) => name.endsWith('.svg'))).toEqual(['sum.new.svg']);
});
