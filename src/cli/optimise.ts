import { withDesign } from '../case/design.js';
import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import type { Progress, Result } from '../drivers/solution.js';
import { runCase } from '../node/run.js';
import { designRows } from '../output/report/design.js';
import { OBJECTIVES } from '../output/report/wording.js';
import { brief, counted } from '../text/numbers.js';
import { gatherCase } from './case-flags.js';
import { comparedWith, defaultFolder, resumedCase, type RunFlags, showResult } from './run.js';
import { alignedLoad, summary } from './summary.js';
import { columns, interruption, Messages } from './terminal.js';

function stepLine({ design }: Case, { row }: Progress): string {
  const single = design!.minimise === 'cd' && !design!.points;
  return [
    `step ${String(row.iteration).padStart(3)}`,
    counted(row.cells, 'cell'),
    ...(single ? [] : [`${OBJECTIVES[design!.minimise!]} ${brief(row.objective)}`]),
    `CL ${alignedLoad(row.cl)}  CD ${alignedLoad(row.cd)}  CM ${alignedLoad(row.cm)}`,
  ].join('  ');
}

function designSummary(result: Result, folder?: string): string {
  if (!result.design) return summary(result, folder);
  return [
    `After ${counted(result.design.iterations, 'step')}:`,
    columns([['', 'before', 'after'], ...designRows(result)], '  '),
    `On a new mesh, optimised.dat ${summary(result, folder)}`,
  ].join('\n');
}

export async function optimiseCommand(file: string | undefined, flags: RunFlags): Promise<void> {
  const { input, located } = await gatherCase(file, flags, file === undefined ? resumedCase(flags) : undefined);
  const { out, resume, overwrite, threads } = flags;
  const messages = new Messages(flags.quiet);
  const { solution, folder } = await located(() => {
    const spec = resolveCase(withDesign(comparedWith(input, flags)));
    return runCase(spec, {
      place: { out: out ?? `${defaultFolder(file, spec)}-optimised`, numbered: out === undefined, resume, overwrite },
      threads,
      optimising: true,
      signal: interruption().signal,
      observer: {
        note: (text) => messages.note(text),
        warning: (text) => messages.warning(text),
        progress: (step) => messages.note(stepLine(spec, step)),
      },
    });
  });
  showResult(solution.result, folder!, messages, flags.json ? undefined : designSummary(solution.result, folder));
}
