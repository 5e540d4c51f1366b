import { resolveCase } from '../case/resolve.js';
import type { Result } from '../drivers/solution.js';
import { COUNT } from '../observe/loads.js';
import { BAND_CASES } from './band-cases.js';
import { solve, solveCase } from './cases.js';
import { atLeast, atMost, type Check, type Figure, near, ofKind, stated } from './check.js';
import { limitOf, storedLoads } from './error-band.js';
import { EULER } from './steady.js';

/** CFL3D on NASA's three families of meshes, at up to 14.7 million cells, gives 0.012211 to 0.012213. */
const TURBULENT_LIMIT = 0.012215;

function reached({ cd, uncertainty, cells, case: spec }: Result, reference: number, counts: number): Figure[] {
  return [
    near('CD', cd, reference, counts * COUNT),
    ofKind('self-consistency', atMost('estimate of its error', uncertainty!.cd, spec.solver.accuracy!.cd!)),
    stated('cells', cells),
  ];
}

const transonic: Check = {
  name: 'accuracy-transonic',
  title: 'The NACA 0012 at Mach 0.8 and alpha 1.25, with drag asked to half a count',
  kind: 'another-code',
  source:
    'FLO82 with its vortex, extrapolated by Vassberg and Jameson (2010), as quoted by several public repositories',
  async run(context) {
    const { small } = context;
    const { result } = await solveCase(
      'accuracy',
      context,
      small && { 'mesh.cells': 1000, 'solver.accuracy.cd': 1e-3 },
    );
    const [drag, estimate] = reached(result, EULER.transonic.cd, small ? 15 : 1);
    return [drag, estimate, ofKind('self-consistency', atMost('cells', result.cells, small ? 6000 : 30_000))];
  },
};

const turbulent: Check = {
  name: 'accuracy-turbulent',
  title: 'The NACA 0012 at Mach 0.15, alpha 10 and Re 6 million, with Spalart-Allmaras and drag asked to half a count',
  kind: 'another-code',
  source: 'the limit of NASA’s Turbulence Modeling Resource for infinitely fine meshes, with the point vortex',
  async run(context) {
    const { small } = context;
    const asked = { 'solver.accuracy.cd': small ? 3e-3 : 0.5 * COUNT, 'mesh.cells': small ? 2500 : undefined };
    return reached((await solveCase('naca0012-turbulent', context, asked)).result, TURBULENT_LIMIT, small ? 45 : 1);
  },
};

/** Under this, in counts, an error is not known well enough to judge an estimate by. */
const LEAST_KNOWN_ERROR = 0.3;
const ESTIMATED = 10;

const estimate: Check = {
  name: 'accuracy-estimate',
  title: 'The adjoint’s estimate of the error in drag on the default meshes, for ten cases',
  kind: 'self-consistency',
  source:
    'the drag extrapolated from three meshes of up to 16 times the cells, as for the error band. The cases are the last ten of that ' +
    `check that have an adjoint and an error of at least ${LEAST_KNOWN_ERROR} counts`,
  async run(context) {
    const { small } = context;
    const known = BAND_CASES.filter(({ label, input: { flow } }) => {
      const error = Math.abs(limitOf(label).cd - storedLoads(label)[0].cd);
      return (!flow.reynolds || flow.turbulence) && error >= LEAST_KNOWN_ERROR * COUNT;
    });
    const errors: Figure[] = [];
    for (const { label, input } of small ? [BAND_CASES[1]] : known.slice(-ESTIMATED)) {
      const spec = resolveCase({ ...input, mesh: small ? { cells: 1000 } : {}, solver: { accuracy: { cd: 1 } } });
      const { cd, extrapolated } = (await solve(spec, context)).result;
      errors.push(
        stated(
          `${label}: estimate beside the error, counts`,
          (cd - extrapolated!.cd) / COUNT,
          (cd - limitOf(label).cd) / COUNT,
        ),
      );
    }
    const close = errors.filter(({ value, reference }) => Math.abs(Math.log2(value / reference!)) <= 1);
    return [atLeast('cases with the right sign and within a factor of 2', close.length, small ? 1 : 8), ...errors];
  },
};

export const accuracyChecks = [transonic, turbulent, estimate];
