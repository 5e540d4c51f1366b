import { sequence } from '../compute/records.js';
import { inner } from '../compute/vectors.js';
import type { Point } from './point.js';
import { enclosedArea } from './polygon.js';
import { leastOf } from './search.js';
import type { Section } from './section.js';
import { cubicSpline } from './spline.js';

/** 1 on the upper side and -1 on the lower. */
export type SideSign = 1 | -1;

/** The points on each side of a written outline. */
const WRITTEN_POINTS = 200;
/** On a cambered nose the foremost point's parameter is not 0, but it is within this. */
const NOSE_REACH = 0.3;

/** The clamped B-splines of some degree, on `count - degree` equal intervals from 0 to 1, by de Boor's recurrence. */
function bSplines(count: number, degree: number, at: number): number[] {
  const knot = (k: number): number => Math.min(Math.max((k - degree) / (count - degree), 0), 1);
  const interval = Math.min(degree + Math.floor(at * (count - degree)), count - 1);
  let values = sequence(count + degree, (k) => Number(k === interval));
  for (let order = 1; order <= degree; order++) {
    const rising = (k: number): number => (values[k] ? (at - knot(k)) / (knot(k + order) - knot(k)) : 0);
    values = sequence(values.length - 1, (k) => rising(k) * values[k] + (1 - rising(k + 1)) * values[k + 1]);
  }
  return values;
}

/**
 * Smooth changes to a section. Each variable moves one side outwards, along y, by its value in chords times a cubic
 * B-spline in the angle theta of x = (1 - cos theta) / 2, and times cos(theta / 2). So they crowd towards both edges, which
 * stay in place; a round nose stays round, and a wedge a wedge. The upper side's come first, each side's from the nose back.
 * If they are `symmetric`, each moves both sides.
 */
export class ShapeVariables {
  readonly nose: Point;
  private readonly noseParameter: number;
  private readonly length: number;
  private readonly heights: ((theta: number) => number)[];

  constructor(
    readonly section: Section,
    readonly count: number,
    readonly symmetric: boolean,
  ) {
    this.noseParameter = section.symmetric ? 0 : leastOf((t) => section.at(t)[0], -NOSE_REACH, NOSE_REACH);
    this.nose = section.at(this.noseParameter);
    this.length = Math.min(section.at(-1)[0], section.at(1)[0]) - this.nose[0];
    this.heights = ([1, -1] as const).map((side) => {
      const points = this.baseSide(side).filter(
        ([x], k, all) => k === 0 || this.angleAt(x) > this.angleAt(all[k - 1][0]),
      );
      return cubicSpline(
        points.map(([x]) => this.angleAt(x)),
        points.map(([, y]) => y),
      );
    });
  }

  placeAt(theta: number): number {
    return this.nose[0] + this.length * Math.sin(theta / 2) ** 2;
  }

  /** How far a unit of each variable raises one side at some x. */
  rise(side: SideSign, x: number): number[] {
    const upper = this.symmetric ? this.count : Math.ceil(this.count / 2);
    const [first, own] = side > 0 || this.symmetric ? [0, upper] : [upper, this.count - upper];
    const theta = this.angleAt(x);
    // The first spline would move the nose, and the last would round the trailing edge.
    const splines = bSplines(own + 2, Math.min(own + 1, 3), theta / Math.PI).slice(1, -1);
    return sequence(this.count, (k) => side * Math.cos(theta / 2) * (splines[k - first] ?? 0));
  }

  /** The y of one side of the section as given. */
  heightAt(side: SideSign, x: number): number {
    return this.heights[side > 0 ? 0 : 1](this.angleAt(x));
  }

  /** The thickness along y at some x: that of the section as given, and what a unit of each variable adds. */
  thicknessAt(x: number): { given: number; gradient: number[] } {
    const [given, below] = [this.heightAt(1, x) - this.heightAt(-1, x), this.rise(-1, x)];
    return { given, gradient: this.rise(1, x).map((rise, k) => rise - below[k]) };
  }

  /** From the upper trailing edge round the nose to the lower one. */
  outline(variables: number[]): Point[] {
    const [upper, lower] = ([1, -1] as const).map((side) =>
      this.baseSide(side).map(([x, y]): Point => [x, y + inner(this.rise(side, x), variables)]),
    );
    const mirrored = this.symmetric ? upper.map(([x, y]): Point => [x, -y]) : lower;
    return [...upper.reverse(), ...mirrored.slice(1)];
  }

  area(variables: number[]): number {
    return enclosedArea(this.outline(variables));
  }

  private angleAt(x: number): number {
    return 2 * Math.asin(Math.sqrt(Math.min(Math.max((x - this.nose[0]) / this.length, 0), 1)));
  }

  private baseSide(side: SideSign): Point[] {
    const from = this.noseParameter;
    return sequence(WRITTEN_POINTS + 1, (k) => this.section.at(from + ((side - from) * k) / WRITTEN_POINTS));
  }
}

/** A coordinate file in Selig's order. */
export function coordinateFile(name: string, outline: Point[]): string {
  const number = (value: number): string => (Math.abs(value) < 5e-13 ? 0 : value).toFixed(12).padStart(16);
  return [name, ...outline.map((point) => point.map(number).join('')), ''].join('\n');
}
