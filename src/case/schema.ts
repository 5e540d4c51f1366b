import * as z from 'zod/mini';
import { TURBULENCE_MODELS } from '../equations/models.js';
import { MAX_BODIES, MAX_LAYER_ROWS, MAX_SAMPLE_POINTS } from '../limits.js';
import { BOUNDARY_KINDS } from '../mesh/data.js';
import { design } from './schema-design.js';
import { body, flap, ground, tunnel } from './schema-layout.js';
import { motion, structure, time } from './schema-motion.js';
import {
  chordShare,
  count,
  countUpTo,
  list,
  nonNegative,
  optional,
  point,
  positive,
  preset,
  real,
  required,
  span,
} from './schema-parts.js';

export const CASE_VERSION = 1;

export const INTERFACE_MODELS = ['d1q3', 'd1q4', 'd1q5'] as const;
const DISCRETE_MODELS = ['watari65', 'd2q13l2', 'ddf12', 'ddf13', 'd2q9', 'entropic81', 'exponential21'] as const;

const boundary = z.union([
  z.enum(BOUNDARY_KINDS),
  z.strictObject({
    type: required(z.enum(BOUNDARY_KINDS), 'The kind of boundary.'),
    velocity: optional(point, 'The sliding velocity of a no-slip wall, over the free-stream speed of sound.'),
    temperature: optional(positive, 'The temperature of an isothermal wall, over the free stream’s.'),
  }),
]);

const mesh = z.strictObject({
  file: optional(z.string(), 'A Gmsh, SU2 or Plot3D mesh, relative to the case file.'),
  boundaries: optional(z.record(z.string(), boundary), 'The kind of each named boundary; the rest are inferred.'),
  chord: optional(positive, 'Another name for `reference.chord`.'),
  cells: optional(
    count,
    'The most cells in a generated mesh. Default: 16,000 for each body, or 24,000 with `flow.reynolds`.',
  ),
  radius: optional(
    positive,
    'The distance to the far field of a generated mesh, in chords. Default: 50; 8 with a PML.',
  ),
  maxSpacing: optional(positive, 'The largest cell of a generated mesh, in chords, where sound must be resolved.'),
  smooth: optional(
    z.boolean(),
    'Smooths a coordinate file within the rounding of its digits, which otherwise ripples Cp. Default: off.',
  ),
  shape: optional(
    z.enum(['rectangle', 'channel', 'bump', 'step', 'cylinder', 'diamond', 'plate']),
    'A generated mesh with no airfoil. `channel` has a circular bump and `bump` a smooth one.',
  ),
  x: optional(span, 'The extent of a rectangle. Default: [0, 1].'),
  y: optional(span, 'The extent of a rectangle. Default: [0, 1].'),
  divisions: optional(z.tuple([count, count]), 'The columns and rows of a rectangle, in place of `cells`.'),
  elements: optional(z.enum(['quads', 'triangles', 'irregular']), 'The cells of a rectangle, channel or bump.'),
  thickness: optional(positive, 'The height of a bump or the thickness of a diamond, in chords.'),
});

const reference = z.strictObject({
  chord: optional(
    positive,
    'The length that coefficients, the Reynolds number, the frequency and all lengths are on, in the units of the mesh or coordinate file; for a NACA code, in its chords. Default: the body’s chord, or 1 with no closed body.',
  ),
  moment: optional(
    point,
    'The centre of the moment, in reference chords from the leading edge in the body’s axes. It moves with the body. Default: [0.25, 0].',
  ),
});

const flow = z.strictObject({
  mach: required(nonNegative, 'The free-stream Mach number. 0 is for flows with no stream, such as a shock tube.'),
  alpha: preset(real.check(z.gte(-180), z.lte(180)), 0, 'The angle of attack; the first guess when `cl` is given.'),
  cl: optional(real, 'A lift coefficient to reach by changing the angle of attack.'),
  gamma: preset(real.check(z.gt(1), z.lte(3)), 1.4, 'The ratio of specific heats.'),
  reynolds: optional(positive, 'The Reynolds number on the chord. It makes the flow viscous.'),
  turbulence: optional(
    z.enum(['none', ...(Object.keys(TURBULENCE_MODELS) as (keyof typeof TURBULENCE_MODELS)[])]),
    '`sa` is the Spalart-Allmaras model, `sa-fv3` its variant of Zhuo et al. (2010), and `sst` Menter’s SST model.',
  ),
  transition: optional(
    z.enum(['none', 'free']),
    '`free` finds where the boundary layer turns turbulent, by the e^N method. Default: `none`, at the nose or at a trip.',
  ),
  ncrit: optional(
    real.check(z.gte(1), z.lte(20)),
    'For free transition: the amplification factor at which it sets in, as in XFOIL. Default: 9.',
  ),
  intensity: optional(
    real.check(z.gte(0.001), z.lte(2)),
    'For free transition, in place of `ncrit`: the turbulence intensity of the stream, in per cent.',
  ),
  trip: optional(
    z.strictObject({
      upper: optional(chordShare, 'The place of the trip on the upper side, as a share of each body’s own chord.'),
      lower: optional(chordShare, 'The same on the lower side.'),
    }),
    'Forces transition. The layer ahead of a trip is laminar, unless it separates or free transition comes first.',
  ),
  viscosity: preset(z.enum(['sutherland', 'constant']), 'sutherland', 'How viscosity depends on temperature.'),
  temperature: preset(positive, 288.15, 'The free-stream temperature in kelvin, for Sutherland’s law.'),
  prandtl: preset(positive, 0.72, 'The Prandtl number.'),
  turbulentPrandtl: preset(positive, 0.9, 'The turbulent Prandtl number.'),
  wallTemperature: optional(positive, 'The temperature of the walls over the free stream’s. Default: adiabatic.'),
});

const scheme = z.strictObject({
  model: preset(z.enum([...INTERFACE_MODELS, ...DISCRETE_MODELS]), 'd1q4', 'The kinetic model.'),
  flux: optional(
    z.enum(['blended', 'streamed', 'upwind', 'central']),
    'Interface models: `blended` (default) or the published `streamed`. The others: `upwind` (default) or `central`.',
  ),
  order: preset(z.literal([1, 2]), 2, 'The order of accuracy in space.'),
  limiter: preset(
    z.enum(['smooth-van-albada', 'van-albada', 'minmod', 'none']),
    'van-albada',
    'The slope limiter. `van-albada` is short for `smooth-van-albada`; `minmod` gives NND.',
  ),
  relaxationTime: optional(
    nonNegative,
    'Discrete-velocity models: tau in chord / sqrt(RT), a viscosity of p tau. Default: 0, the inviscid limit.',
  ),
  k2: optional(nonNegative, 'The second-order dissipation of the central flux. Default: 0.5.'),
  k4: optional(nonNegative, 'The fourth-order dissipation of the central flux. Default: 1/128.'),
  knudsenSensor: optional(
    z.boolean(),
    '`exponential21` and `entropic81`: adds viscosity where the populations are far from equilibrium. Default: off.',
  ),
});

const centre = preset(point, [0, 0], 'The centre.');

const initial = z.strictObject({
  regions: optional(
    list(
      z.strictObject({
        x: optional(span, 'The extent of the region.'),
        y: optional(span, 'The extent of the region.'),
        polygon: optional(list(point).check(z.minLength(3)), 'The corners of the region.'),
        density: optional(positive, 'The free stream’s is 1.'),
        velocity: optional(point, 'The free stream’s speed of sound is 1.'),
        pressure: optional(positive, 'The free stream’s is 1 / gamma.'),
      }),
    ),
    'Uniform states laid over the free stream, in order.',
  ),
  vortices: optional(
    list(
      z.strictObject({
        centre,
        strength: required(real, 'The swirl velocity one radius from the centre, anticlockwise.'),
        radius: preset(positive, 1, 'The core radius.'),
      }),
    ),
    'Isentropic vortices.',
  ),
  pulses: optional(
    list(
      z.strictObject({
        centre,
        amplitude: required(real.check(z.gt(-1)), 'The rise in density, over the density.'),
        radius: preset(positive, 1, 'The radius at half height.'),
      }),
    ),
    'Gaussian sound pulses.',
  ),
  shearWave: optional(
    z.strictObject({
      amplitude: required(real, 'The peak velocity.'),
      wavelength: required(positive, 'The wavelength.'),
    }),
    'A velocity along y that varies as a sine of x.',
  ),
});

const farfield = z.strictObject({
  type: preset(
    z.enum(['characteristic', 'pml']),
    'characteristic',
    '`pml` adds an absorbing layer to an unsteady run.',
  ),
  vortex: optional(z.boolean(), 'Corrects the far field for the body’s circulation. Default: on where it applies.'),
  pml: optional(
    z.strictObject({
      cells: optional(countUpTo(MAX_LAYER_ROWS), 'The rows of cells in a generated layer. Default: 12.'),
      region: optional(z.string(), 'The named region of a mesh file that is the layer. Default: `pml`.'),
      thickness: optional(
        positive,
        'The thickness in chords: of a generated layer, or of one inside the mesh’s outline.',
      ),
      strength: optional(
        positive,
        'The peak decay of sound across one cell, as an exponent. Default: 2.5 / sqrt(rows).',
      ),
      form: optional(z.enum(['split', 'unsplit']), 'Default: `split`. `unsplit` is for discrete-velocity models.'),
      timeShift: optional(z.boolean(), 'Default: on. Off, the layer is unstable in a stream; that is for study only.'),
    }),
    'The absorbing layer.',
  ),
});

const solver = z.strictObject({
  tolerance: optional(
    positive.check(z.lt(1)),
    'The steady residual to reach, over the free stream’s on that mesh. Default: 1e-8, or 1e-6 in a run to a periodic loop.',
  ),
  maxIterations: optional(count, 'The most steady iterations. Default: 400.'),
  stepTolerance: optional(
    positive.check(z.lt(1)),
    'The fall in residual asked of each dual-time step. Default: 0.05 with a body in a cycle, 0.01 with one in any other motion, else 0.001. Of a `linear` solve: 1e-4.',
  ),
  accuracy: optional(
    z.strictObject({
      cl: optional(positive, 'The error allowed in the lift.'),
      cd: optional(positive, 'The error allowed in the drag. A count is 1e-4.'),
      cm: optional(positive, 'The error allowed in the moment.'),
    }),
    'Refines the mesh until the adjoint’s estimate of each error is this small.',
  ),
  maxCells: optional(count, 'The most cells that `accuracy` may refine a mesh to. Default: 200,000.'),
  kernels: preset(z.enum(['simd', 'plain']), 'simd', '`plain` runs the TypeScript formulas themselves, slowly.'),
});

const name = required(z.string(), 'A name for the output.');

const output = z.strictObject({
  fields: preset(z.boolean(), true, 'Whether to write the flow field.'),
  report: preset(z.boolean(), true, 'Whether to write the report and plots.'),
  derivatives: optional(
    z.boolean(),
    'Adds each load’s exact derivatives by the incidence, the Mach number and the ground’s height, and its surface sensitivity.',
  ),
  frames: preset(count, 16, 'Fields kept of the last cycle, or of a run with no cycle; at most one a step.'),
  phases: optional(
    list(real),
    'Phases wt of the last cycle, in degrees, at which to keep Cp. Default: 0, 90, 180, 270.',
  ),
  profiles: optional(list(real), 'The x, in chords, at which to keep the boundary layer’s profile on each side.'),
  checkpointSeconds: preset(nonNegative, 60, 'The time between checkpoints.'),
  lines: optional(
    list(
      z.strictObject({
        name,
        from: required(point, 'One end.'),
        to: required(point, 'The other end.'),
        points: preset(countUpTo(MAX_SAMPLE_POINTS).check(z.gte(2)), 200, 'The number of samples.'),
      }),
    ),
    'Lines along which to sample the final flow.',
  ),
  probes: optional(
    list(z.strictObject({ name, at: required(point, 'The place, fixed in space.') })),
    'Points at which to record an unsteady flow.',
  ),
  rings: optional(
    list(
      z.strictObject({
        name,
        centre,
        radius: required(positive, 'The radius.'),
        points: preset(countUpTo(MAX_SAMPLE_POINTS), 36, 'The number of probes.'),
      }),
    ),
    'Circles of probes, for directivity.',
  ),
  statisticsFrom: optional(
    nonNegative,
    'The time from which spectra and RMS pressures are taken. Default: half way, leaving whole cycles of a motion.',
  ),
  compare: optional(list(z.string()), 'Files of measured Cp or loads to draw over the result.'),
});

export const caseSchema = z.strictObject({
  version: preset(z.literal(CASE_VERSION), CASE_VERSION, 'The version of the case format.'),
  airfoil: optional(
    z.string(),
    'A NACA four- or five-digit code, or a coordinate file relative to the case file. That may hold several outlines.',
  ),
  bodies: optional(
    z.array(body).check(z.minLength(1), z.maxLength(MAX_BODIES)),
    'Several sections, in place of `airfoil`; or, with no `airfoil` of their own, changes to the outlines of its file.',
  ),
  mesh: preset(mesh, {}, 'The mesh: generated, or read from a file.'),
  flow: required(flow, 'The free stream and the gas.'),
  scheme: preset(scheme, {}, 'The discretisation.'),
  motion: optional(motion, 'Pitch, plunge, a flap or a gust. A case with motion is unsteady.'),
  flap: optional(
    flap,
    'A plain flap, whose hinge moment is given. `motion.flap` or a table moves it about its setting.',
  ),
  structure: optional(structure, 'The typical section: the body moves on pitch and plunge springs.'),
  ground: optional(ground, 'A ground plane parallel to the stream.'),
  tunnel: optional(tunnel, 'A floor and a ceiling, along which the flow slips.'),
  reference: optional(reference, 'What the coefficients refer to.'),
  time: preset(time, {}, 'Time stepping. Time is in chord / free-stream speed; at Mach 0, in chord / speed of sound.'),
  initial: optional(initial, 'The starting flow, where it is not the free stream.'),
  farfield: preset(farfield, {}, 'The outer boundary.'),
  solver: preset(solver, {}, 'Convergence.'),
  design: optional(design, 'What `kinefoil optimise` seeks. Other commands take the section as it is.'),
  output: preset(output, {}, 'What is written.'),
});

/** A case as a user writes it. */
export type CaseInput = z.input<typeof caseSchema>;

/** A case whose keys are checked one by one; `resolveCase` checks them against each other. */
export type ParsedCase = z.output<typeof caseSchema>;

type With<T, K extends keyof T> = T & Required<Pick<T, K>>;

/** A checked case with the defaults that depend on other keys filled in. It is itself a valid input. */
export interface Case extends ParsedCase {
  scheme: With<ParsedCase['scheme'], 'flux'>;
  time: With<ParsedCase['time'], 'integrator'>;
  solver: With<ParsedCase['solver'], 'tolerance' | 'maxIterations'>;
}
