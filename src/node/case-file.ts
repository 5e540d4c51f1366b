import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isMapping } from '../case/keys.js';
import type { Case } from '../case/schema.js';
import { applySettings, valueAt, type RawCase, type Setting } from '../case/settings.js';
import { nacaName } from '../case/traits.js';
import { InputError } from '../errors.js';
import { MAX_CASE_BYTES, MAX_FILE_BYTES, MAX_TABLE_BYTES } from '../limits.js';
import { decodeText } from '../text/decode.js';
import { readInput } from './files.js';

export interface CaseFile {
  input: RawCase;
  lineOf(key: string): number | undefined;
}

/** The manual's commands name the shipped files, which someone who installed the package must first copy out. */
export async function refuseUncopiedExample(file: string): Promise<void> {
  const example = existsSync(file) ? undefined : (await import('./examples.js')).exampleNamed(file);
  if (!example) return;
  const fix = `It is one of the examples: copy it to ${example.path} with "kinefoil examples ${example.name}"`;
  throw new InputError('cannot be read: there is no such file here', fix, { file });
}

/** Reads a YAML or JSON case. The paths in it come back absolute. */
export async function readCaseFile(file: string): Promise<CaseFile> {
  if (/\.(msh|su2|p2d|p3d|p2dfmt|xyz|dat)$/i.test(file) || (nacaName(file) && !existsSync(file))) {
    throw new InputError('this is not a case file', 'Give a mesh with --mesh, and a section with --airfoil', { file });
  }
  await refuseUncopiedExample(file);
  const bytes = readInput(file, MAX_CASE_BYTES);
  const { parseYaml } = await import('../case/yaml.js');
  const { value, lineOf } = parseYaml(decodeText(bytes, file), { file });
  if (!isMapping(value)) {
    const problem = value === null ? 'the file is empty' : 'the file is not a set of keys and values';
    throw new InputError(problem, 'A case has lines such as "airfoil: naca0012" and "flow: { mach: 0.8 }"', { file });
  }
  // Editors find the JSON Schema through this key.
  delete value.$schema;
  return { input: withAbsolutePaths(value, dirname(file)), lineOf };
}

/** Reads the files that a case names, each within the limit of its kind. */
export const caseFileReader =
  ({ mesh }: Case) =>
  (path: string): Uint8Array =>
    readInput(path, path === mesh.file ? MAX_FILE_BYTES : MAX_TABLE_BYTES);

/** Makes the paths in a case absolute, so that it means the same from any folder. */
export function withAbsolutePaths(input: RawCase, folder: string): RawCase {
  const absolute = (path: unknown): unknown => (typeof path === 'string' && path !== '' ? resolve(folder, path) : path);
  const [mesh, compare] = [valueAt(input, 'mesh.file'), valueAt(input, 'output.compare')];
  // What looks like a NACA code, and names no file, is left for the mesher to explain: naca64a010, or 64-210.
  const section = (airfoil: unknown): unknown => {
    if (typeof airfoil !== 'string' || nacaName(airfoil)) return airfoil;
    const isCode = /^(naca[^./\\]*|6[3-7][-a]\d{3})$/i.test(airfoil) && !existsSync(resolve(folder, airfoil));
    return isCode ? airfoil.replace(/^(?=\d)/, 'naca') : absolute(airfoil);
  };
  const sections = [
    'airfoil',
    ...(Array.isArray(input.bodies) ? input.bodies.map((_, k) => `bodies.${k}.airfoil`) : []),
  ];
  const paths: Setting[] = [
    ...sections.map((key) => ({ key, value: section(valueAt(input, key)) })),
    { key: 'mesh.file', value: absolute(mesh) },
    { key: 'motion.table', value: absolute(valueAt(input, 'motion.table')) },
    { key: 'design.target', value: absolute(valueAt(input, 'design.target')) },
    { key: 'output.compare', value: compare && [compare].flat().map(absolute) },
  ];
  return applySettings(
    input,
    paths.filter(({ value }) => value),
  );
}
