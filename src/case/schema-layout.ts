import * as z from 'zod/mini';
import { flapSine, pitchSine, plungeSine } from './schema-motion.js';
import { optional, point, positive, preset, real, required } from './schema-parts.js';

/** The keys that place and move bodies, flaps and walls. */

export const flap = z.strictObject({
  hinge: preset(positive, 0.75, 'The hinge, in chords behind the leading edge. It lies midway between the surfaces.'),
  angle: optional(real.check(z.gte(-70), z.lte(70)), 'The flap’s setting, in degrees, trailing edge down. Default: 0.'),
});

/** A body's name is part of the names of its files. */
export const BODY_NAME = /^[A-Za-z][\w-]{0,31}$/;

export const body = z.strictObject({
  name: required(z.string(), 'The name of its boundary, its loads and its files.'),
  airfoil: optional(
    z.string(),
    'A NACA code or a coordinate file. Of a file with several outlines, the body takes the one that has its name.',
  ),
  chord: optional(positive, 'Its length. Default: 1 for a NACA code, and as drawn for a file.'),
  nose: optional(point, 'The place of its leading edge. Default: [0, 0] for a NACA code, and as drawn for a file.'),
  shift: optional(point, 'A move from that place.'),
  angle: optional(real.check(z.gte(-180), z.lte(180)), 'A turn about its leading edge, in degrees, nose up.'),
  invert: optional(z.boolean(), 'Turns it upside down, before `angle` and its flap are applied.'),
  flap: optional(flap, 'A plain flap, whose hinge is in the body’s own chords.'),
  motion: optional(
    z.strictObject({
      pitch: optional(pitchSine, 'About an axis that is given in the body’s own chords.'),
      plunge: optional(plungeSine, 'Across the stream, in reference chords.'),
      flap: optional(flapSine, 'About its flap’s hinge.'),
    }),
    'Its own sines, at `motion.reducedFrequency`. They add to any motion of the whole.',
  ),
});

export const ground = z.strictObject({
  height: optional(positive, 'From the quarter chord, at rest, to the ground, in chords.'),
  gap: optional(positive, 'From the lowest point of any body, at rest, to the ground; in place of `height`.'),
  fixed: optional(z.boolean(), 'The ground is at rest, as a tunnel’s floor is. Default: it moves with the stream.'),
  lead: optional(
    positive,
    'How far ahead of the bodies a fixed ground’s boundary layer starts, in chords. Default: 2.',
  ),
});

export const tunnel = z.strictObject({
  height: required(positive, 'From the floor, or the ground, to the ceiling, in chords.'),
  offset: optional(real, 'The height of the quarter chord above the centre line. Default: 0.'),
});
