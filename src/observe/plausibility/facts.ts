import type { Point } from '../../geometry/point.js';
import { significant } from '../../text/numbers.js';
import type { Uncertainty } from '../uncertainty.js';

/** What is known of a run before it has a mesh. */
export interface Settings {
  mach: number;
  reynolds?: number;
  turbulent: boolean;
  /** Whether a turbulent flow's layers begin laminar, and whether they find their own transition. */
  transition?: 'tripped' | 'free';
  steady: boolean;
  order: number;
  tolerance: number;
  /** Of a moving body. */
  stepsPerCycle?: number;
  /** Whether the PML has had its time shift turned off. */
  unshiftedPml: boolean;
}

/** The closed body that sets the chord. Lengths are in the chords that the loads are given on. */
export interface BodyFacts {
  /** Counter-clockwise, from the upper trailing edge to the lower one; a sharp edge is both ends. */
  outline: Point[];
  /** Its own length, and its greatest thickness over that. */
  chord: number;
  thickness: number;
  /** The thickness of a blunt trailing edge. */
  base: number;
  /** The largest angle between its chord and the stream, in degrees; in a cycle, if it moves. */
  incidence: number;
  /** Whether it is the only body. */
  alone: boolean;
  /** Whether nothing but a far field that allows for its lift bounds the flow. */
  inFreeAir: boolean;
  /** The longest stretch of one side, over the chord, along which the flow is reversed. A transitional bubble does not count. */
  separated: number;
}

/** What is known of a finished run. */
export interface Facts extends Settings {
  gamma: number;
  /** Of the free stream, in kelvin. */
  temperature: number;
  /** The unit vector along the free stream. */
  direction: Point;
  /** Whether the gas has no viscosity, not even that of a relaxation time. */
  inviscid: boolean;
  succeeded: boolean;
  cl: number;
  cd: number;
  cm: number;
  uncertainty?: Uncertainty;
  cells: number;
  /** The largest Mach number in the flow. */
  peakMach: number;
  hasWall: boolean;
  /** Whether most cells on the walls are thin enough for a boundary layer. */
  layeredMesh: boolean;
  yPlus?: number;
  /** The amplitude of the lift, if the flow is a linear response. */
  linearLift?: number;
  body?: BodyFacts;
  /** The drag of the entropy that the scheme has made; absent where that cannot be told from the rest. */
  entropyDrag?(): number;
}

/** Gives a warning, with its cause and the next step, or nothing if all is well. */
export type Check<Known = Facts> = (facts: Known) => string | false | undefined;

/** By the kinds of their warnings, which docs/warnings.md lists. */
export type Checks<Known = Facts> = Record<string, Check<Known>>;

/** The text of each warning that was raised, by its kind. */
export type Review = Record<string, string>;

/** A body that is thicker than this share of its length is no airfoil. */
const BLUFF = 0.6;

export const isBluff = ({ thickness }: BodyFacts): boolean => thickness > BLUFF;

/** To two significant digits. */
export const roughly = (value: number): string =>
  Math.abs(value) < 1e4 ? String(significant(value, 2)) : significant(value, 2).toExponential();
