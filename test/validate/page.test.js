import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { atLeast, knownMiss, near } from '../../src/validate/check.js';
import { SHOWCASES } from '../../src/validate/page/front.js';
import { ValidationPage } from '../../src/validate/page/index.js';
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

function pagesIn(folder, all) {
  const file = join(folder, 'validation.md');
  return {
    update: async (check, picture) =>
      new ValidationPage(file, all).update(await runCheck(check, context), new Map(picture && [[picture, '<svg/>']])),
    front: () => readFileSync(file, 'utf8'),
    log: () => readFileSync(join(folder, 'validation-log.md'), 'utf8'),
  };
}

it('makes the log in parts, with misses first and each check once', async () => {
  const folder = scratchFolder();
  const { update, log } = pagesIn(folder, checks);
  await update(checks[0], 'old');
  await update(checks[1]);
  await update(checks[2]);
  await update(checks[0], 'new');
  const page = log();
  expect(page.match(/^##.*/gm)).toEqual(['## Failures', '### sum-wrong', '### throws', '## Passes', '### sum']);
  expect(page).toContain('| order | not a number | at least 2 |  | exact | MISS |');
  expect(page).toContain('| \\|1 + 1\\| | 2 | 2 ± 0.1 | 0 | exact | pass |');
  expect(page).toMatch(/Not run: `empty`, `measured`[^]*no luck[^]*\(validation\/sum\.new\.svg\)/);
  expect(readdirSync(join(folder, 'validation')).filter((name) => name.endsWith('.svg'))).toEqual(['sum.new.svg']);
});

it('shows an airfoil case in front with its mesh, its picture and every miss, from its stored result', async () => {
  const polar = check('ladson', ({ solvedOn }) => {
    solvedOn(12_000);
    const miss = knownMiss(near('alpha 6: CL', 0.7, 0.6, 0.02), 0.7, 'the tunnel leans');
    return [near('alpha 0: CL', 0, 0, 0.02), near('alpha 2: CL', 0.2, 0.2, 0.02), miss];
  });
  const { update, front } = pagesIn(scratchFolder(), [polar, checks[0]]);
  await update(polar, 'polar');
  await update(checks[0]);
  expect(front()).toMatch(/Run with kinefoil \d+\.\d+\.\d+, \d{4}-\d\d-\d\d[^]*3 of 4 against exact/);
  expect(front()).toMatch(
    /12,000 cells[^]*alpha 0: CL[^]*alpha 6: CL.*known miss[^]*tunnel leans[^]*ladson\.polar\.svg/,
  );
  expect(front()).not.toContain('alpha 2: CL');
});

it('reads the results that the first release stored', async () => {
  const folder = scratchFolder();
  const { update, log } = pagesIn(folder, checks);
  await update(checks[2]);
  const figures = [
    { quantity: 'total', value: 2, expected: 'at most 3', passed: true },
    { quantity: 'terms', value: 2, expected: 'stated', passed: true },
  ];
  const stored = { name: 'sum', title: 'Sum', source: 'None', verdict: 'passed', small: false, figures, pictures: [] };
  writeFileSync(join(folder, 'validation/sum.json'), JSON.stringify(stored));
  await update(checks[2]);
  expect(log()).toContain('| total | 2 | at most 3 |  | exact | pass |\n| terms | 2 |  |  | information |  |');
});

describe('the published page', () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8').replace(/\s+/g, ' ');

  it('has a picture for each of its cases', () => {
    for (const { name, picture } of SHOWCASES) expect(read('docs/validation.md')).toContain(`${name}.${picture}.svg`);
  });

  it('has the count that the README gives', () => {
    expect(read('README.md')).toContain(read('docs/validation.md').match(/Within their limits.*?itself\./)[0]);
  });
});
