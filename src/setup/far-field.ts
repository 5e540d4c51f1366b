import type { BoundVortex } from '../boundary/vortex.js';
import type { Case } from '../case/schema.js';
import { distance, type Point, pointAt } from '../geometry/point.js';
import { range } from '../geometry/traverses.js';
import { chordLine } from '../mesh/bodies.js';
import { type BoundaryKind, OPEN_KINDS } from '../mesh/data.js';
import { streamwise } from '../observe/loads.js';
import type { GasState } from '../physics/gas.js';
import { significant } from '../text/numbers.js';
import type { Configuration } from './configuration.js';
import { onMirror, PARALLEL } from './guides.js';

/**
 * The distance in chords at which an open boundary takes about 1 % from the lift at low speed, as measured on NACA
 * sections. Up to Mach 0.8 it grows as (1 - M^2)^(-3/2). A ground or a tunnel wall shields an open boundary that is a
 * chord farther away than the wall itself.
 */
const NEAR = { bare: 30, corrected: 1.7, beyondWall: 1, highestMach: 0.8 };

const SHIELDS: BoundaryKind[] = ['ground', 'symmetry', 'periodic'];

const pointsOf = ({ mesh }: Configuration, wanted: (boundary: number) => boolean): Point[] =>
  mesh.boundaries.flatMap(({ edges }, k) => (wanted(k) ? Array.from(edges, (node) => pointAt(mesh.nodes, node)) : []));

const nearest = (points: Point[], to: Point): number => range(points.map((point) => distance(point, to))).least;

/** The quarter chord and the chord of each body whose loads are given, if it is closed or is half of a closed one. */
function extentsOf(configuration: Configuration): { centre: Point; chord: number }[] {
  const { mesh, monitored } = configuration;
  return monitored.flatMap((body) => {
    const ends = [body.nodes[0], body.nodes.at(-1)!];
    if (!body.closed && !ends.every((node) => onMirror(configuration, node))) return [];
    const line = body.closed && chordLine(mesh, body);
    const [a, b] = line ? [line.leadingEdge, line.trailingEdge] : ends.map((node) => pointAt(mesh.nodes, node));
    return [{ centre: [0.75 * a[0] + 0.25 * b[0], 0.75 * a[1] + 0.25 * b[1]], chord: distance(a, b) }];
  });
}

/** Warns of the open boundary that falls most short of the distance that it needs. */
function checkDistance(
  { flow, farfield, mesh: { file } }: Case,
  configuration: Configuration,
  corrected: boolean,
): string[] {
  const { mesh, kinds, bodies } = configuration;
  const extents = extentsOf(configuration);
  const chordsTo = (points: Point[]): number =>
    range(extents.map(({ centre, chord }) => nearest(points, centre) / chord)).least;
  const walls = bodies.flatMap(({ closed, nodes }) =>
    closed ? [] : Array.from(nodes, (node) => pointAt(mesh.nodes, node)),
  );
  const shielded =
    NEAR.beyondWall + chordsTo([...walls, ...pointsOf(configuration, (k) => SHIELDS.includes(kinds[k]))]);
  const growth = (1 - Math.min(flow.mach, NEAR.highestMach) ** 2) ** -1.5;

  const gaps = mesh.boundaries.flatMap(({ name }, k) => {
    if (!OPEN_KINDS.includes(kinds[k])) return [];
    const away = chordsTo(pointsOf(configuration, (boundary) => boundary === k));
    const uncorrected = Math.min(growth * NEAR.bare, Math.max(shielded, NEAR.corrected));
    const needed = corrected && kinds[k] === 'farfield' ? growth * NEAR.corrected : uncorrected;
    return away < needed ? [{ name, kind: kinds[k], away, needed }] : [];
  });
  if (!gaps.length) return [];
  const { name, kind, away, needed } = gaps.reduce((a, b) => (b.away / b.needed < a.away / a.needed ? b : a));
  const cures =
    shielded < Infinity
      ? []
      : [kind !== 'farfield' && 'make it farfield', farfield.vortex === false && 'turn farfield.vortex on'];
  const cure = cures.filter(Boolean).join(' and ');
  return [
    `The far field ("${name}") is ${significant(away, 3)} chords away${cure && ' with no vortex correction'}, which can ` +
      `change the loads by more than 1 %. ${file ? 'Move it out' : 'Raise mesh.radius'} to ${Math.ceil(needed)} chords ` +
      `or more${cure && `, or ${cure}`}.`,
  ];
}

/** Whether the far field is corrected for the body's lift, and what the user should know of it. */
export function planFarField(
  spec: Case,
  configuration: Configuration,
  stream: GasState,
): { vortex?: BoundVortex; notes: string[]; warnings: string[] } {
  const { kinds, monitored, bodies } = configuration;
  const centre = configuration.alongChord(0.25);
  const [cos, sin] = streamwise(stream);
  const height = ([x, y]: Point): number => (y - centre[1]) * cos - (x - centre[0]) * sin;
  const plane = pointsOf(configuration, (k) => kinds[k] === 'ground' || kinds[k] === 'symmetry');
  const level = plane.every((at) => Math.abs(height(at) - height(plane[0])) <= PARALLEL * distance(at, plane[0]));

  const outer = pointsOf(configuration, (k) => kinds[k] === 'farfield');
  const confined = bodies.some(({ closed }) => !closed) || kinds.includes('periodic') || !level;
  const subsonic = spec.flow.mach > 0 && spec.flow.mach < 1;
  const applies = subsonic && monitored[0]?.closed && outer.length > 0 && !confined;
  const corrected = Boolean(applies) && (spec.farfield.vortex ?? true);
  const warnings = subsonic ? checkDistance(spec, configuration, corrected) : [];
  if (!applies && spec.farfield.vortex) {
    warnings.push('farfield.vortex is ignored: it needs a closed body in open, subsonic air.');
  }
  if (!corrected) return { notes: [], warnings };
  return {
    vortex: { centre, mirror: plane.length ? height(plane[0]) : undefined },
    notes: [
      `The far field is ${significant(nearest(outer, centre), 3)} chords away, with the point-vortex correction.`,
    ],
    warnings,
  };
}
