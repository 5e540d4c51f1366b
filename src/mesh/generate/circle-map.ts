import { between, distance, type Point, radians } from '../../geometry/point.js';
import { heading, turn } from '../../geometry/polygon.js';
import { noseFocus, sectionFocus, trailingWedge, type Section } from '../../geometry/section.js';

/**
 * The Karman-Trefftz map, which opens a section into a near-circle, followed by a logarithm, which unrolls that into a
 * nearly straight line. Both keep angles, so a grid that is orthogonal over the line is orthogonal round the section.
 * The unrolled coordinates are the clockwise angle, from 0 at the trailing edge to 2 pi, and the log of the radius.
 */
export interface CircleMap {
  /** The images of points that follow one another round the section, with the nose at index `nose`. */
  unroll(outline: Point[], nose: number): Point[];
  /** Maps x, y pairs of the unrolled plane back, in place. */
  rollUp(nodes: Float64Array): void;
  /** The log radius of a large circle round the section. */
  logRadius(radius: number): number;
  /** Whether the trailing edge is a corner that the map flattens. */
  opensCorner: boolean;
}

/** A closed trailing edge with a wider angle than this is treated as round. */
const WIDEST_WEDGE = radians(100);

/** The map's singular point at the rear: on a sharp edge, and just inside any other. */
function rearPole(section: Section): { tail: Point; power: number } {
  const { at, base } = section;
  const { direction, angle } = trailingWedge(section);
  if (base > 0) {
    const [x, y] = between(at(-1), at(1), 0.5);
    const depth = 0.4 * base;
    return { tail: [x - depth * Math.cos(direction), y - depth * Math.sin(direction)], power: 2 };
  }
  if (angle > WIDEST_WEDGE) return { tail: noseFocus(at(0.9), at(1), at(-0.9)), power: 2 };
  return { tail: at(1), power: 2 - Math.max(angle, 0) / Math.PI };
}

export function circleMap(section: Section): CircleMap {
  const focus = sectionFocus(section);
  const { tail, power } = rearPole(section);

  // (zeta - 1) / (zeta + 1) = ((z - tail) / (z - focus)) ^ (1 / power), on the branch that is continuous from the nose.
  const unroll = (outline: Point[], nose: number): Point[] => {
    const image = new Array<Point>(outline.length);
    for (const way of [-1, 1]) {
      let argument = 0;
      let angle = Math.PI;
      for (let i = nose; i >= 0 && i < outline.length; i += way) {
        const z = outline[i];
        argument += turn(argument, heading(tail, z) - heading(focus, z));
        const ratio = distance(tail, z) / distance(focus, z);
        const modulus = ratio < 1e-13 ? 0 : ratio ** (1 / power);
        const re = modulus * Math.cos(argument / power);
        const im = modulus * Math.sin(argument / power);
        angle += turn(angle, -Math.atan2(2 * im, 1 - modulus * modulus));
        image[i] = [angle, Math.log(((1 + re) ** 2 + im * im) / ((1 - re) ** 2 + im * im)) / 2];
      }
    }
    return image;
  };

  return {
    unroll,
    opensCorner: distance(tail, section.at(1)) === 0,
    rollUp: (nodes) => rollUp(nodes, focus, tail, power),
    logRadius: (radius) => Math.log((2 * power * radius) / distance(focus, tail)),
  };
}

function rollUp(nodes: Float64Array, focus: Point, tail: Point, power: number): void {
  const [focusX, focusY] = focus;
  const chordX = tail[0] - focusX;
  const chordY = tail[1] - focusY;
  for (let k = 0; k < nodes.length; k += 2) {
    const radius = Math.exp(nodes[k + 1]);
    const xi = radius * Math.cos(nodes[k]);
    const eta = -radius * Math.sin(nodes[k]);
    const modulus = (((xi - 1) * (xi - 1) + eta * eta) / ((xi + 1) * (xi + 1) + eta * eta)) ** (power / 2);
    const argument = power * Math.atan2(2 * eta, radius * radius - 1);
    // z = focus + chord / (1 - q), where q has that modulus and argument.
    const re = 1 - modulus * Math.cos(argument);
    const im = -modulus * Math.sin(argument);
    const norm = re * re + im * im;
    nodes[k] = focusX + (chordX * re + chordY * im) / norm;
    nodes[k + 1] = focusY + (chordY * re - chordX * im) / norm;
  }
}
