import { distance, type Point, radians } from '../../geometry/point.js';
import { heading, turn } from '../../geometry/polygon.js';
import { noseIndex, panelFlow } from '../panel.js';
import { type BodyFacts, type Check, type Checks, isBluff, roughly } from './facts.js';

/** How far an inviscid lift may lie from the estimate: a share of that, and a floor for small lifts. */
const INVISCID = { share: 0.025, floor: 0.01 };
/** The least and most of the inviscid lift that an attached turbulent flow keeps, give or take the floor. */
const VISCOUS = { least: 0.6, most: 1.05, floor: 0.1 };
/** A tail that is blunter than this has no edge to fix the circulation. */
const WIDEST_WEDGE = radians(90);
/** Beyond this share of the chord, closing a base changes the lift too much for the estimate to hold. */
const THICKEST_BASE = 0.05;

/** The outline with its surfaces sheared together, about its mean line. */
function withSharpEdge({ outline, chord }: BodyFacts): Point[] {
  const [upper, lower] = [outline[0], outline[outline.length - 1]];
  const nose = noseIndex(outline);
  return outline.map(([x, y], k) => {
    const share = ((k < nose ? 0.5 : -0.5) * distance([x, y], outline[nose])) / chord;
    return [x + share * (lower[0] - upper[0]), y + share * (lower[1] - upper[1])];
  });
}

/** The lift of the potential flow by Karman and Tsien's rule. Its gap from Prandtl and Glauert's gauges its error. */
function potentialLift(body: BodyFacts, direction: Point, mach: number): { cl: number; error: number } {
  const { cp, lift, cl } = panelFlow(withSharpEdge(body), direction);
  const beta = Math.sqrt(1 - mach * mach);
  const gain = (value: number): number => value / (beta + (mach * mach * value) / (2 + 2 * beta)) - value / beta;
  // The rule is singular at suctions far beyond the sonic one, which a sharp nose has on a few panels.
  const nonlinear = cp.reduce((sum, value, k) => sum + lift[k] * gain(Math.max(value, -1 / (mach * mach))), 0);
  return { cl: cl / beta + nonlinear, error: Math.abs(nonlinear) };
}

function hasTrailingEdge(body: BodyFacts): boolean {
  const { outline, base, chord } = body;
  const wedge = turn(heading(outline[1], outline[0]), heading(outline.at(-2)!, outline.at(-1)!));
  return !isBluff(body) && Math.abs(wedge) < WIDEST_WEDGE && base < THICKEST_BASE * chord;
}

const implausibleLift: Check = ({ body, steady, succeeded, inviscid, turbulent, direction, mach, peakMach, cl }) => {
  if (!body?.alone || !body.inFreeAir || !steady || !succeeded || peakMach >= 1) return;
  if (!hasTrailingEdge(body)) {
    return (
      inviscid &&
      !isBluff(body) &&
      Math.abs(cl) > INVISCID.floor &&
      'The body has no sharp trailing edge to fix its circulation, so its inviscid lift is set by the mesh. ' +
        'Give flow.reynolds, or sharpen the edge.'
    );
  }
  const estimate = potentialLift(body, direction, mach);
  const size = Math.abs(estimate.cl);
  const excess = (cl - estimate.cl) * Math.sign(estimate.cl);
  const finding = `CL is ${cl.toFixed(3)}, where potential flow round this section gives ${estimate.cl.toFixed(3)}.`;
  if (inviscid) {
    return (
      Math.abs(excess) > Math.max(INVISCID.share * size, INVISCID.floor) + estimate.error &&
      `${finding} The gap of ${roughly(Math.abs(excess))} is the error of the mesh, at the nose or the trailing edge. ` +
        'Raise mesh.cells or refine the mesh, and check the points at both edges.'
    );
  }
  if (excess > (VISCOUS.most - 1) * size + VISCOUS.floor + estimate.error) {
    return `${finding} Viscosity does not add so much lift. Refine the mesh, and check the trailing edge.`;
  }
  return (
    turbulent &&
    excess < (VISCOUS.least - 1) * size - VISCOUS.floor &&
    `${finding} An attached flow loses far less, so the section has stalled or the mesh is too coarse. Look at the ` +
      'points of separation, and refine the mesh.'
  );
};

export const LIFT_CHECKS: Checks = { 'implausible-lift': implausibleLift };
