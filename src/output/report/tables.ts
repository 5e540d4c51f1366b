import { marches } from '../../case/traits.js';
import type { Result } from '../../drivers/solution.js';
import { type Coefficient, COEFFICIENTS } from '../../observe/loads.js';
import { describeSeparation, layerEvents } from '../../observe/separation.js';
import { counted } from '../../text/numbers.js';
import { LOADS } from './charts.js';
import { designRows } from './design.js';
import { type Cells, table } from './page.js';
import { bandText, capitalised, loadText, numberText } from './wording.js';

function runRows(result: Result): Cells[] {
  const progress: Cells[] =
    result.time === undefined || !marches(result.case)
      ? [
          ['Iterations', result.iterations],
          ['Residual', numberText(result.residual)],
        ]
      : [
          ['Time steps', result.iterations],
          ['Time reached', numberText(result.time)],
        ];
  return [
    ['Angle of attack', `${numberText(result.alpha)}°`],
    ['Cells', result.cells],
    ...progress,
    ['Run time', `${result.seconds.toFixed(2)} s on ${counted(result.threads, 'thread')}`],
  ];
}

function cycleTables({ cycle, case: spec }: Result): string {
  if (!cycle) return '';
  const harmonics = COEFFICIENTS.map((load) => {
    const { mean, amplitude, phase } = cycle[load];
    return [LOADS[load].symbol, loadText(load, mean), loadText(load, amplitude), `${numberText(phase)}°`];
  });
  const { ch, efficiency, stepError } = cycle;
  if (ch) harmonics.push(['Hinge moment', numberText(ch.mean), numberText(ch.amplitude), `${numberText(ch.phase)}°`]);
  const propulsion: Cells[] = [
    ['Thrust and power', `${numberText(cycle.thrust)} and ${numberText(cycle.power)}`],
    ['Propulsive efficiency', numberText(efficiency ?? NaN)],
  ];
  const change =
    cycle.periodicity === undefined ? 'unknown after one cycle' : `${numberText(100 * cycle.periodicity)} %`;
  const marched: Cells[] = [
    ['Period and step', `${numberText(cycle.period)} and ${numberText(cycle.step)}`],
    ['Cycles', cycle.cycles],
    ['Change from one cycle to the next', change],
  ];
  return (
    table('Last cycle', harmonics, ['', 'Mean', 'Amplitude', 'Phase']) +
    table('Motion', [
      ['Reduced frequency, ωc / 2U', cycle.reducedFrequency],
      ...(marches(spec) ? marched : [['Period', numberText(cycle.period)]]),
      ...(cycle.harmonics ? [['Harmonics', cycle.harmonics]] : []),
      ...(stepError
        ? COEFFICIENTS.map((load) => [
            `Error of the ${cycle.harmonics ? 'harmonics left out' : 'time step'} in ${LOADS[load].symbol}`,
            stepError[load].toExponential(0),
          ])
        : []),
      ['Work done by the air in a cycle', numberText(cycle.work)],
      ...(efficiency ? propulsion : []),
    ])
  );
}

function flutterRows({ flutter }: Result): Cells[] {
  if (!flutter) return [];
  const { kind, speedIndex, speed, frequency, reducedFrequency, stableAgain, searchedTo } = flutter;
  if (!kind) return [['Stable up to a speed index of', searchedTo]];
  return [
    [`Speed index of ${kind}`, numberText(speedIndex!)],
    ['U / (b ωα)', numberText(speed!)],
    ['Frequency over the pitch spring’s', numberText(frequency!)],
    ['Reduced frequency', numberText(reducedFrequency!)],
    ...(stableAgain ? [['Stable again from a speed index of', numberText(stableAgain)]] : []),
  ];
}

function errorTable(result: Result): string {
  const study = result.gridConvergence;
  const meshes = (study ?? result.adaptation)?.meshes;
  if (!meshes || !result.extrapolated) return '';
  const row = (name: string, text: (load: Coefficient) => string): Cells => [name, ...COEFFICIENTS.map(text)];
  const rows = [
    ...meshes.map((mesh) => row(`${mesh.cells} cells`, (load) => loadText(load, mesh[load]))),
    row('Extrapolated', (load) => loadText(load, result.extrapolated![load])),
    row('Uncertainty', (load) => bandText(result, load)),
    ...(study ? [row('Sequence', (load) => study[load].verdict.replace('-', ' '))] : []),
  ];
  const heads = ['', ...COEFFICIENTS.map((load) => LOADS[load].symbol)];
  return table(`Error estimate, by the ${study ? 'grid convergence index' : 'adjoint'}`, rows, heads);
}

const VARIABLES = { alpha: 'Angle of attack, degrees', mach: 'Mach number', height: 'Height, chords' };

function derivativeTable({ derivatives }: Result): string {
  if (!derivatives) return '';
  const rows = (Object.keys(derivatives.cl) as (keyof typeof VARIABLES)[]).map((by) => [
    VARIABLES[by],
    ...COEFFICIENTS.map((load) => numberText(derivatives[load][by]!)),
  ]);
  return table('Derivatives', rows, ['By', ...COEFFICIENTS.map((load) => LOADS[load].symbol)]);
}

function bodyTable({ bodies = {}, ch }: Result): string {
  const flapped = Object.values(bodies).some((share) => share.ch !== undefined);
  const rows = Object.entries(bodies).map(([name, share]) => [
    name,
    ...COEFFICIENTS.map((load) => loadText(load, share[load])),
    ...(flapped ? [numberText(share.ch ?? NaN)] : []),
  ]);
  const heads = ['', ...COEFFICIENTS.map((load) => LOADS[load].symbol), ...(flapped ? ['Hinge moment'] : [])];
  return table('Each body', rows, heads) + table('Flap', ch === undefined ? [] : [['Hinge moment', numberText(ch)]]);
}

function viscousRows({ viscous, boundaries }: Result): Cells[] {
  if (!viscous) return [];
  return [
    ['Pressure drag', loadText('cd', viscous.cdPressure)],
    ['Friction drag', loadText('cd', viscous.cdFriction)],
    ['Largest y+', numberText(viscous.yPlus)],
    ...layerEvents(viscous).map((point) => [describeSeparation(point, boundaries), `x / c = ${numberText(point.x)}`]),
  ];
}

/** The numbers of a result, as HTML sections. */
export function tables(result: Result): string {
  const { probes = [], comparisons = [], boundaries } = result;
  return [
    table('Flutter', flutterRows(result)),
    bodyTable(result),
    table('Design', designRows(result), ['', 'Before', 'After']),
    errorTable(result),
    derivativeTable(result),
    cycleTables(result),
    table(
      'Modes of the response',
      (result.response?.modes ?? []).map(({ frequency, damping }) => [numberText(frequency), numberText(damping)]),
      ['Frequency over the pitch spring’s', 'Damping ratio'],
    ),
    table(
      'Drag by its cause',
      Object.entries(result.drag ?? {}).map(([name, part]) => [`${capitalised(name)} drag`, loadText('cd', part)]),
    ),
    table('Viscous flow', viscousRows(result)),
    table(
      'Comparisons',
      comparisons.map(({ file, quantity, points, rms }) => [file, quantity, points, numberText(rms)]),
      ['File', 'Quantity', 'Points', 'RMS difference'],
    ),
    table(
      'Probes',
      probes.map((probe) => [
        probe.name,
        probe.at.join(', '),
        numberText(probe.dominantFrequency ?? NaN),
        numberText(probe.rmsPressure ?? NaN),
      ]),
      ['Name', 'Place', 'Dominant frequency', 'RMS pressure'],
    ),
    table('Run', runRows(result)),
    table(
      'Boundaries',
      boundaries.map(({ name, kind, chosenBy }) => [name, kind, chosenBy]),
      ['Name', 'Kind', 'Chosen by'],
    ),
  ].join('');
}
