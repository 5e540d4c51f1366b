import { fileURLToPath } from 'node:url';
import { resolveCase } from '../../src/case/resolve.js';
import { applySettings } from '../../src/case/settings.js';
import { readCaseFile } from '../../src/node/case-file.js';
import { runCase } from '../../src/node/run.js';
import { figuresOf, settingsOf } from './examples.js';

export async function solveExample(name) {
  const { input } = await readCaseFile(fileURLToPath(new URL(`../../cases/${name}.yaml`, import.meta.url)));
  const { solution } = await runCase(resolveCase(applySettings(input, settingsOf(name))), { threads: 1 });
  return figuresOf(solution);
}
