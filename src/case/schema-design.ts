import * as z from 'zod/mini';
import { MAX_DESIGN_POINTS, MAX_DESIGN_VARIABLES } from '../limits.js';
import { count, countUpTo, optional, positive, preset, real } from './schema-parts.js';

const keep = z.literal('keep');

export const design = z.strictObject({
  minimise: optional(
    z.enum(['cd', 'cd/cl', 'cp']),
    'Drag; drag over lift, which gives the most lift over drag; or the distance from `target`. Default: `cd`, or `cp` with a target.',
  ),
  target: optional(z.string(), 'A table of x and Cp to aim at, such as a `surface.csv`, relative to the case file.'),
  variables: preset(
    countUpTo(MAX_DESIGN_VARIABLES).check(z.gte(2)),
    20,
    'The number of shape variables, on both sides together.',
  ),
  symmetric: optional(
    z.boolean(),
    'Keeps a symmetric section so. Default: on for least drag with no lift, in free air.',
  ),
  cl: optional(
    keep,
    'Holds the lift that the section has at `flow.alpha`, by changing the incidence. `flow.cl` holds any other.',
  ),
  cm: optional(
    z.union([
      keep,
      real,
      z.strictObject({ min: optional(real, 'The least moment.'), max: optional(real, 'The greatest moment.') }),
    ]),
    'The least moment, or its limits. With `keep` its size may not grow.',
  ),
  thickness: optional(
    z.union([z.enum(['keep', 'free']), positive.check(z.lte(1))]),
    'With `keep` the section gets thinner nowhere. A number is the least for its thickest place. Default: `keep`, or `free` with `area` or `target`.',
  ),
  area: optional(
    z.union([keep, positive.check(z.lte(1))]),
    'The least area, in square chords. With `keep`, the section’s own.',
  ),
  points: optional(
    z
      .array(
        z.strictObject({
          mach: optional(positive, 'In place of `flow.mach`.'),
          alpha: optional(real.check(z.gte(-180), z.lte(180)), 'In place of `flow.alpha` and of `flow.cl`.'),
          cl: optional(real, 'In place of `flow.cl`.'),
          reynolds: optional(positive, 'In place of `flow.reynolds`.'),
          height: optional(positive, 'In place of `ground.height`.'),
          weight: preset(positive, 1, 'Its weight in the mean that is minimised.'),
        }),
      )
      .check(z.minLength(1), z.maxLength(MAX_DESIGN_POINTS)),
    'The conditions to design for. Default: that of `flow` alone.',
  ),
  tolerance: preset(
    positive.check(z.lt(1)),
    0.002,
    'The search ends once a few steps together gain less than this share.',
  ),
  maxIterations: preset(count, 200, 'The most steps of the search.'),
});
