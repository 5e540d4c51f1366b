import { statSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { applySettings, valueAt } from '../case/settings.js';
import { geometryName } from '../case/traits.js';
import { InputError } from '../errors.js';
import { meshQuality, type Extreme, type MeshQuality } from '../mesh/quality.js';
import { writeGmsh } from '../mesh/write/gmsh.js';
import { caseFileReader } from '../node/case-file.js';
import { fileNamePart, json, makeFolder, writeAtomic, writing } from '../node/files.js';
import { type Conditions, conditionsOf } from '../setup/conditions.js';
import { buildMesh, type Configuration } from '../setup/configuration.js';
import { remarksOn } from '../setup/remarks.js';
import { gatherCase, type CaseFlags } from './case-flags.js';
import { brief, counted } from './summary.js';
import { columns, Messages, print } from './terminal.js';

export interface MeshFlags extends CaseFlags {
  out?: string;
  json?: boolean;
}

/** Stands in where the user gives none. */
const ANY_MACH = 0.5;

export async function meshCommand(file: string | undefined, flags: MeshFlags): Promise<void> {
  const { input, located } = await gatherCase(file, flags);
  const mach = { key: 'flow.mach', value: valueAt(input, 'flow.mach') ?? ANY_MACH };
  const spec = await located(() => resolveCase(applySettings(input, [mach])));
  const target = targetFile(spec, flags.out);
  const configuration = await located(() => buildMesh(spec, caseFileReader(spec)));
  const { mesh, kinds, incidence } = configuration;

  const { notes, warnings } = remarksOn(spec, configuration, conditionsOrDoubt(spec, configuration));
  if (incidence) notes.push(`The body is pitched by ${incidence} degrees in this mesh, so run it at flow.alpha 0.`);
  const messages = new Messages();
  for (const note of notes) messages.note(note);
  for (const warning of warnings) messages.warning(warning);

  if (statSync(target, { throwIfNoEntry: false })?.isFile()) messages.note(`Overwriting ${target}.`);
  writing(target, () => makeFolder(dirname(target)));
  writeAtomic(target, writeGmsh(mesh, configuration));

  const quality = meshQuality(mesh);
  const boundaries = mesh.boundaries.map(({ name, edges }, k) => ({ name, kind: kinds[k], edges: edges.length / 2 }));
  if (flags.json) return void process.stdout.write(json({ file: target, ...quality, boundaries, notes, warnings }));
  const outline = boundaries.map(({ name, edges }) => `${name} (${counted(edges, 'edge')})`).join(', ');
  print(`${describe(quality)}\n  boundaries: ${outline}\nThe mesh is in ${target}`);
}

/** A stream that `run` refuses is no reason to withhold the mesh. */
function conditionsOrDoubt(spec: Case, configuration: Configuration): Pick<Conditions, 'notes' | 'warnings'> {
  try {
    return conditionsOf(spec, configuration);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { notes: [], warnings: [`A run of this case would be refused. ${error.message}`] };
  }
}

/** `out` is a file if it has an extension, and otherwise a folder. */
function targetFile(spec: Case, out = 'results'): string {
  const { ext } = parse(out);
  const isFile = /^\.[a-z]/i.test(ext) && !writing(out, () => statSync(out, { throwIfNoEntry: false }))?.isDirectory();
  if (isFile && ext.toLowerCase() !== '.msh') {
    throw new InputError(`meshes are written in Gmsh’s format, not as ${ext}`, 'Name the file .msh', { key: '--out' });
  }
  const target = isFile ? out : join(out, `${fileNamePart(parse(geometryName(spec)).name)}.msh`);
  if (resolve(target) === spec.mesh.file) {
    throw new InputError('the new mesh would replace the one it is made from', 'Choose another name', { key: '--out' });
  }
  return target;
}

function describe(quality: MeshQuality): string {
  const { cells, quads, triangles, nodes, nonConvex } = quality;
  const row = (label: string, { value, at }: Extreme, unit = ''): string[] => [
    label,
    brief(value) + unit,
    `at (${at.map(brief).join(', ')})`,
  ];
  const size = `${counted(cells, 'cell')} (${counted(quads, 'quad')}, ${counted(triangles, 'triangle')})`;
  const extremes = [
    row('smallest area', quality.smallestArea),
    row('smallest angle', quality.smallestAngle, '°'),
    row('largest aspect ratio', quality.aspectRatio),
    row('largest non-orthogonality', quality.nonOrthogonality, '°'),
    row('largest area ratio of neighbours', quality.areaRatio),
  ];
  return `${size}, ${counted(nodes, 'node')}, ${counted(nonConvex, 'non-convex cell')}\n${columns(extremes, '  ')}`;
}
