import type { Coefficient } from '../observe/loads.js';
import { baseline, coarse } from './cases.js';
import { atMost, type Check, type Figure, near, ofKind, withKnownMisses } from './check.js';
import { LAMINAR, SWANSON_LANGER } from './laminar.js';
import { EULER, TRANSONIC_CODES, VASSBERG_JAMESON } from './steady.js';
import { CFL3D, TURBULENT } from './turbulent.js';

interface Study {
  label: string;
  name: string;
  flow?: object;
  /** By the code that gave them. */
  published: Record<string, Partial<Record<Coefficient, number>>>;
}

const STUDIES: Study[] = [
  { label: 'Euler, Mach 0.8, alpha 1.25', name: 'naca0012-transonic', published: TRANSONIC_CODES },
  {
    label: 'Euler, Mach 0.8, alpha 0',
    name: 'naca0012-transonic',
    flow: { alpha: 0 },
    published: { FLO82: EULER.level },
  },
  { label: 'Euler, Mach 0.5', name: 'naca0012-transonic', flow: { mach: 0.5 }, published: { FLO82: EULER.subsonic } },
  { label: 'laminar', name: 'naca0012-laminar', published: { 'Swanson and Langer': { cd: LAMINAR.cd } } },
  {
    label: 'turbulent, alpha 0',
    name: 'naca0012-turbulent',
    flow: { alpha: 0 },
    published: { CFL3D: TURBULENT.level },
  },
  { label: 'turbulent, alpha 10', name: 'naca0012-turbulent', published: { CFL3D: TURBULENT.lifting } },
];

const MISSES = {
  'Euler, Mach 0.8, alpha 1.25: CL within its band of CFL3D with a vortex': 0.35399,
  'Euler, Mach 0.8, alpha 1.25: CL within its band of OVERFLOW with none': 0.35399,
  'Euler, Mach 0.8, alpha 1.25: CL within its band of CFL3D with none': 0.35399,
};
const SPREAD =
  'the four published lifts at Mach 0.8 differ by 0.008 among themselves. Ours lies above them all, and its band, ' +
  'which covers only the error of our mesh, reaches the highest';

const DRAG_MISSES = {
  'Euler, Mach 0.8, alpha 1.25: CD within its band of OVERFLOW with none': 0.022531,
  'laminar: CD within its band of Swanson and Langer': 0.055377,
  'turbulent, alpha 0: CD within its band of CFL3D': 0.0081193,
};
const NARROW =
  'these bands cover only the spacing of our mesh. The other codes have their own far fields and their own errors';

export const errorEstimate: Check = {
  name: 'error-estimate',
  title: 'Whether the error band reaches the published loads of the NACA 0012, on the default meshes',
  kind: 'another-code',
  source: `${SWANSON_LANGER}; ${CFL3D}; ${VASSBERG_JAMESON}`,
  async run(context) {
    const figures: Figure[] = [];
    for (const { label, name, flow, published } of context.small ? STUDIES.slice(2, 4) : STUDIES) {
      const { result } = await baseline(name, context, coarse(context, 6000), { flow });
      const band = result.uncertainty!;
      for (const [code, loads] of Object.entries(published)) {
        for (const [load, value] of Object.entries(loads) as [Coefficient, number][]) {
          const quantity = `${label}: ${load.toUpperCase()} within its band of ${code}`;
          figures.push(near(quantity, result[load], value, band[load]));
        }
      }
      const width = (100 * band.cl) / result.cl;
      if (Object.values(published).some(({ cl }) => cl))
        figures.push(ofKind('self-consistency', atMost(`${label}: band of CL, %`, width, context.small ? 8 : 3)));
    }
    return context.small ? figures : withKnownMisses(withKnownMisses(figures, MISSES, SPREAD), DRAG_MISSES, NARROW);
  },
};
