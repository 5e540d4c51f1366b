import { resolveCase } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { optimise } from '../design/optimise.js';
import { type Solution, succeeded } from '../drivers/solution.js';
import { nacaSection } from '../geometry/naca.js';
import { readSection } from '../geometry/read-section.js';
import type { Section } from '../geometry/section.js';
import { ShapeVariables } from '../geometry/shape-variables.js';
import { readInput } from '../node/files.js';
import { nodeHost } from '../node/host.js';
import type { DesignSummary } from '../observe/design.js';
import { tableCsv } from '../output/csv.js';
import { figures } from '../output/report/figures.js';
import { COUNT } from '../observe/loads.js';
import { dataFile, loadCase, SECOND_HAND, solve } from './cases.js';
import { atLeast, atMost, type Check, type CheckContext, type Figure, near, stated } from './check.js';

const STATIONS = Array.from({ length: 499 }, (_, k) => Math.sin((Math.PI * (k + 1)) / 1000) ** 2);

interface Optimised extends DesignSummary {
  /** As a user would read it from `optimised.dat`. */
  section: Section;
}

async function optimised(
  spec: Case,
  context: CheckContext,
  readFile = (path: string): Uint8Array => readInput(path),
): Promise<Optimised> {
  const solution: Solution = await optimise(spec, { host: nodeHost, readFile, threads: context.threads });
  const { status, failure, cells, design } = solution.result;
  if (!succeeded(status)) throw new Error(failure);
  context.solvedOn?.(cells);
  const drawn = figures(solution);
  for (const name of ['shape', 'cp']) context.picture(name, drawn[`design-${name}.svg`]);
  const { section } = readSection(new TextEncoder().encode(solution.design!.coordinates), 'optimised.dat', {});
  return { ...design!, section };
}

/** The y of each side at each station. */
function heightsOf(section: Section): { upper: number; lower: number }[] {
  const shape = new ShapeVariables(section, 2, false);
  return STATIONS.map((x) => ({ upper: shape.heightAt(1, x), lower: shape.heightAt(-1, x) }));
}

function nowhereThinner(section: Section): Figure {
  const [own, given] = [section, nacaSection('naca0012')!].map(heightsOf);
  const lost = own.map(({ upper, lower }, k) => given[k].upper - given[k].lower - (upper - lower));
  return atMost('most thickness lost at any place, chords', Math.max(...lost), 1e-5);
}

const fall = ({ before, after }: DesignSummary): number => 100 * (1 - after.objective / before.objective);
const briefly = ({ small }: CheckContext, cells: number, steps: number): Record<string, number> | false =>
  small && { 'mesh.cells': cells, 'design.maxIterations': steps };

const transonic: Check = {
  name: 'design-transonic',
  title: 'Least drag for the NACA 0012 at Mach 0.8, at its own lift and nowhere thinner',
  kind: 'exact',
  source: 'a section with no shock has no inviscid drag. The loads are those of a solve from nothing on a new mesh',
  async run(context) {
    const design = await optimised(await loadCase('optimise-transonic', briefly(context, 1000, 5)), context);
    const [before, after] = [design.before.points[0], design.after.points[0]];
    return [
      atLeast('fall in drag, %', fall(design), context.small ? 40 : 90),
      near('CL', after.cl, before.cl, 1e-4),
      nowhereThinner(design.section),
      stated('CD after, counts', after.cd / COUNT),
      stated('steps', design.iterations),
    ];
  },
};

const adodg1: Check = {
  name: 'design-adodg1',
  title: 'ADODG case 1: least drag for the NACA 0012 at Mach 0.85, symmetric and nowhere thinner',
  kind: 'another-code',
  source: `Yang and Da Ronch (AIAA 2018-0412) reach about 100 counts with 20 clustered bumps, ${SECOND_HAND}`,
  async run(context) {
    const design = await optimised(await loadCase('adodg1', briefly(context, 800, 4)), context);
    return [
      context.small
        ? atLeast('fall in drag, %', fall(design), 10)
        : atMost('CD after, counts', design.after.objective / COUNT, 100),
      near('CL', design.after.points[0].cl, 0, 1e-3),
      nowhereThinner(design.section),
      stated('CD before, counts', design.before.objective / COUNT),
    ];
  },
};

const RAE2822 = '../airfoils/rae2822.dat';

const adodg2: Check = {
  name: 'design-adodg2',
  title:
    'ADODG case 2: least drag for the RAE 2822 at Mach 0.734, CL 0.824 and Re 6.5 million, with its area and CM at least -0.092',
  kind: 'another-code',
  source: `Yang and Da Ronch (AIAA 2018-0412) lower the drag by about 38 %, ${SECOND_HAND}`,
  needsData: true,
  async run(context) {
    const spec = resolveCase({
      airfoil: dataFile(context, RAE2822),
      mesh: context.small ? { cells: 2500 } : {},
      flow: { mach: 0.734, alpha: 2.8, cl: 0.824, reynolds: 6.5e6, turbulence: 'sa' },
      design: { minimise: 'cd', area: 'keep', cm: -0.092, ...(context.small && { maxIterations: 2 }) },
    });
    const design = await optimised(spec, context);
    const { before, after } = design;
    return [
      atLeast('fall in drag, %', fall(design), context.small ? 3 : 35),
      near('CL', after.points[0].cl, 0.824, 1e-4),
      context.small ? stated('CM', after.points[0].cm) : atLeast('CM', after.points[0].cm, -0.092),
      atLeast('area over that of the RAE 2822', after.area / before.area, 1 - 1e-6),
      stated('CD before, counts', before.objective / COUNT),
      stated('CD after, counts', after.objective / COUNT),
    ];
  },
};

const inverse: Check = {
  name: 'design-inverse',
  title: 'The RAE 2822 from its own inviscid Cp at Mach 0.729 and alpha 2.31, starting from a NACA 0012',
  kind: 'exact',
  source: 'the section that gave the pressures',
  needsData: true,
  async run(context) {
    const { small } = context;
    const airfoil = dataFile(context, RAE2822);
    const conditions = { flow: { mach: small ? 0.5 : 0.729, alpha: 2.31 }, mesh: small ? { cells: 800 } : {} };
    const { field } = await solve(resolveCase({ airfoil, ...conditions }), context);
    const table = new TextEncoder().encode(tableCsv(field.surface));
    const asked = { target: 'surface.csv', ...(small && { maxIterations: 12 }) };
    const design = await optimised(
      resolveCase({ airfoil: 'naca0012', ...conditions, design: asked }),
      context,
      () => table,
    );
    const [own, wanted] = [design.section, readSection(readInput(airfoil), airfoil, {}).section].map(heightsOf);
    const gaps = own.flatMap(({ upper, lower }, k) => [upper - wanted[k].upper, lower - wanted[k].lower]);
    return [
      atMost('greatest error of the shape, chords', Math.max(...gaps.map(Math.abs)), small ? 0.004 : 0.001),
      stated('RMS error of Cp', design.after.objective),
      stated('steps', design.iterations),
    ];
  },
};

export const designChecks = [transonic, adodg1, adodg2, inverse];
