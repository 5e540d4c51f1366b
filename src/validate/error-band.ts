import { median } from 'd3-array';
import { COUNT } from '../observe/loads.js';
import { resolveCase } from '../case/resolve.js';
import { gridConvergence } from '../observe/gci.js';
import { byCoefficient, type Coefficient, COEFFICIENTS, type MeshLoads } from '../observe/loads.js';
import { BAND_CASES } from './band-cases.js';
import { solve, solveCase } from './cases.js';
import { atLeast, atMost, type Check, type Figure, near, ofKind, stated } from './check.js';
import FINE_MESHES from './fine-meshes.json' with { type: 'json' };
import { EULER, NACA0012 } from './steady.js';

/** The loads of a case on its default mesh and on two finer ones. */
export const storedLoads = (label: string): MeshLoads[] => (FINE_MESHES as Record<string, MeshLoads[]>)[label];

/** The loads of a case on an infinitely fine mesh, extrapolated from the stored ones. */
export function limitOf(label: string): Record<Coefficient, number> {
  const meshes = storedLoads(label);
  return byCoefficient(
    (load) => gridConvergence(meshes.map((mesh) => ({ cells: mesh.cells, value: mesh[load] }))).extrapolated,
  );
}

/** Of the ratios of bands to true errors. */
const percentHeld = (ratios: number[]): number => (100 * ratios.filter((ratio) => ratio >= 1).length) / ratios.length;

export const errorBand: Check = {
  name: 'error-band',
  title: `The error band of ${BAND_CASES.length} inviscid, laminar and turbulent cases, on the default meshes`,
  kind: 'self-consistency',
  source:
    'the loads extrapolated from three meshes of up to 16 times the cells, which are stored, and which ' +
    'tools/fine-meshes.ts makes again. The rule, but for the drag’s factor of safety, was fixed before the unseen cases were looked at',
  async run(context) {
    const trials: { load: Coefficient; unseen: boolean; ratio: number }[] = [];
    const drags: Figure[] = [];
    for (const { label, input, unseen } of context.small ? BAND_CASES.slice(0, 1) : BAND_CASES) {
      const { result } = await solve(resolveCase(input), context);
      const [limit, band] = [limitOf(label), result.uncertainty!];
      for (const load of COEFFICIENTS)
        trials.push({ load, unseen, ratio: band[load] / Math.abs(result[load] - limit[load]) });
      drags.push(
        stated(
          `${label}: band of CD, beside its error, counts`,
          band.cd / COUNT,
          Math.abs(result.cd - limit.cd) / COUNT,
        ),
      );
    }

    const figures = COEFFICIENTS.flatMap((load) => {
      const ratios = trials.filter((trial) => trial.load === load).map(({ ratio }) => ratio);
      return [
        atLeast(`${load.toUpperCase()}: cases that the band holds, %`, percentHeld(ratios), 90),
        atMost(`${load.toUpperCase()}: median of the band over the error`, median(ratios)!, 3),
      ];
    });
    const unseen = trials.filter((trial) => trial.unseen).map(({ ratio }) => ratio);
    if (unseen.length > 0) {
      figures.push(
        stated('unseen cases: loads that the band holds, %', percentHeld(unseen)),
        stated('unseen cases: median of the band over the error', median(unseen)!),
      );
    }

    const { cd, uncertainty, warnings } = (await solveCase(NACA0012, context)).result;
    const name = 'NACA 0012 at Mach 0.8 and alpha 1.25';
    return [
      ...figures,
      ofKind('another-code', near(`${name}: CD within its band of FLO82`, cd, EULER.transonic.cd, uncertainty!.cd)),
      atMost(`${name}: band of CD, counts`, uncertainty!.cd / COUNT, 5),
      atMost(`${name}: warnings`, warnings.length, 0),
      ...drags,
    ];
  },
};
