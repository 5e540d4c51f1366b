import type { Result } from '../drivers/solution.js';
import { coarserCases, withErrorEstimate } from '../node/error-estimate.js';
import type { Coefficient } from '../observe/loads.js';
import { baseline, solve } from './cases.js';
import { atMost, type Check, type Figure, near, ofKind } from './check.js';
import { LAMINAR, SWANSON_LANGER } from './laminar.js';
import { coarse, EULER, VASSBERG_JAMESON } from './steady.js';
import { CFL3D, TURBULENT } from './turbulent.js';

interface Study {
  label: string;
  name: string;
  flow?: object;
  published: Partial<Record<Coefficient, number>>;
}

const STUDIES: Study[] = [
  { label: 'Euler, Mach 0.8, alpha 1.25', name: 'naca0012-transonic', published: EULER.transonic },
  { label: 'Euler, Mach 0.8, alpha 0', name: 'naca0012-transonic', flow: { alpha: 0 }, published: EULER.level },
  { label: 'Euler, Mach 0.5', name: 'naca0012-transonic', flow: { mach: 0.5 }, published: EULER.subsonic },
  { label: 'laminar', name: 'naca0012-laminar', published: { cd: LAMINAR.cd } },
  { label: 'turbulent, alpha 0', name: 'naca0012-turbulent', flow: { alpha: 0 }, published: TURBULENT.level },
  { label: 'turbulent, alpha 10', name: 'naca0012-turbulent', published: TURBULENT.lifting },
];

export const errorEstimate: Check = {
  name: 'error-estimate',
  title: 'Whether the band of --error-estimate reaches the published loads of the NACA 0012, on the default meshes',
  kind: 'another-code',
  source: `${SWANSON_LANGER}; ${CFL3D}; ${VASSBERG_JAMESON}`,
  async run(context) {
    const figures: Figure[] = [];
    for (const { label, name, flow, published } of context.small ? STUDIES.slice(2, 4) : STUDIES) {
      const solution = await baseline(name, context, coarse(context, 6000), { flow });
      const { result } = solution;
      const coarser: Result[] = [];
      for (const spec of coarserCases(result.case)) coarser.push((await solve(spec, context)).result);
      const band = withErrorEstimate(solution, coarser).uncertainty!;
      for (const [load, value] of Object.entries(published) as [Coefficient, number][]) {
        figures.push(near(`${label}: ${load.toUpperCase()}, within its band`, result[load], value, band[load]));
      }
      const width = (100 * band.cl) / result.cl;
      if (published.cl)
        figures.push(ofKind('self-consistency', atMost(`${label}: band of CL, %`, width, context.small ? 8 : 3)));
    }
    return figures;
  },
};
