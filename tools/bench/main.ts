import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { ADJOINT } from './adjoint.js';
import { buildBaseline } from './baseline.js';
import { HIGH_LIFT } from './high-lift.js';
import { KERNELS } from './kernels.js';
import { LOOPS } from './loops.js';
import { MOVING } from './moving.js';
import { describe, keep, measure, writePage } from './page.js';
import { shared } from './paths.js';
import { FLUTTER } from './periodic.js';
import { MEMORY, POPULATIONS, THREADS } from './scaling.js';
import type { Section } from './section.js';
import { DRAG_RACE, EULER, RAE2822 } from './steady.js';
import { TRANSITION } from './transition.js';
import { COLD, POLAR, TURBULENT } from './turbulent.js';

/** `npm run bench -- [section...] [--page | --rewrite]`, as docs/performance.md describes. */

const SECTIONS = [
  TURBULENT,
  COLD,
  POLAR,
  TRANSITION,
  HIGH_LIFT,
  ADJOINT,
  RAE2822,
  EULER,
  DRAG_RACE,
  MOVING,
  LOOPS,
  FLUTTER,
  THREADS,
  MEMORY,
  POPULATIONS,
  KERNELS,
];

function lacking({ needs }: Section): string | undefined {
  if (needs.includes('shared') && !existsSync(shared('peer'))) return '../shared, which is absent';
  if (needs.includes('su2') && !existsSync(process.env.SU2_CFD ?? '')) return 'SU2_CFD to name the program';
  return undefined;
}

const { values, positionals } = parseArgs({
  options: { page: { type: 'boolean' }, rewrite: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !SECTIONS.some((section) => section.name === name));
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from ${SECTIONS.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

const chosen = SECTIONS.filter(({ name }) => !positionals.length || positionals.includes(name));
for (const section of values.rewrite ? [] : chosen) {
  if (lacking(section)) {
    console.log(`Skipped ${section.name}: it needs ${lacking(section)}.\n`);
    continue;
  }
  try {
    if (section.needs.includes('baseline')) buildBaseline();
    const measurement = await measure(section);
    console.log(describe(section, measurement));
    if (values.page) keep(section, measurement);
  } catch (error) {
    console.error(`${section.name} failed: ${(error as Error).message}\n`);
    process.exitCode = 1;
  }
}
if (values.page || values.rewrite) writePage(SECTIONS);
