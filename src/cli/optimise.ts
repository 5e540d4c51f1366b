import { join, parse } from 'node:path';
import { withDesign } from '../case/design-conflicts.js';
import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { type Progress, succeeded } from '../drivers/solution.js';
import { fileNamePart, json } from '../node/files.js';
import { runCase } from '../node/run.js';
import { caseName } from '../output/place.js';
import { designRows } from '../output/report/design.js';
import { OBJECTIVES } from '../output/report/wording.js';
import { gatherCase } from './case-flags.js';
import { comparedWith, resumedCase, type RunFlags } from './run.js';
import { brief, counted, alignedLoad, summary } from './summary.js';
import { columns, interruption, Messages, print } from './terminal.js';

function stepLine({ design }: Case, { row }: Progress): string {
  const single = design!.minimise === 'cd' && !design!.points;
  return [
    `step ${String(row.iteration).padStart(3)}`,
    counted(row.cells, 'cell'),
    ...(single ? [] : [`${OBJECTIVES[design!.minimise!]} ${brief(row.objective)}`]),
    `CL ${alignedLoad(row.cl)}  CD ${alignedLoad(row.cd)}  CM ${alignedLoad(row.cm)}`,
  ].join('  ');
}

export async function optimiseCommand(file: string | undefined, flags: RunFlags): Promise<void> {
  const { input, located } = await gatherCase(file, flags, file === undefined ? resumedCase(flags) : undefined);
  const { out, resume, overwrite, threads } = flags;
  const messages = new Messages(flags.quiet);
  const shown = new Set<string>();
  const warning = (text: string): void => {
    if (!shown.has(text)) messages.warning(text);
    shown.add(text);
  };
  const { solution, folder } = await located(() => {
    const spec = resolveCase(withDesign(comparedWith(input, flags)));
    const name = file === undefined ? caseName(spec) : fileNamePart(parse(file).name);
    return runCase(spec, {
      place: { out: out ?? join('results', `${name}-optimised`), numbered: out === undefined, resume, overwrite },
      threads,
      optimising: true,
      signal: interruption().signal,
      observer: {
        note: (text) => messages.note(text),
        warning,
        progress: (step) => messages.note(stepLine(spec, step)),
      },
    });
  });

  const { result } = solution;
  result.warnings.forEach(warning);
  if (flags.json) messages.note(`Results are in ${folder}`);
  if (flags.json) process.stdout.write(json(result));
  else if (!result.design) print(summary(result, folder));
  else {
    const table = columns([['', 'before', 'after'], ...designRows(result)], '  ');
    print(
      `After ${counted(result.design.iterations, 'step')}:\n${table}\nOn a new mesh, optimised.dat ${summary(result, folder)}`,
    );
  }
  if (result.failure) messages.error(result.failure);
  process.exitCode = succeeded(result.status) ? 0 : 1;
}
