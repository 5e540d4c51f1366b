import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { loadCase } from '../../src/validate/cases.js';
import { interfaceChecks } from '../../src/validate/interface.js';
import { testSmallForms } from '../support/small-forms.js';

testSmallForms(interfaceChecks);

it('every example case is valid', async () => {
  const names = readdirSync(new URL('../../cases/', import.meta.url)).filter((name) => name.endsWith('.yaml'));
  expect(names.length).toBeGreaterThan(20);
  for (const name of names) await loadCase(name.replace('.yaml', ''));
});
