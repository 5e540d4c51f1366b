import type { Result, Status } from '../drivers/solution.js';
import { COEFFICIENTS, type Coefficient } from '../observe/loads.js';
import type { Transition } from '../observe/separation.js';
import { shareColumns } from '../observe/shares.js';
import { csv, type Cell } from '../output/csv.js';
import type { Axis } from './grid.js';
import type { Fault } from './point.js';

/** One point of a sweep. It has loads only if its run gave any that mean something. */
export interface Row extends Partial<
  Pick<
    Result,
    | Coefficient
    | 'uncertainty'
    | 'alpha'
    | 'ch'
    | 'bodies'
    | 'cycle'
    | 'response'
    | 'iterations'
    | 'failure'
    | 'warnings'
    | 'review'
    | 'flutter'
    | 'drag'
    | 'case'
  >
> {
  values: unknown[];
  transition?: Transition;
  cdPressure?: number;
  status: Status | Fault['status'] | 'pending';
}

export const isSolved = ({ status }: Row): boolean => ['converged', 'periodic', 'completed'].includes(status);

export function rowOf(values: unknown[], outcome?: Result | Fault): Row {
  if (!outcome) return { values, status: 'pending' };
  const { status, failure } = outcome;
  if (!('cl' in outcome) || status === 'diverged') return { values, status, failure };
  const { cl, cd, cm, ch, bodies, uncertainty, alpha, cycle, response, flutter, iterations, warnings } = outcome;
  return {
    values,
    status,
    failure,
    cl,
    cd,
    cm,
    ch,
    bodies,
    uncertainty,
    cycle,
    response,
    flutter,
    iterations,
    warnings,
    review: outcome.review,
    transition: outcome.viscous?.transition,
    cdPressure: outcome.viscous?.cdPressure,
    drag: outcome.drag,
    case: outcome.case,
    ...(outcome.case.flow.cl !== undefined && { alpha }),
  };
}

export const valueText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** As in "stall wide-band". */
export const warningKinds = ({ review = {} }: Row): string => Object.keys(review).join(' ');

/** The varied keys, the loads and the status, and then whichever of the further results any point has. */
export function sweepCsv(axes: Axis[], rows: Row[]): string {
  type Column = [heading: string, cell: (row: Row) => Cell];
  const columns: Column[] = [
    ...axes.map(({ key }, i): Column => [
      key,
      ({ values }) => (typeof values[i] === 'number' ? values[i] : valueText(values[i])),
    ]),
    ...COEFFICIENTS.map((load): Column => [load, (row) => row[load] ?? undefined]),
    ['status', (row) => row.status],
  ];
  if (rows.some(({ alpha }) => alpha !== undefined)) columns.push(['alpha', (row) => row.alpha]);
  for (const load of rows.some(({ cycle }) => cycle) ? COEFFICIENTS : []) {
    columns.push(
      [`${load}Amplitude`, (row) => row.cycle?.[load].amplitude],
      [`${load}Phase`, (row) => row.cycle?.[load].phase],
    );
  }
  for (const load of rows.some(({ uncertainty }) => uncertainty) ? COEFFICIENTS : []) {
    columns.push([`${load}Uncertainty`, (row) => row.uncertainty?.[load]]);
  }
  if (rows.some(({ response }) => response)) {
    columns.push(['damping', (row) => row.response?.damping], ['frequency', (row) => row.response?.frequency]);
  }
  if (rows.some(({ transition }) => transition)) {
    columns.push(
      ['transitionUpper', (row) => row.transition?.upper],
      ['transitionLower', (row) => row.transition?.lower],
    );
  }
  if (rows.some(({ ch }) => ch !== undefined)) columns.push(['ch', (row) => row.ch]);
  for (const name of new Set(rows.flatMap(({ bodies }) => Object.keys(shareColumns(bodies))))) {
    columns.push([name, (row) => shareColumns(row.bodies)[name]]);
  }
  if (rows.some(({ flutter }) => flutter)) {
    columns.push(
      ['flutterSpeedIndex', (row) => row.flutter?.speedIndex],
      ['flutterFrequency', (row) => row.flutter?.frequency],
      ['stableAgain', (row) => row.flutter?.stableAgain],
    );
  }
  if (rows.some(warningKinds)) columns.push(['warnings', warningKinds]);
  return csv([columns.map(([heading]) => heading), ...rows.map((row) => columns.map(([, cell]) => cell(row)))]);
}
