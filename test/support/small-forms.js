import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runCheck } from '../../src/validate/run.js';
import { hasChanged } from '../../src/validate/verdict.js';
import { describeShared, shared } from './shared.js';

function testEach(checks) {
  const data = existsSync(shared('')) ? shared('data/measured') : undefined;
  it.each(checks.map((check) => [check.name, check]))('%s', async (_, check) => {
    const picture = (_, svg) => {
      expect(svg).not.toMatch(/NaN|undefined/);
      expect(svg, 'a caption of conditions').toMatch(/aria-label="[^"]* · /);
    };
    const { error, figures } = await runCheck(check, { small: true, threads: 1, data, picture });
    expect(error).toBeUndefined();
    expect(figures.filter(hasChanged)).toEqual([]);
  });
}

/** Runs the small form of every one of these checks. */
export function testSmallForms(checks) {
  describe('the small form of', () => testEach(checks.filter(({ needsData }) => !needsData)));
  const others = checks.filter(({ needsData }) => needsData);
  if (others.length > 0) describeShared('with other people’s data, the small form of', () => testEach(others));
}
