import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { clearanceBetween } from '../geometry/clearance.js';
import { type Contour, polygonOf } from '../geometry/element.js';
import type { Point } from '../geometry/point.js';
import { significant } from '../text/numbers.js';

/** Where the ground and a tunnel's walls lie about some bodies, which must touch neither those nor each other. */

/** A smaller gap counts as contact, in chords of the longest body. */
const SMALLEST_GAP = { wall: 0.002, body: 0.0005 };
const SAMPLES_A_SIDE = 250;
/** How far ahead of the bodies a fixed ground begins, unless the case says. */
const FIXED_LEAD = 2;

export interface Confines {
  /** The y of the ground or the floor, and of the ceiling. The quarter chord is at 0. */
  bottom?: number;
  top?: number;
  /** The x from which the ground is at rest. */
  fixedFrom?: number;
  /** How much nearer to the floor or the ceiling the bodies could come. */
  spare: number;
  notes: string[];
}

const describe = (point: Point): string => `(${point.map((value) => value.toFixed(3)).join(', ')})`;

/** `toLayout` takes a point to the axes in which the user placed the bodies. */
export function confine(spec: Case, contours: Contour[], toLayout: (point: Point) => Point): Confines {
  const { ground, tunnel } = spec;
  const longest = Math.max(...contours.map(({ chord }) => chord));
  const outlines = contours.map((contour) => polygonOf(contour, SAMPLES_A_SIDE));
  contours.forEach(({ name }, a) => {
    for (let b = 0; b < a; b++) {
      const { gap, at } = clearanceBetween(outlines[b], outlines[a], SMALLEST_GAP.body * longest);
      if (gap === Infinity) continue;
      refuse(
        spec.bodies ? 'bodies' : 'airfoil',
        `"${contours[b].name}" and "${name}" ${gap > 0 ? 'touch' : 'overlap'} near ${describe(toLayout(at))}`,
        `Move them at least ${significant(SMALLEST_GAP.body * longest)} apart, or join them in one outline`,
      );
    }
  });

  const points = outlines.flatMap((outline, k) => outline.map((at) => ({ at, name: contours[k].name })));
  const [lowest, highest] = [1, -1].map((way) => points.reduce((a, b) => (way * b.at[1] < way * a.at[1] ? b : a)));
  const centre = -(tunnel?.offset ?? 0);
  const bottom = ground
    ? ground.gap
      ? lowest.at[1] - ground.gap
      : -ground.height!
    : tunnel && centre - tunnel.height / 2;
  const top = tunnel && bottom! + tunnel.height;
  const least = SMALLEST_GAP.wall * longest;
  const [under, over] = [lowest.at[1] - (bottom ?? -Infinity), (top ?? Infinity) - highest.at[1]];
  const touching = ({ name, at }: (typeof points)[0], wall: string): string =>
    `"${name}" reaches ${Math.abs(at[1]).toFixed(3)} chords ${at[1] < 0 ? 'below' : 'above'} the quarter chord, and ` +
    `touches the ${wall} near ${describe(toLayout(at))}`;
  if (ground && !(under >= least * (1 - 1e-9))) {
    const fix = ground.gap
      ? `Leave at least ${significant(least)}`
      : `Raise it above ${(least + 0.0005 - lowest.at[1]).toFixed(3)}, reduce the angle of attack, or give ground.gap`;
    refuse(ground.gap ? 'ground.gap' : 'ground.height', touching(lowest, 'ground'), fix);
  }
  if (Math.min(under, over) < least * (1 - 1e-9)) {
    const problem = under < over ? touching(lowest, 'floor') : touching(highest, 'ceiling');
    refuse('tunnel.height', problem, 'Make the tunnel higher, or move the bodies in it');
  }

  const front = points.reduce((most, { at }) => Math.min(most, at[0]), Infinity);
  const whose = contours.length > 1 ? ` under "${lowest.name}"` : '';
  return {
    bottom,
    top,
    fixedFrom: ground?.fixed ? front - (ground.lead ?? FIXED_LEAD) : undefined,
    spare: Math.min(under, over) - least,
    notes: ground
      ? [
          `The gap to the ground is ${significant(under)}${whose}, and the quarter chord is ${significant(-bottom!)} above it.`,
        ]
      : [],
  };
}
