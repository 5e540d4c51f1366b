import { expect, it } from 'vitest';
import { atLeast, atMost, knownMiss, near, ofKind, stated } from '../../src/validate/check.js';
import { runCheck } from '../../src/validate/run.js';
import { figureTable } from '../../src/validate/tables.js';
import { countByKind, verdictOf } from '../../src/validate/verdict.js';

const outcomeOf = (...figures) => runCheck({ name: 'some', kind: 'exact', run: () => figures }, { small: false });
const drag = (value) => knownMiss(near('drag', value, 10, 1), 12, 'the mesh is coarse');

it.each([
  [12, 'known miss'],
  [12.05, 'known miss'],
  [11.5, 'known miss'],
  [12.2, 'WORSE'],
  [7, 'WORSE'],
  [NaN, 'WORSE'],
  [10.9, 'NOW PASSES'],
])('a figure that is known to miss with 12, and is %d: %s', (value, verdict) => {
  expect(verdictOf(drag(value))).toBe(verdict);
});

it('knows which way is worse for a limit on one side', () => {
  const verdicts = (make) => [1.2, 1.5, 1.7].map((value) => verdictOf(knownMiss(make(value), 1.5, 'why')));
  expect(verdicts((value) => atLeast('order', value, 2))).toEqual(['WORSE', 'known miss', 'known miss']);
  expect(verdicts((value) => atMost('error', value, 1))).toEqual(['known miss', 'known miss', 'WORSE']);
});

it('fails a check only when something has changed', async () => {
  const [good, note] = [atMost('error', 0, 1), stated('cells', 5)];
  const lists = [[good, note], [good, drag(12)], [note], [good, drag(13)], [drag(10)], [stated('cells', NaN)]];
  const verdicts = await Promise.all(lists.map(async (figures) => (await outcomeOf(...figures)).verdict));
  expect(verdicts).toEqual(['passed', 'known-miss', 'information', 'failed', 'failed', 'failed']);
});

it('counts the kinds apart, and gives information no verdict', async () => {
  const { figures } = await outcomeOf(atMost('error', 0, 1), ofKind('measured', drag(12)), stated('gap', 5, 4));
  expect(countByKind(figures)).toMatchObject({
    exact: { figures: 1, passed: 1 },
    measured: { figures: 1, passed: 0, knownMisses: 1, changed: 0 },
    'another-code': { figures: 0 },
    information: { figures: 1, passed: 0 },
  });
  expect(figureTable(figures).at(-1)).toEqual(['gap', '5', '4', '1', 'information', '']);
});
