import { group } from 'd3-array';
import manifest from '../../package.json' with { type: 'json' };
import type { Case } from '../case/schema.js';
import { beginsLaminar, isTurbulent } from '../case/traits.js';
import { sharedProvenance, subject } from '../output/report/wording.js';
import { ncritOf } from '../setup/transition.js';
import { counted, significant } from '../text/numbers.js';
import { alphaOf, type Curve, type Grid, polarsOf, settingsLabel } from './curves.js';
import { isSteadyCurve } from './summary.js';
import { isSolved, type Row } from './table.js';

/** Polars in the layouts that wing and rotor tools read. Neither can mark a point as failed, so those are left out. */

/** The readers are old programs, that know only ASCII. */
const ascii = (text: string): string =>
  text
    .replaceAll(' · ', ', ')
    .replaceAll('α', 'alpha')
    .replaceAll('−', '-')
    .replaceAll('°', ' deg')
    .replace(/[^ -~]/g, '?');

/** Fortran's F format. A value that fills its field gives up decimals, so that it stays apart from the one before. */
function fixed(value: number, width: number, decimals: number): string {
  const text = value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '');
  return text.length < width || decimals === 0 ? text.padStart(width) : fixed(value, width, decimals - 1);
}

/** In rising order of their angles, no two of which are the same. */
function solvedRows({ rows }: Curve): Row[] {
  const sorted = rows.filter(isSolved).sort((a, b) => alphaOf(a) - alphaOf(b));
  return sorted.filter((row, i) => i === 0 || alphaOf(row) - alphaOf(sorted[i - 1]) >= 1e-3);
}

/** The place at which transition is forced: the nose for a fully turbulent flow, and the tail where nothing forces it. */
function forcedTransition({ flow }: Case, side: 'upper' | 'lower'): number {
  return flow.trip?.[side] ?? (isTurbulent(flow) && !beginsLaminar(flow) ? 0 : 1);
}

const SIDES = ['upper', 'lower'] as const;

/** XFOIL's saved polar. Its CDp is the pressure drag. */
function xfoilPolar(curve: Curve): string {
  const spec = curve.case!;
  const { mach, reynolds = 0 } = spec.flow;
  const [top, bottom] = SIDES.map((side) => fixed(forcedTransition(spec, side), 8, 3));
  const ncrit = fixed(ncritOf(spec.flow), 8, 3);
  const row = (point: Row): string =>
    fixed(alphaOf(point), 8, 3) +
    fixed(point.cl!, 9, 4) +
    fixed(point.cd!, 10, 5) +
    fixed(point.cdPressure ?? point.cd!, 10, 5) +
    fixed(point.cm!, 9, 4) +
    SIDES.map((side) => fixed(point.transition?.[side] ?? forcedTransition(spec, side), 9, 4)).join('');
  return [
    '',
    `       kinefoil      Version ${manifest.version.replace(/\.\d+$/, '')}`,
    '',
    ` Calculated polar for: ${ascii(subject(spec))}`,
    '',
    ' 1 1 Reynolds number fixed          Mach number fixed',
    '',
    ` xtrf =${top} (top)     ${bottom} (bottom)`,
    ` Mach =${fixed(mach, 8, 3)}     Re =${fixed(reynolds / 1e6, 10, 3)} e 6     Ncrit =${ncrit}${ncrit.slice(1)}`,
    '',
    '   alpha    CL        CD       CDp       CM     Top_Xtr  Bot_Xtr',
    '  ------ -------- --------- --------- -------- -------- --------',
    ...solvedRows(curve).map(row),
    '',
  ].join('\n');
}

const entry = (value: string | number, name: string, remark: string): string =>
  `${String(value).padEnd(12)} ${name.padEnd(12)} ! ${remark}`;

/** A comment for each kind of warning, with the angles that drew it. */
function doubtsOf(rows: Row[]): string[] {
  const raised = rows.flatMap((row) => Object.keys(row.review ?? {}).map((kind) => ({ kind, row })));
  return [...group(raised, ({ kind }) => kind)].map(([kind, own]) => {
    const [first, last] = [own[0], own.at(-1)!].map(({ row }) => significant(alphaOf(row)));
    const span = own.length > 1 ? `from ${first} to ${last}` : `at ${first}`;
    return `! Warning of ${kind} in ${counted(own.length, 'row')}, ${span} degrees`;
  });
}

function aerodynTable(curve: Curve): string[] {
  const { reynolds } = curve.case!.flow;
  const rows = solvedRows(curve);
  return [
    reynolds
      ? entry(reynolds / 1e6, 'Re', 'the Reynolds number, in millions')
      : entry(1, 'Re', 'only a placeholder: the flow is inviscid, and its drag has no friction'),
    entry(0, 'UserProp', 'the control setting'),
    entry('False', 'InclUAdata', 'no constants of unsteady aerodynamics are given'),
    entry(rows.length, 'NumAlf', 'the rows below'),
    ...doubtsOf(rows),
    '!    alpha        Cl         Cd        Cm',
    ...rows.map(
      (row) => fixed(alphaOf(row), 10, 3) + fixed(row.cl!, 10, 5) + fixed(row.cd!, 11, 6) + fixed(row.cm!, 10, 5),
    ),
  ];
}

/** An airfoil file of OpenFAST's AeroDyn, with a table for each Reynolds number. */
function aerodynFile(curves: Curve[]): string {
  const tables = curves.toSorted((a, b) => Number(a.case!.flow.reynolds) - Number(b.case!.flow.reynolds));
  return [
    `! AeroDyn airfoil tables from kinefoil ${manifest.version}`,
    `! ${ascii(sharedProvenance(curves.flatMap(solvedRows).map((row) => row.case!)))}`,
    '! Only the computed angles are here. AeroDyn warns of that, and beyond them it holds the loads of the end rows.',
    '! For a blade that stalls or parks, first correct the tables for its rotation and extend them to 180 degrees,',
    '! as AirfoilPrep does. Both steps depend on the blade.',
    entry('"DEFAULT"', 'InterpOrd', 'the order of interpolation'),
    entry(1, 'NonDimArea', 'not used'),
    entry(0, 'NumCoords', 'no coordinates are given'),
    entry('"unused"', 'BL_file', 'no boundary layer is given'),
    entry(tables.length, 'NumTabs', 'the tables below'),
    ...tables.flatMap(aerodynTable),
    '',
  ].join('\n');
}

/** `polar.pol` and `aerodyn.dat`. Where there are several, each is named for its settings. */
export function polarFiles(grid: Grid): Record<string, string> {
  const files: Record<string, string> = {};
  const add = (stem: string, label: string, extension: string, text: string): void => {
    let name = [
      stem,
      ...(ascii(label)
        .toLowerCase()
        .match(/[a-z0-9.-]+/g) ?? []),
    ]
      .join('-')
      .slice(0, 100);
    while (`${name}.${extension}` in files) name += '_';
    files[`${name}.${extension}`] = text;
  };
  const all = polarsOf(grid);
  const polars = all.filter(isSteadyCurve);
  for (const curve of polars) add('polar', all.length > 1 ? curve.label : '', 'pol', xfoilPolar(curve));
  const rotorLabel = ({ settings }: Curve): string =>
    settingsLabel(
      Object.fromEntries(Object.entries(settings).filter(([key, value]) => key !== 'flow.reynolds' || !value)),
    );
  const several = new Set(all.map(rotorLabel)).size > 1;
  for (const [label, curves] of group(polars, rotorLabel))
    add('aerodyn', several ? label : '', 'dat', aerodynFile(curves));
  return files;
}
