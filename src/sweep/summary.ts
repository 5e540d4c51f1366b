import { dragDivergenceMach, type PolarPoint, type PolarSummary, summarisePolar } from '../observe/polar.js';
import { loadText, numberText } from '../output/report/wording.js';
import { alphaOf, type Curve, curvesAlong, type Grid, hasDrag, machAxis, polarsOf } from './curves.js';
import { isSolved, type Row } from './table.js';

/** What one curve of a sweep shows: a polar, or a drag rise. */
export interface CurveSummary extends PolarSummary {
  /** The values of the other varied keys. */
  settings: Record<string, unknown>;
  /** Where dCD/dM reaches 0.1. */
  dragDivergenceMach?: number;
}

function polarPoint(row: Row): PolarPoint {
  const { cl = NaN, cd = NaN, cm = NaN } = isSolved(row) ? row : {};
  return { alpha: alphaOf(row), cl, cd: hasDrag(row) ? cd : NaN, cm };
}

/** Neither the mean loads of a moving body nor the last ones of an unsteady flow make a polar. */
export const isSteadyCurve = (curve: Curve): boolean => curve.case?.time.integrator === 'steady';

/** One entry for each curve that supports any figure. */
export function summarise(grid: Grid): CurveSummary[] {
  const polars = polarsOf(grid)
    .filter(isSteadyCurve)
    .map(({ settings, rows }) => ({ settings, ...summarisePolar(rows.map(polarPoint)) }));
  const mach = machAxis(grid.axes);
  const rises = curvesAlong(grid, mach)
    .filter(isSteadyCurve)
    .map(({ settings, rows }) => {
      const points = rows.map((row) => ({
        mach: Number(row.values[grid.axes.indexOf(mach!)]),
        cd: isSolved(row) ? row.cd! : NaN,
      }));
      return { settings, dragDivergenceMach: dragDivergenceMach(points) };
    });
  return [...polars, ...rises].filter((summary) => figuresOf(summary).length > 0);
}

const degrees = (angle: number): string => `${numberText(Number(angle.toFixed(2)))}°`;

/** The figures of a summary for people: a name, a value and where it lies. */
export function figuresOf(summary: CurveSummary): [name: string, value: string, remark: string][] {
  const { liftSlope, zeroLiftAngle, maxLift, minDrag, maxLiftOverDrag: best, dragDivergenceMach: mach } = summary;
  const at = ({ alpha, cl }: Pick<PolarPoint, 'alpha' | 'cl'>): string =>
    `at ${degrees(alpha)}, CL ${numberText(Number(cl.toFixed(3)))}`;
  const figures: (false | undefined | [string, string, string])[] = [
    liftSlope !== undefined && ['Lift slope', numberText(liftSlope), 'per degree'],
    zeroLiftAngle !== undefined && ['Zero-lift angle', degrees(zeroLiftAngle), ''],
    maxLift && ['Greatest lift', numberText(maxLift.cl), `at ${degrees(maxLift.alpha)}`],
    minDrag && ['Least drag', loadText('cd', minDrag.cd), at(minDrag)],
    best && ['Best lift over drag', best.ratio.toFixed(1), at(best)],
    mach !== undefined && ['Drag divergence', `Mach ${mach.toFixed(3)}`, 'where dCD/dM is 0.1'],
  ];
  return figures.filter((figure) => !!figure);
}
