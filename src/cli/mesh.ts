import { statSync } from 'node:fs';
import type { Extreme, MeshQuality } from '../mesh/quality.js';
import { json } from '../node/files.js';
import { caseToMesh, meshCase, meshFile, saveMesh } from '../node/mesh.js';
import { brief, counted } from '../text/numbers.js';
import { gatherCase, type CaseFlags } from './case-flags.js';
import { columns, Messages, print } from './terminal.js';

export interface MeshFlags extends CaseFlags {
  out?: string;
  json?: boolean;
}

export async function meshCommand(file: string | undefined, flags: MeshFlags): Promise<void> {
  const { input, located } = await gatherCase(file, flags);
  const spec = await located(() => caseToMesh(input));
  const target = meshFile(spec, flags.out ?? 'results', '--out');
  const { configuration, report } = await located(() => meshCase(spec));
  const messages = new Messages();
  for (const note of report.notes) messages.note(note);
  for (const warning of report.warnings) messages.warning(warning);

  if (statSync(target, { throwIfNoEntry: false })?.isFile()) messages.note(`Overwriting ${target}.`);
  saveMesh(target, configuration);
  if (flags.json) return void process.stdout.write(json({ file: target, ...report }));
  const outline = report.boundaries.map(({ name, edges }) => `${name} (${counted(edges, 'edge')})`).join(', ');
  print(`${describe(report)}\n  boundaries: ${outline}\nThe mesh is in ${target}`);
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
