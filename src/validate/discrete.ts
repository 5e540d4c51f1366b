import { gammChannel, inviscidRae2822, transonicAgreement } from './agreement.js';
import { modelVariant, type Overrides, type Variant } from './cases.js';
import type { Check } from './check.js';
import { entropicChecks } from './entropic.js';
import { asPublished, moments, shearWave, stiffCollisions, zhuoMarching } from './kinetic.js';
import { couette, laminarAirfoil } from './laminar.js';
import { orderInSpace, orderInTime, type Stepping, uniformFlow } from './orders.js';
import { agardCt5, plunge } from './oscillation.js';
import { zhuoMethod } from './pressures.js';
import { transonicLoads } from './steady.js';
import { bowShock, diamond, hypersonic } from './supersonic.js';
import { zhuoAgreement } from './turbulent.js';
import { conservation, forwardStep, shockTubes } from './waves.js';

const [WATARI, CIRCLE, DDF12, DDF13] = (['watari65', 'd2q13l2', 'ddf12', 'ddf13'] as const).map(modelVariant);

const varied = ({ name, settings }: Variant, suffix: string, more: Overrides): Variant => ({
  name: name + suffix,
  settings: { ...settings, ...more },
});

/** The same scheme on meshes of its own, for the full form and the small one. Populations cost too much to waste cells. */
const onCells = (variant: Variant, full: number, small: number): Variant => ({
  ...varied(variant, '', { 'mesh.cells': full }),
  small: { 'mesh.cells': small },
});

/** At a finite relaxation time the unknowns are the populations themselves. */
const RELAXING = varied(WATARI, '-relaxing', { 'scheme.relaxationTime': 1e-8 });
const CENTRAL = varied(WATARI, '-central', { 'scheme.flux': 'central' });

/** As Qu, Shu and Chew (2010) solve it, but with a relaxation time too short to add drag. */
const CIRCLE_RELAXING = varied(CIRCLE, '-relaxing', { 'scheme.relaxationTime': 1e-8 });

/** The scheme of Zhuo et al. (2010), in space and in time. */
const NND = varied(DDF12, '-minmod-imex', {
  'scheme.limiter': 'minmod',
  'scheme.relaxationTime': 1e-8,
  'time.integrator': 'imex',
  'time.order': 2,
});

const CONTINUUM = { 'flow.reynolds': 1000 };
const WHY_CONTINUUM =
  '. The Reynolds number is raised from the case’s 50 to 1,000, since the solution is that of a continuum, from ' +
  'which populations differ by the square of the Knudsen number';

const STIFF: Stepping[] = [
  { integrator: 'imex', order: 2 },
  { integrator: 'imex', order: 3 },
  { integrator: 'dual-time', order: 2 },
];
const EXPLICIT: Stepping[] = [
  { integrator: 'explicit', order: 2 },
  { integrator: 'explicit', order: 3 },
];

/** The checks of the discrete-velocity family. */
export const discreteChecks: Check[] = [
  moments,
  ...[WATARI, CIRCLE, CIRCLE_RELAXING, NND].map(shockTubes),
  orderInSpace({ ...CIRCLE, small: { 'scheme.limiter': 'none' } }, 'imex', 24),
  orderInTime(RELAXING, STIFF),
  uniformFlow(RELAXING, STIFF),
  uniformFlow(CIRCLE, [...EXPLICIT, ...STIFF]),
  stiffCollisions,
  shearWave,
  conservation({ ...varied(RELAXING, '', { 'mesh.divisions': [30, 30] }), small: { 'mesh.divisions': [12, 12] } }),
  conservation(CIRCLE),
  ...[WATARI, CENTRAL, CIRCLE].map(transonicAgreement),
  ...[WATARI, CIRCLE].map(gammChannel),
  ...[WATARI, CIRCLE].map(inviscidRae2822),
  ...[bowShock, hypersonic, forwardStep].map((check) => check(CIRCLE)),
  transonicLoads(CIRCLE_RELAXING),
  bowShock(CIRCLE_RELAXING),
  diamond(onCells(CIRCLE, 20_000, 4000)),
  agardCt5(onCells(WATARI, 3500, 1500)),
  plunge(onCells(WATARI, 3500, 1000)),
  asPublished('ct5'),
  asPublished('plunge'),
  ...[DDF12, DDF13].flatMap((model) => [
    couette(varied(model, '', CONTINUUM), WHY_CONTINUUM),
    laminarAirfoil(onCells(model, 12_000, 2000), 5),
    zhuoAgreement(onCells(model, 8000, 3000)),
  ]),
  zhuoMethod,
  zhuoMarching,
  ...entropicChecks,
];
