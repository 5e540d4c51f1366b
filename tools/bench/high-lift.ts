import { readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import type { CaseInput } from '../../src/case/schema.js';
import { kinefoil } from './kinefoil.js';
import { interleaved, SCRATCH } from './processes.js';
import { atMost, type Row, type Section } from './section.js';
import { fromFile, turbulent } from './turbulent.js';

const CASES = {
  single: turbulent({ airfoil: 'naca0012' }, 0.15, 10, 6e6),
  crm: turbulent(fromFile('turbulence/crmhl2d_coords'), 0.2, 16, 5e6),
  threeElements: turbulent(fromFile('turbulence/30p30n_coords'), 0.17, 5.5, 1.71e6),
  ground: turbulent({ ...fromFile('turbulence/tyrrell026_coords'), ground: { gap: 0.224 } }, 0.1, 0, 4.6e5),
};
const LABELS = {
  single: 'NACA 0012, alpha 10',
  crm: 'CRM-HL, alpha 16',
  threeElements: '30P30N, alpha 5.5',
  ground: 'Zerihan’s wing, gap 0.224',
};
const MESHERS = ['meshElements', 'meshAirfoil'];

/** A run, with the share of its time that went on all the meshes of its sequence. */
async function profiled(input: CaseInput): Promise<{ seconds: number; cells: number; meshing: number }> {
  const nodeFlags = ['--cpu-prof', `--cpu-prof-dir=${SCRATCH}`, '--cpu-prof-name=profile', '--cpu-prof-interval=5000'];
  const { seconds, result } = await kinefoil(input, { nodeFlags });
  const { nodes }: Profiler.Profile = JSON.parse(readFileSync(join(SCRATCH, 'profile'), 'utf8'));
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samplesUnder = ({ hitCount = 0, children = [] }: Profiler.ProfileNode): number =>
    children.reduce((sum, id) => sum + samplesUnder(byId.get(id)!), hitCount);
  const meshers = nodes.filter(({ callFrame }) => MESHERS.includes(callFrame.functionName));
  if (meshers.length === 0) throw new Error(`the profile has none of ${MESHERS.join(', ')}`);
  const meshing = meshers.reduce((sum, node) => sum + samplesUnder(node), 0) / samplesUnder(nodes[0]);
  return { seconds, cells: result.cells, meshing };
}

export const HIGH_LIFT: Section = {
  name: 'high-lift',
  title: 'Several elements',
  method:
    'Spalart-Allmaras on the defaults; the faster of two runs of each. Node’s profiler samples every run, and gives the ' +
    'share of its time in the mesher, for all the meshes of its sequence.',
  needs: ['shared'],
  async run() {
    const names = Object.keys(CASES) as (keyof typeof CASES)[];
    const runs = await interleaved(2, Object.fromEntries(names.map((name) => [name, () => profiled(CASES[name])])));
    const perCell = (name: string): number => runs[name].seconds / runs[name].cells;
    const table: Row[] = [['Case', 'Cells', 'Seconds', 'Microseconds a cell', 'Meshing, %']];
    for (const name of names)
      table.push([LABELS[name], runs[name].cells, runs[name].seconds, 1e6 * perCell(name), 100 * runs[name].meshing]);
    return {
      figures: [
        atMost('Meshing, the largest share of a run, %', 100 * Math.max(...names.map((n) => runs[n].meshing)), 10),
        ...(['crm', 'threeElements'] as const).map((name) =>
          atMost(`${LABELS[name]}: time a cell, over the single section’s`, perCell(name) / perCell('single'), 3),
        ),
      ],
      table,
    };
  },
};
