import { referenceChord } from '../case/reference.js';
import type { Case } from '../case/schema.js';
import { geometryFiles, nacaName } from '../case/traits.js';
import { InputError } from '../errors.js';
import type { MeshData } from '../mesh/data.js';
import type { Field } from '../observe/field.js';
import { checkCapacity } from './capacity.js';
import { buildMesh, type Configuration, type MeshWithMeaning, withBodies } from './configuration.js';
import { checkIdentity, digest, type Identity, identityOf } from './identity.js';
import type { ReadFile } from './read-file.js';

/** A run is resumed on the mesh that it began on, whatever has happened to the meshers, the readers or Node since. */

/** What a mesh is made from: the keys that shape it, and the digest of the files that they name. */
export interface MeshSource {
  settings: string;
  content?: string;
}

/** What a snapshot knows of its mesh. */
export interface SavedMesh {
  identity: Identity;
  source?: MeshSource;
  /** In the order of the state. A checkpoint of format 1 has none. */
  mesh?: MeshWithMeaning;
  /** In place of that: a field that the run wrote, if one is left. */
  field?(): Promise<Field | undefined>;
}

export interface RunMesh extends Required<Pick<SavedMesh, 'identity' | 'source'>> {
  configuration: Configuration;
  /** The saved state does not belong to this mesh, so the run must begin again. */
  lost?: boolean;
}

export function meshSettings(spec: Case): string {
  const shaping = { ...spec.mesh, file: undefined, boundaries: undefined, chord: referenceChord(spec) };
  return JSON.stringify([
    nacaName(spec.airfoil),
    Object.entries(shaping)
      .filter(([, value]) => value !== undefined)
      .sort(),
    ...(spec.bodies ?? []).map((body) => ({ ...body, airfoil: nacaName(body.airfoil) })),
  ]);
}

/** The bytes of a file, or nothing if it can no longer be read. */
function readAgain(path: string, readFile: ReadFile): Uint8Array | undefined {
  try {
    return readFile(path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

async function builtAfresh(spec: Case, readFile: ReadFile, firstRelease = false): Promise<RunMesh> {
  checkCapacity(spec, spec.mesh.cells ?? (spec.mesh.divisions ?? [0]).reduce((product, count) => product * count));
  const read = new Map<string, Uint8Array>();
  const readOnce = (path: string): Uint8Array => read.get(path) ?? read.set(path, readFile(path)).get(path)!;
  const configuration = await buildMesh(spec, readOnce, firstRelease);
  const files = geometryFiles(spec).map(readOnce);
  const source: MeshSource = { settings: meshSettings(spec), ...(files.length && { content: digest(files) }) };
  return { configuration, source, identity: identityOf(spec, configuration) };
}

/** A mesh that was made from the case's own, which came from `source`. */
export function onGivenMesh(spec: Case, { configuration, source }: Pick<RunMesh, 'configuration' | 'source'>): RunMesh {
  return { configuration, source, identity: identityOf(spec, configuration) };
}

/** The mesh of a run. Refuses to resume from what was `saved` of another run. */
export async function meshOfRun(spec: Case, readFile: ReadFile, saved?: SavedMesh): Promise<RunMesh> {
  if (!saved) return builtAfresh(spec, readFile);
  const files = geometryFiles(spec).map((file) => readAgain(file, readFile));
  const { settings, content } = saved.source ?? {};
  const sameSource =
    settings === meshSettings(spec) &&
    (!content || !files.every((bytes) => bytes !== undefined) || content === digest(files));
  const onMesh = (mesh: MeshWithMeaning): RunMesh => {
    const configuration = withBodies(spec, mesh);
    checkIdentity({ ...identityOf(spec, configuration), mesh: saved.identity.mesh }, saved.identity);
    return { configuration, identity: saved.identity, source: saved.source! };
  };
  if (sameSource && saved.mesh) return onMesh(saved.mesh);

  const fresh = await builtAfresh(spec, readFile, !saved.mesh);
  if (!sameSource || fresh.identity.mesh === saved.identity.mesh) {
    checkIdentity(fresh.identity, saved.identity);
    return saved.mesh ? onMesh(saved.mesh) : fresh;
  }
  const { recoverMesh } = await import('./recover-mesh.js');
  const { mesh, lost } = recoverMesh(spec, fresh.configuration, parseInt(saved.identity.mesh), await saved.field?.());
  const recovered = { ...onMesh(mesh), source: fresh.source };
  if (!lost) return recovered;
  const today = await builtAfresh(spec, readFile);
  return { ...today, configuration: { ...today.configuration, warnings: mesh.warnings }, lost };
}

/** What a snapshot keeps of a run's mesh, given with its cells in the solver's order. */
export function savedMesh(
  { configuration, identity, source }: RunMesh,
  { nodes, cells, boundaries, regions }: MeshData,
): SavedMesh {
  const { kinds, reasons, axes, parts, incidence, notes, warnings } = configuration;
  const mesh = { nodes, cells, boundaries, regions };
  return { identity, source, mesh: { mesh, kinds, reasons, axes, parts, incidence, notes, warnings, numbered: true } };
}
