import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeShared } from '../support/shared.js';
import { EXAMPLES, SMALL_FORMS } from './examples.js';
import { solveExample } from './solve.js';

// These are our own answers, so they show only that nothing has moved. `kinefoil validate` shows that they are right.
const PINS = JSON.parse(readFileSync(new URL('pins.json', import.meta.url), 'utf8'));

/** Within half a millionth, which is a two-hundredth of a count of drag. */
const DIGITS = 6;

async function holdsItsPins(name) {
  const { status, ...figures } = PINS[name];
  const close = Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, DIGITS)]);
  expect(await solveExample(name)).toEqual({ status, ...Object.fromEntries(close) });
}

const needsShared = (name) => name.startsWith('rae2822');

it('every example has a small form and pins of a run that succeeded', () => {
  expect(Object.keys(SMALL_FORMS).sort()).toEqual(EXAMPLES.toSorted());
  expect(Object.keys(PINS).sort()).toEqual(EXAMPLES.toSorted());
  for (const { status } of Object.values(PINS)) expect(status).toMatch(/converged|completed|periodic/);
});

describe('on a small mesh', () => it.each(EXAMPLES.filter((name) => !needsShared(name)))('%s', holdsItsPins));

describeShared('on a small mesh of the RAE 2822', () => it.each(EXAMPLES.filter(needsShared))('%s', holdsItsPins));
