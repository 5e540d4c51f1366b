import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import type { Hinge } from '../geometry/plain-flap.js';
import { pointAt } from '../geometry/point.js';
import type { Body } from '../mesh/bodies.js';
import type { MeshData } from '../mesh/data.js';
import { hingeOf } from '../motion/flap.js';
import type { Configuration } from './configuration.js';

const DEFAULT_HINGE = 0.75;

/**
 * The hinge that a body was meshed with, or else the one that `flap` gives to the first monitored body. With `needed`,
 * any other body has the usual one.
 */
export function hingeOfBody(
  { flap }: Case,
  { parts = [], axes, monitored }: Configuration,
  mesh: MeshData,
  body: Body,
  needed = false,
): Hinge | undefined {
  const part = parts.find(({ name }) => body.names.includes(name));
  if (part?.hinge || !(needed || (flap && body === monitored[0]))) return part?.hinge;
  const outline = Array.from(body.nodes, (node) => pointAt(mesh.nodes, node));
  const station = flap?.hinge ?? DEFAULT_HINGE;
  return (
    (part && parts.length > 1 ? hingeOf(outline, part.axes, station * part.chord) : hingeOf(outline, axes, station)) ??
    refuse(
      'flap.hinge',
      `the body ends before ${station} chords`,
      'Give a place between its leading and trailing edges',
    )
  );
}
