import { type Equations, EULER, NAVIER_STOKES, widthOf } from './equations.js';
import { spalartAllmaras, spalartAllmarasFv3 } from './turbulence/spalart-allmaras.js';
import { sst } from './turbulence/sst.js';

/** By their names in `flow.turbulence`. */
export const TURBULENCE_MODELS = { sa: spalartAllmaras, 'sa-fv3': spalartAllmarasFv3, sst };

/** The build compiles kernels for each of these, and for each of their widths. */
export const EQUATIONS: Equations[] = [EULER, NAVIER_STOKES, ...Object.values(TURBULENCE_MODELS)];
export const WIDTHS = [...new Set(EQUATIONS.map(widthOf))];
