import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths.js';

/** The first release, which later ones are timed against. */
export const BASELINE_COMMIT = '0dad104';

const CACHE = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');

export const BASELINE = process.env.KINEFOIL_BASELINE ?? join(CACHE, `kinefoil-${BASELINE_COMMIT}`);

/** Builds it from the history, once, unless KINEFOIL_BASELINE names a built checkout. */
export function buildBaseline(): void {
  const done = join(BASELINE, '.built');
  if (process.env.KINEFOIL_BASELINE || existsSync(done)) return;
  console.log(`Building commit ${BASELINE_COMMIT} in ${BASELINE}.\n`);
  const sources = execFileSync('git', ['archive', BASELINE_COMMIT], { cwd: ROOT, maxBuffer: Infinity });
  rmSync(BASELINE, { recursive: true, force: true });
  mkdirSync(BASELINE, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: BASELINE, input: sources });
  execFileSync('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: BASELINE });
  execFileSync('npm', ['run', 'build'], { cwd: BASELINE });
  writeFileSync(done, '');
}
