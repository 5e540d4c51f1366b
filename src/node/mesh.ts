import { statSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { applySettings, type RawCase, valueAt } from '../case/settings.js';
import { geometryName } from '../case/traits.js';
import { InputError } from '../errors.js';
import type { BoundaryKind } from '../mesh/data.js';
import { type MeshQuality, meshQuality } from '../mesh/quality.js';
import { writeGmsh } from '../mesh/write/gmsh.js';
import { type Conditions, conditionsOf } from '../setup/conditions.js';
import { buildMesh, type Configuration } from '../setup/configuration.js';
import { remarksOn } from '../setup/remarks.js';
import { caseFileReader } from './case-file.js';
import { fileNamePart, makeFolder, writeAtomic, writing } from './files.js';

/** Stands in where the user gives none. */
const ANY_MACH = 0.5;

export interface MeshReport extends MeshQuality {
  boundaries: { name: string; kind: BoundaryKind; edges: number }[];
  notes: string[];
  warnings: string[];
}

/** A case that is only to be meshed needs no flow. */
export const caseToMesh = (input: RawCase): Case =>
  resolveCase(applySettings(input, [{ key: 'flow.mach', value: valueAt(input, 'flow.mach') ?? ANY_MACH }]));

/** The mesh that a run of the case would have, with all that the run would say of it. */
export async function meshCase(spec: Case): Promise<{ configuration: Configuration; report: MeshReport }> {
  const configuration = await buildMesh(spec, caseFileReader(spec));
  const { mesh, kinds, incidence } = configuration;
  const { notes, warnings } = remarksOn(spec, configuration, conditionsOrDoubt(spec, configuration));
  if (incidence) notes.push(`The body is pitched by ${incidence} degrees in this mesh, so run it at flow.alpha 0.`);
  const boundaries = mesh.boundaries.map(({ name, edges }, k) => ({ name, kind: kinds[k], edges: edges.length / 2 }));
  return { configuration, report: { ...meshQuality(mesh), boundaries, notes, warnings } };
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
export function meshFile(spec: Case, out: string, key: string): string {
  const { ext } = parse(out);
  const isFile = /^\.[a-z]/i.test(ext) && !writing(out, () => statSync(out, { throwIfNoEntry: false }))?.isDirectory();
  if (isFile && ext.toLowerCase() !== '.msh') {
    throw new InputError(`meshes are written in Gmsh’s format, not as ${ext}`, 'Name the file .msh', { key });
  }
  const target = isFile ? out : join(out, `${fileNamePart(parse(geometryName(spec)).name)}.msh`);
  if (resolve(target) === spec.mesh.file) {
    throw new InputError('the new mesh would replace the one it is made from', 'Choose another name', { key });
  }
  return target;
}

export function saveMesh(file: string, configuration: Configuration): void {
  writing(file, () => makeFolder(dirname(file)));
  writeAtomic(file, writeGmsh(configuration.mesh, configuration));
}
