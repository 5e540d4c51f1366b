import { InputError } from '../../errors.js';
import { checkFileSize, MAX_FILE_BYTES } from '../../limits.js';
import { decodeNarrow, narrowBytes } from '../../text/decode.js';
import { Scanner } from '../../text/scanner.js';
import type { ReadMesh } from './draft.js';
import { finishMesh } from './finish.js';
import { readGmsh } from './gmsh.js';
import { readPlot3d } from './plot3d.js';
import { readSu2 } from './su2.js';

const OPENING_BYTES = 8192;
const CONVERT = 'Convert it to Gmsh, SU2 or formatted Plot3D';

/** What else people give as a mesh: how it opens, what it is, and the fix. */
const OTHER_FILES: [RegExp, string, string][] = [
  [/^\s*$/, 'empty', 'Export the mesh again'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Fetch the mesh with git lfs pull'],
  [/^\$NOD\b/, 'in version 1 of the MSH format', 'Save it with gmsh -format msh41'],
  [/\b(Point|SetFactory|Rectangle|Disk)\s*\(/, 'a Gmsh geometry, not a mesh', 'Mesh it first with gmsh -2'],
  [/^\s*\(\d+ /, 'a Fluent mesh', CONVERT],
  [/^.HDF|^.{4}ADF Database/s, 'a CGNS or HDF5 file', CONVERT],
  [/\0/, 'binary, but no Gmsh mesh', 'If it is an unformatted Plot3D grid, export it as formatted (ASCII)'],
  [/^(.*\n){0,3}(\s*-?\d*\.\d+[\s,]+-?\d*\.\d+\s*\n){5}/, 'a list of points', 'Give coordinates with --airfoil'],
];

/** Reads a Gmsh, SU2 or Plot3D mesh. The content tells the format; `file` serves only in messages. */
export function readMesh(bytes: Uint8Array, file: string): ReadMesh {
  checkFileSize(bytes.length, MAX_FILE_BYTES, file);
  const scanner = new Scanner(narrowBytes(bytes, file), file);
  const opening = decodeNarrow(scanner.bytes.subarray(0, OPENING_BYTES));
  if (/^[ \t]*\$(MeshFormat|Comments)/m.test(opening)) return readGmsh(scanner);
  if (/^[ \t]*(NDIME|NZONE|NELEM|NPOIN)\s*=/m.test(opening)) return finishMesh(readSu2(scanner), scanner);
  if (/^\s*[1-9]\d*[\s,]+[1-9]\d*[\s,*]/.test(opening)) return readPlot3d(scanner);
  const [, kind, fix] = OTHER_FILES.find(([pattern]) => pattern.test(opening)) ?? [];
  throw new InputError(`the file is ${kind ?? 'not a Gmsh, SU2 or Plot3D mesh'}`, fix ?? CONVERT, { file, line: 1 });
}
