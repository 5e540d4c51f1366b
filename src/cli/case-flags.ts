import { applySettings, readSetting, splitAssignment, type RawCase, type Setting } from '../case/settings.js';
import { InputError } from '../errors.js';
import { readCaseFile, refuseUncopiedExample, withAbsolutePaths } from '../node/case-file.js';

const FLAG_KEYS = {
  airfoil: 'airfoil',
  mesh: 'mesh.file',
  mach: 'flow.mach',
  alpha: 'flow.alpha',
  reynolds: 'flow.reynolds',
} as const;

export type CaseFlags = Partial<Record<keyof typeof FLAG_KEYS, string>> & { set?: string[] };

export interface GatheredCase {
  input: RawCase;
  /** Runs an action, and adds the file and line to its complaint about a key that the file gave. */
  located<T>(action: () => T | Promise<T>): Promise<T>;
}

/** Lays the flags over the case file, or over `base` where there is none. */
export async function gatherCase(
  file: string | undefined,
  flags: CaseFlags,
  base: RawCase = {},
): Promise<GatheredCase> {
  const source = file === undefined ? undefined : await readCaseFile(file);
  if (flags.mesh !== undefined) await refuseUncopiedExample(flags.mesh);
  const settings: Setting[] = [];
  for (const [flag, key] of Object.entries(FLAG_KEYS)) {
    const value = flags[flag as keyof typeof FLAG_KEYS];
    if (value !== undefined) settings.push({ key, value });
  }
  for (const assignment of flags.set ?? []) {
    const { key, text } = splitAssignment(assignment, '--set');
    settings.push(await readSetting(key, text));
  }
  const fromFlag = (key: string): boolean => settings.some((setting) => `${key}.`.startsWith(`${setting.key}.`));
  return {
    input: withAbsolutePaths(applySettings(source?.input ?? base, settings), '.'),
    async located(action) {
      try {
        return await action();
      } catch (error) {
        if (!source || !(error instanceof InputError)) throw error;
        const { key, file: blamed } = error.place;
        if (!key || blamed || key.startsWith('-') || fromFlag(key)) throw error;
        throw new InputError(error.problem, error.fix, { file, line: source.lineOf(key), key });
      }
    },
  };
}
