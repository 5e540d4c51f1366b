import { INTERFACE_MODELS } from '../case/schema.js';
import { aeroelasticChecks } from './aeroelastic.js';
import { gammChannel, inviscidRae2822, transonicAgreement } from './agreement.js';
import { modelVariant, type Variant } from './cases.js';
import type { Check } from './check.js';
import { boundaryLayerChecks } from './boundary-layer.js';
import { dynamicStall } from './dynamic-stall.js';
import { flutterChecks } from './flutter.js';
import { groundChecks } from './ground.js';
import { highLiftChecks } from './high-lift.js';
import { couette, flatPlate, laminarAirfoil } from './laminar.js';
import { motionChecks } from './motion.js';
import { orderInSpace, orderInTime, type Stepping, uniformFlow } from './orders.js';
import { agardCt5, plunge } from './oscillation.js';
import { periodicChecks } from './periodic.js';
import { robustnessChecks } from './robustness.js';
import { steadyChecks } from './steady.js';
import { bowShock, diamond, hypersonic } from './supersonic.js';
import { sstChecks } from './sst.js';
import { transitionChecks } from './transition.js';
import { turbulentChecks } from './turbulent.js';
import { errorBand } from './error-band.js';
import { errorEstimate } from './uncertainty.js';
import { conservation, forwardStep, shockTubes } from './waves.js';

const D1Q4 = modelVariant('d1q4');
/** The flux of Yang, Shu and Wu (2012) as they give it. */
const STREAMED: Variant = { name: 'd1q4-streamed', settings: { 'scheme.flux': 'streamed' } };

const STEPPINGS: Stepping[] = [
  { integrator: 'explicit', order: 2 },
  { integrator: 'explicit', order: 3 },
  { integrator: 'imex', order: 2 },
  { integrator: 'imex', order: 3 },
  { integrator: 'dual-time', order: 2 },
];

/** The checks of the interface-flux family. */
export const interfaceChecks: Check[] = [
  ...steadyChecks,
  ...robustnessChecks,
  ...(['d1q3', 'd1q5'] as const).map(modelVariant).map(transonicAgreement),
  gammChannel(STREAMED),
  inviscidRae2822(STREAMED),
  ...INTERFACE_MODELS.map(modelVariant).map(shockTubes),
  shockTubes(STREAMED),
  orderInSpace(D1Q4, 'explicit'),
  orderInTime(D1Q4, STEPPINGS),
  uniformFlow(D1Q4, STEPPINGS),
  ...[conservation, bowShock, hypersonic, forwardStep].map((check) => check(D1Q4)),
  diamond(D1Q4),
  agardCt5(D1Q4),
  plunge(D1Q4),
  ...motionChecks,
  ...aeroelasticChecks,
  ...periodicChecks,
  ...flutterChecks,
  dynamicStall,
  ...groundChecks,
  ...[couette, flatPlate, laminarAirfoil].map((check) => check(D1Q4)),
  ...turbulentChecks,
  ...sstChecks,
  ...transitionChecks,
  ...boundaryLayerChecks,
  ...highLiftChecks,
  errorEstimate,
  errorBand,
];
