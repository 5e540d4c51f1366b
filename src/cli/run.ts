import { join, parse, resolve } from 'node:path';
import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { applySettings, type RawCase } from '../case/settings.js';
import { type Result, succeeded } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { fileNamePart, json } from '../node/files.js';
import { runCase } from '../node/run.js';
import { caseName, caseToResume } from '../output/place.js';
import { counted } from '../text/numbers.js';
import { gatherCase, type CaseFlags } from './case-flags.js';
import { progressLine, summary } from './summary.js';
import { interruption, Messages, print } from './terminal.js';

export interface RunFlags extends CaseFlags {
  threads?: number;
  out?: string;
  json?: boolean;
  resume?: boolean;
  overwrite?: boolean;
  compare?: string[];
  errorEstimate?: boolean;
  quiet?: boolean;
}

export const defaultFolder = (file: string | undefined, spec: Case): string =>
  join('results', file === undefined ? caseName(spec) : fileNamePart(parse(file).name));

export async function runCommand(file: string | undefined, flags: RunFlags): Promise<void> {
  const { input, located } = await gatherCase(file, flags, file === undefined ? resumedCase(flags) : undefined);
  if ('lab' in input) return located(() => runLab(input, flags));
  await located(() => solveAndShow(resolveCase(comparedWith(input, flags)), file, flags));
}

export const comparedWith = (input: RawCase, { compare }: RunFlags): RawCase =>
  applySettings(input, compare ? [{ key: 'output.compare', value: compare.map((path) => resolve(path)) }] : []);

async function runLab(input: RawCase, flags: RunFlags): Promise<void> {
  const airfoilFlags = {
    '--resume': flags.resume,
    '--compare': flags.compare,
    '--error-estimate': flags.errorEstimate,
  };
  const [key] = Object.entries(airfoilFlags).find(([, given]) => given) ?? [];
  if (key) throw new InputError('a lab case has no use for it', 'Remove it', { key });
  return (await import('./lab.js')).labCommand(input, flags);
}

/** `--resume` with a folder and no geometry takes the case from that folder. */
export function resumedCase({ resume, out, airfoil, mesh, set = [] }: RunFlags): RawCase | undefined {
  if (!resume || airfoil || mesh || set.some((text) => /^(airfoil|bodies|mesh\.(file|shape))=/.test(text)))
    return undefined;
  const saved = out === undefined ? undefined : caseToResume(out);
  if (saved) return { ...saved };
  const fix = 'Give the case, or with --out a folder that holds a checkpoint';
  throw new InputError('there is no run to resume', fix, { file: out });
}

async function solveAndShow(spec: Case, file: string | undefined, flags: RunFlags): Promise<void> {
  const { out, resume, overwrite, threads, errorEstimate } = flags;
  const messages = new Messages(flags.quiet);
  const { solution, folder } = await runCase(spec, {
    place: { out: out ?? defaultFolder(file, spec), numbered: out === undefined, resume, overwrite },
    threads,
    errorEstimate,
    signal: interruption().signal,
    observer: {
      start: ({ cells }) => messages.note(`Solving on ${counted(cells, 'cell')} with ${spec.scheme.model}.`),
      note: (text) => messages.note(text),
      warning: (text) => messages.warning(text),
      progress: (progress) => messages.status(() => progressLine(progress)),
    },
  }).finally(() => messages.clear());
  showResult(solution.result, folder!, messages, flags.json ? undefined : summary(solution.result, folder));
}

/** Ends a command with its `text` for people or, without one, with the result as JSON. */
export function showResult(result: Result, folder: string, messages: Messages, text?: string): void {
  for (const warning of result.warnings) messages.warning(warning);
  if (text) print(text);
  else {
    messages.note(`Results are in ${folder}`);
    process.stdout.write(json(result));
  }
  if (result.failure) messages.error(result.failure);
  process.exitCode = succeeded(result.status) ? 0 : 1;
}
