import { kernel, variants } from '../compute/kernel.js';
import { eddyViscosity, widthOf } from '../equations/equations.js';
import { EQUATIONS } from '../equations/models.js';
import { conductivityOf, GAS } from '../equations/viscosity.js';
import { dot } from '../mesh/face.js';
import { FIELDS, inCell, loadCell, temperatureSample } from '../system/cells.js';

const SIGNATURE = { ...GAS, ...FIELDS, wallDistance: 'f64', eddyRatio: 'f64', entropyMade: 'f64' } as const;

/**
 * The eddy viscosity over the stream's molecular one, and the entropy that friction and conduction make in a unit volume,
 * over the gas constant.
 */
export const findDissipation = variants({ equations: EQUATIONS.filter(({ viscous }) => viscous) }, ({ equations }) =>
  kernel('dissipation', SIGNATURE, (args, index) => {
    const cell = loadCell(args, index, widthOf(equations));
    const at = inCell(args, cell, args.wallDistance[index]);
    const eddy = eddyViscosity(equations, at);
    const [[ux, uy], [vx, vy]] = [at.u.gradient, at.v.gradient];
    const heat = temperatureSample(cell);
    const friction = (at.viscosity + eddy) * (2 * (ux * ux + vy * vy) + (uy + vx) ** 2 - (2 / 3) * (ux + vy) ** 2);
    const conduction = (conductivityOf(args, at.viscosity, eddy) * dot(heat.gradient, heat.gradient)) / heat.value;
    args.eddyRatio[index] = eddy / args.viscosity;
    args.entropyMade[index] = (friction + conduction) / heat.value;
  }),
);
