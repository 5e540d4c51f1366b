import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Case } from '../case/schema.js';
import { geometryName } from '../case/traits.js';
import { InputError } from '../errors.js';
import { fileNamePart, readRecord } from '../node/files.js';
import { reynoldsDigits } from '../text/numbers.js';
import { readCheckpoint } from './checkpoint.js';
import { FolderBusyError, lockFolder } from './lock.js';

export const RESULT = 'result.json';
export const CHECKPOINT = 'checkpoint.bin';
export const PROGRESS = 'progress.json';
/** Files wait here until the whole set is ready. */
export const PENDING = '.pending';

/** Names that other solvers and our sweeps use too, and that show a folder to be taken. */
const OUTPUT_NAMES = [
  RESULT,
  CHECKPOINT,
  'history.csv',
  'surface.csv',
  'flow.vtu',
  'flow.pvd',
  'report.html',
  'sweep.json',
];

export interface PlaceOptions {
  out: string;
  /** `out` is only a proposal: if it is taken, `out-2`, `out-3` and so on are tried. */
  numbered?: boolean;
  resume?: boolean;
  overwrite?: boolean;
}

export interface Claim {
  folder: string;
  /** What the user should know about the folder's earlier contents. */
  notice?: string;
  release(): void;
}

/** A folder name that tells cases apart: `naca0012-m0.8-a1.25`. */
export function caseName(spec: Case): string {
  const { flow, scheme, motion, structure, flap, ground, tunnel } = spec;
  return [
    fileNamePart(parse(geometryName(spec)).name),
    `m${flow.mach}`,
    flow.cl === undefined ? `a${flow.alpha}` : `cl${flow.cl}`,
    flow.reynolds && `re${reynoldsDigits(flow.reynolds)}`,
    motion?.reducedFrequency && `k${motion.reducedFrequency}`,
    motion?.table && fileNamePart(parse(motion.table).name),
    motion?.gust && 'gust',
    structure && (structure.speedIndex ? `v${structure.speedIndex}` : 'flutter'),
    flap?.angle && `flap${flap.angle}`,
    ground && (ground.gap ? `gap${ground.gap}` : `h${ground.height}`),
    tunnel && `tunnel${tunnel.height}`,
    scheme.model !== 'd1q4' && scheme.model,
  ]
    .filter(Boolean)
    .join('-');
}

const caseIn = (file: string): Case | undefined => readRecord<{ case?: Case }>(file)?.case;

/** The case that a resumed run continues: that of pending results, the checkpoint's, or that of a run killed before it made one. */
export const caseToResume = (folder: string): Case | undefined =>
  caseIn(join(folder, PENDING, RESULT)) ??
  (existsSync(join(folder, CHECKPOINT))
    ? readCheckpoint(join(folder, CHECKPOINT)).case
    : caseIn(join(folder, PROGRESS)));

function heldCase(folder: string): Case | undefined {
  try {
    return caseIn(join(folder, PENDING, RESULT)) ?? caseIn(join(folder, RESULT)) ?? caseToResume(folder);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Cases that differ only in what they write have the same answer. */
const physics = (spec: Case): string => JSON.stringify({ ...spec, output: undefined });

function contents(folder: string, spec: Case): 'nothing' | 'same' | 'other' {
  if (!OUTPUT_NAMES.some((name) => existsSync(join(folder, name)))) return 'nothing';
  const held = heldCase(folder);
  return held && physics(held) === physics(spec) ? 'same' : 'other';
}

const numberedName = (out: string, number: number): string => (number === 1 ? out : `${out}-${number}`);

/** Tries `out`, `out-2`, ... until one is free of live runs and `accept` takes it. */
export function claimNumbered(out: string, accept: (folder: string) => boolean): Claim {
  for (let number = 1; ; number++) {
    const folder = numberedName(out, number);
    try {
      if (accept(folder)) return { folder, release: lockFolder(folder) };
    } catch (error) {
      if (!(error instanceof FolderBusyError)) throw error;
    }
  }
}

/** Among the numbered folders, the one with this case, or else the latest checkpoint, as when a run is lengthened. */
function folderToResume(out: string, spec: Case): string | undefined {
  const { dir, base } = parse(out);
  const family = (existsSync(dir) ? readdirSync(dir) : [])
    .filter((name) => name.startsWith(base) && /^(-\d+)?$/.test(name.slice(base.length)))
    .map((name) => join(dir, name))
    .filter((folder) => existsSync(join(folder, CHECKPOINT)));
  const saved = (folder: string): number => statSync(join(folder, CHECKPOINT)).mtimeMs;
  family.sort((a, b) => saved(b) - saved(a));
  return family.find((folder) => contents(folder, spec) === 'same') ?? family[0];
}

/** Finds and locks the folder of a run. Another case's results are replaced only on request. */
export function claimFolder(spec: Case, { out, numbered, resume, overwrite }: PlaceOptions): Claim {
  const named = numbered ? (resume ? folderToResume(out, spec) : undefined) : out;
  const claim = named
    ? { folder: named, release: lockFolder(named) }
    : claimNumbered(out, (folder) => contents(folder, spec) !== 'other');
  const { folder } = claim;
  if (resume && [CHECKPOINT, join(PENDING, RESULT)].some((name) => existsSync(join(folder, name)))) return claim;

  const held = contents(folder, spec);
  if (held === 'other' && !overwrite) {
    claim.release();
    const fix = 'Use another --out, or add --overwrite to replace them';
    throw new InputError('the folder already holds the results of another run', fix, { file: folder });
  }
  if (resume) return { ...claim, notice: `There is no checkpoint in ${folder}, so the run starts from the beginning.` };
  if (held === 'nothing') return claim;
  const hint =
    held === 'same' && !existsSync(join(folder, RESULT)) ? ' It is unfinished: --resume would continue it.' : '';
  const earlier = held === 'same' ? 'an earlier run of this case' : 'another run';
  return { ...claim, notice: `Overwriting ${earlier} in ${folder}.${hint}` };
}
