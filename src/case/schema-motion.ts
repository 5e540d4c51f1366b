import * as z from 'zod/mini';
import { MAX_HARMONICS, MAX_HISTORY_ROWS } from '../limits.js';
import { countUpTo, list, nonNegative, optional, positive, preset, real, required } from './schema-parts.js';

/** The keys of what moves, and of how it is followed in time. */

const phase = preset(real, 0, 'The phase of the sine, in degrees.');
export const pitchSine = z.strictObject({
  amplitude: preset(real, 0, 'In degrees, nose up.'),
  axis: preset(real, 0.25, 'The axis, in chords behind the leading edge. That of `motion` serves a table too.'),
  phase,
});
export const plungeSine = z.strictObject({ amplitude: required(real, 'In chords, upward.'), phase });
export const flapSine = z.strictObject({ amplitude: required(real, 'In degrees, trailing edge down.'), phase });

export const motion = z.strictObject({
  reducedFrequency: optional(positive, 'k = w c / (2 U), of every sine.'),
  pitch: optional(pitchSine, 'alpha(t) = flow.alpha + amplitude sin(wt + phase).'),
  plunge: optional(plungeSine, 'h(t) = amplitude sin(wt + phase).'),
  flap: optional(flapSine, 'A flap that turns about `flap.hinge` by amplitude sin(wt + phase).'),
  table: optional(z.string(), 'A CSV file of `time` and any of `alpha`, `h` and `flap`, relative to the case file.'),
  interpolation: optional(
    z.enum(['linear', 'spline']),
    'How the rows of a table are joined. Default: `linear`, for ramps; `spline` suits a smooth motion.',
  ),
  gust: optional(
    z.strictObject({
      shape: required(z.enum(['sine', 'one-minus-cosine', 'sharp']), 'The gust’s profile along the stream.'),
      amplitude: required(real.check(z.gt(-1), z.lt(1)), 'The peak velocity, upward, over the stream’s speed.'),
      length: optional(positive, 'The whole length of a `one-minus-cosine` gust, in chords.'),
    }),
    'A vertical gust that the stream carries past the body.',
  ),
  mesh: preset(
    z.enum(['spring', 'rigid', 'sinusoidal', 'waving']),
    'spring',
    'How the mesh follows the body. `sinusoidal`, or `waving`, deforms a rectangle with no body, to test a scheme.',
  ),
  springs: preset(z.enum(['truss', 'edge']), 'truss', 'Farhat’s truss springs or Batina’s edge springs.'),
  bodies: optional(list(z.string()), 'The boundaries that move and whose loads are given. Default: every wall.'),
});

export const structure = z.strictObject({
  a: required(real, 'The elastic axis, in half chords behind the middle of the chord.'),
  xAlpha: required(real, 'The centre of mass, in half chords behind the elastic axis.'),
  rAlphaSquared: required(positive, 'The squared radius of gyration about the elastic axis, in half chords.'),
  massRatio: required(positive, 'mu = m / (pi rho b²), with the half chord b.'),
  frequencyRatio: required(positive, 'The plunge spring’s uncoupled frequency over the pitch spring’s, wh / wa.'),
  speedIndex: optional(positive, 'U / (b wa sqrt(mu)). Required, unless the flutter speed is sought.'),
  damping: preset(nonNegative, 0, 'The viscous damping ratio of each uncoupled spring.'),
  preloaded: preset(z.boolean(), true, 'Whether the springs bear the steady loads at `flow.alpha` with no deflection.'),
  release: optional(
    z.strictObject({
      pitch: preset(real, 0, 'In degrees, nose up.'),
      plunge: preset(real, 0, 'In chords, upward.'),
    }),
    'The displacement from which the section is let go. Default: 0.1 degrees of pitch, unless a gust or flap drives it.',
  ),
});

export const time = z.strictObject({
  integrator: optional(
    z.enum(['steady', 'dual-time', 'imex', 'explicit', 'time-spectral', 'linear']),
    'Default: `dual-time` with motion; `explicit` or `imex`, by model, with `end`; otherwise `steady`. `time-spectral` solves for a whole cycle at once, and `linear` for the response to a small sine or, with `structure`, for its flutter speed.',
  ),
  harmonics: optional(
    countUpTo(MAX_HARMONICS),
    'The harmonics of a `time-spectral` cycle. Default: they are raised until the loads change by less than `periodicity`.',
  ),
  order: optional(z.literal([2, 3]), 'The order of an `imex` or `explicit` step. Default: 3.'),
  stepsPerCycle: optional(
    countUpTo(MAX_HISTORY_ROWS),
    'Steps, or rows of history for any integrator but `dual-time`, in a cycle. Default: 32 for dual time until the loads are periodic, else 64.',
  ),
  cycles: optional(countUpTo(MAX_HISTORY_ROWS), 'The cycles of motion to run. Default: until the loads are periodic.'),
  periodicity: optional(
    positive,
    'The change of a load between cycles, over its size, that counts as periodic. Default: 0.005. With `time-spectral`, its RMS change as the harmonics are raised. Default: 0.01.',
  ),
  end: optional(positive, 'The end time of an unsteady flow. A table, a gust or a structure has a default.'),
  step: optional(positive, 'A fixed time step. A table, a gust or a structure has a default.'),
  cfl: optional(positive, 'The Courant number of an `imex` or `explicit` step. Default: 0.8.'),
});
