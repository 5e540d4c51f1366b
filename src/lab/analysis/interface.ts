import { EULER } from '../../equations/equations.js';
import { InputError } from '../../errors.js';
import { radians } from '../../geometry/point.js';
import type { InterfaceModel } from '../../flux/models.js';
import { freeStream, fromConserved, toConserved } from '../../physics/gas.js';
import { interiorFlux } from '../../system/interface/fluxes.js';
import { smoothDissipation, tuningOf } from '../../system/interface/tuning.js';
import type { Conditions, Medium } from '../catalogue.js';
import { jacobian } from '../linearise.js';
import { combine, transportTerms, type Scheme, type Stencil, type TransportName } from './schemes.js';

/** The solver's own constants for its default scheme. */
export const solverTuning = (mach: number): ReturnType<typeof tuningOf> =>
  tuningOf({ flux: 'blended', order: 2, limiter: 'none' }, mach);

/** The solver's inviscid interface flux in smooth flow. The unit of speed is that of sound. */
export function interfaceScheme(
  name: InterfaceModel,
  { mach, alpha, gamma, tau, transport, ...stencil }: Conditions & Stencil & { transport: TransportName },
): { medium: Medium; scheme: Scheme } {
  if (transport !== 'finite-volume' || tau > 0) {
    const fix = 'Choose a discrete-velocity model, such as d2q9 or watari65';
    throw new InputError(`${name} is an inviscid finite-volume flux`, fix, { key: tau > 0 ? 'tau' : 'transport' });
  }
  const stream = freeStream(mach, radians(alpha), gamma);
  const gas = { gamma, viscosity: 0, sutherland: 0, prandtl: 1, turbulentPrandtl: 1, reynolds: Infinity };
  const dissipation = smoothDissipation(solverTuning(mach));
  const fluxes = [0, 1].map((axis) => {
    const face = { nx: 1 - axis, ny: axis, length: 1, speed: 0, leftArm: [], rightArm: [], wallDistance: Infinity };
    const [behind, ahead] = [0, 1].map((side) =>
      jacobian(
        (conserved) => {
          const sides = [stream, stream].with(side, fromConserved([...conserved], gamma));
          return interiorFlux({ model: name, equations: EULER }, gas, face, [], sides, dissipation);
        },
        toConserved(stream, gamma),
      ),
    );
    return { behind, ahead };
  });
  return {
    medium: { stream, gamma, sound: 1, viscosity: 0 },
    scheme: {
      symbol: (k) => combine(transportTerms(fluxes, k, stencil)),
      stepped: false,
      count: 4,
      lift: (m) => [...m],
    },
  };
}
