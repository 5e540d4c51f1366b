import { significant } from '../text/numbers.js';
import { type Coordinates, readCoordinates } from './coordinates.js';
import { sectionFromPoints, tapered } from './fit-section.js';
import type { Section } from './section.js';
import { smoothed } from './smooth.js';
import { withoutCrowdedPoints, withSquareBase } from './trailing-edge.js';

export interface SectionFile {
  section: Section;
  /** Every change to the file's points, and the reasons to think that they are not what the user meant. */
  notes: string[];
  warnings: string[];
}

/** From this thickness a base has a drag of its own that matters, and tapering it changes the pressure well ahead. */
const THICK_BASE = 0.008;
/** Rounding to a coarser step than this, in chords, shows in the lift. */
const COARSE_ROUNDING = 5e-4;
/** At 1 % of the chord from its tip, a round end has half of its thickness at 4 %; a wedge a quarter, and a flat end all. */
const ENDS = { near: 0.01, far: 0.04, round: 0.42, pointed: 0.33, flat: 0.8, samples: 200 };

const BACKWARDS =
  'The section is pointed or flat at its front and round at its rear, so it seems to be stored backwards: the stream runs ' +
  'along +x. Unless reversed flow is meant, replace each x by 1 - x.';

/** Whether the front is a wedge or a base and the rear is a nose. */
function isBackwards({ at, base }: Section): boolean {
  const sides = [-1, 1].map((sign) =>
    Array.from({ length: ENDS.samples + 1 }, (_, k) => at((sign * k) / ENDS.samples)),
  );
  const thickness = (x: number): number => {
    const [lower, upper] = sides.map((side) => {
      const after = Math.max(
        side.findIndex((point) => point[0] > x),
        1,
      );
      const [[x0, y0], [x1, y1]] = [side[after - 1], side[after]];
      return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    });
    return upper - lower;
  };
  const [front, rear] = [at(0)[0], Math.min(at(-1)[0], at(1)[0])];
  const [frontNear, frontFar] = [thickness(front + ENDS.near), thickness(front + ENDS.far)];
  const [rearNear, rearFar] = [thickness(rear - ENDS.near), thickness(rear - ENDS.far)];
  const roundRear = rearNear - base > ENDS.round * (rearFar - base) && base < rearNear / 2;
  const flatFront = frontNear > ENDS.flat * frontFar && rearNear < ENDS.flat * rearFar;
  return roundRear && (flatFront || frontNear < ENDS.pointed * frontFar || frontFar < rearFar / 2);
}

/** `sharpen` is for a flow that needs an edge to fix its circulation. */
export interface Finish {
  smooth?: boolean;
  sharpen?: boolean;
}

/** The section that a coordinate file means. */
export const readSection = (bytes: Uint8Array, file: string, finish: Finish): SectionFile =>
  sectionOf(readCoordinates(bytes, file), finish);

export function sectionOf(coordinates: Coordinates, { smooth, sharpen }: Finish): SectionFile {
  const { name, points: listed, rounding, open } = coordinates;
  const notes = [...coordinates.notes];
  const warnings: string[] = [];
  let points = withoutCrowdedPoints(listed, rounding, notes);
  const step = significant(rounding, 2);
  if (smooth && rounding > 0) {
    points = smoothed(points, rounding);
    notes.push(`The points are smoothed: no coordinate moves by more than its rounding, ${step / 2} chords.`);
  } else if (smooth) notes.push('The points show no rounding, so mesh.smooth leaves them as they are.');
  else if (rounding > COARSE_ROUNDING && points.length > 20) {
    warnings.push(
      `The coordinates are rounded to ${step} chords, which ripples the pressure and can move the lift by a per cent ` +
        'or two. Give more digits, or set mesh.smooth to true.',
    );
  }

  const section = sectionFromPoints(name, withSquareBase(points, open, notes), notes);
  if (isBackwards(section)) warnings.push(BACKWARDS);
  const sharp = sharpen && section.base > 0 ? tapered(section) : undefined;
  if (sharp) {
    const [base, from] = [section.base, sharp.from].map((length) => significant(length, 3));
    notes.push(`The base, ${base} thick, is tapered to a sharp edge from x = ${from}, since the flow is inviscid.`);
    if (section.base >= THICK_BASE) {
      warnings.push(
        `An inviscid flow round a base ${base} thick gives only spurious drag, so the base is tapered away. Its real ` +
          `drag is missing, the lift is low by about ${Math.round(100 * section.base)} %, and the pressure behind ` +
          `x = ${from} is not that of the section. Give flow.reynolds to keep the base.`,
      );
    }
  }
  return { section: sharp?.section ?? section, notes, warnings };
}
