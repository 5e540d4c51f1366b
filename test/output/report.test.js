import { expect, test } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { gridConvergence } from '../../src/observe/gci.js';
import { figures, report } from '../../src/output/report.js';
import { loopChart, pressureChart } from '../../src/output/report/charts.js';
import { bandText, conditions, instant, provenance } from '../../src/output/report/wording.js';
import { sampleSolution } from './joukowski.js';

const time = Array.from({ length: 17 }, (_, step) => (step * Math.PI) / 4);
const wave = time.map((instant) => Math.sin(instant));
const history = { time, alpha: wave, h: wave, cl: wave, cd: wave, cm: wave };
const moving = (motion) =>
  resolveCase({ airfoil: 'naca0012', flow: { mach: 0.5 }, motion: { reducedFrequency: 0.5, ...motion } });

test('the report stands alone, with the loads, the case, and each figure to save', () => {
  const solution = sampleSolution({ warnings: ['The far field is near'] });
  const drawn = figures(solution);
  expect(Object.keys(drawn)).toEqual(['field.svg', 'cp.svg', 'convergence.svg']);
  const page = report(solution);
  for (const text of ['0.4123', '0.00123', '−0.0045', 'NACA 0012', 'The far field is near', '&quot;mach&quot;: 0.3']) {
    expect(page).toContain(text);
  }
  expect(page).not.toMatch(/<script|(src|href)="(?!data:)|do not use/);
  const links = [...page.matchAll(/download="([^"]+)" href="[^,]+,([^"]+)"/g)];
  expect(Object.fromEntries(links.map(([, name, data]) => [name, Buffer.from(data, 'base64').toString()]))).toEqual(
    drawn,
  );
});

test.each(['stalled', 'diverged'])('a run that %s says so on the page, by each load and on each figure', (status) => {
  const solution = sampleSolution({ status, failure: 'Try a finer mesh', cd: NaN });
  const page = report(solution);
  expect(page).toContain(`The run ${status}: do not use the numbers`);
  expect(page).toContain('Try a finer mesh');
  expect(page.split(`not valid: the run ${status}`)).toHaveLength(4);
  for (const svg of Object.values(figures(solution))) expect(svg).toContain(`(the run ${status})`);
});

test('a moving run has all its figures, and users’ names stay text and make safe file names', () => {
  const name = '../<img src=x>';
  const samples = { s: time, density: wave, u: wave, v: wave, pressure: wave, mach: wave };
  const { surface } = sampleSolution().field;
  const solution = sampleSolution(
    {
      status: 'periodic',
      case: { ...moving({ pitch: { amplitude: 1 } }), airfoil: '../<img src=y>' },
      warnings: [name],
      boundaries: [{ name, kind: 'wall', chosenBy: 'case' }],
      probes: [{ name, at: [1, 0], dominantFrequency: 0.16, rmsPressure: 0.01 }],
      comparisons: [{ file: name, quantity: 'cl', points: 2, rms: 0.1 }],
    },
    {
      history,
      phases: [{ phase: 90, surface }],
      lines: { [name]: samples, '_img src/x!': samples },
      probes: { [name]: { history: { time, pressure: wave }, spectrum: { frequency: time, pressure: wave, v: wave } } },
      rings: { [name]: { angle: [0, 120, 240], rmsPressure: [1, 2, 3] } },
      overlays: [{ label: name, table: { alpha: [0, 1], cl: [0, 1] } }],
    },
  );
  const drawn = figures(solution);
  const names = Object.keys(drawn);
  for (const stem of ['cl-loop', 'cm-history', 'cp-phases', 'probes', 'spectrum-pressure', 'directivity']) {
    expect(names).toContain(`${stem}.svg`);
  }
  expect(names.filter((file) => file.startsWith('line-'))).toHaveLength(2);
  for (const file of names) expect(file).toMatch(/^[\w-]+\.svg$/);
  expect(drawn['cl-loop.svg']).toContain('&lt;img src=x&gt;');
  expect(drawn['cd-loop.svg']).not.toContain('src=x');
  expect(drawn['cd-loop.svg']).toContain('&lt;img src=y&gt;');
  expect(report(solution)).not.toContain('<img');
});

test('an error estimate gives each load its band, and shows the meshes', () => {
  const meshes = [1, 2, 4].map((fineness) => ({ cells: 1000 * fineness ** 2, value: 0.5 - 0.16 / fineness ** 2 }));
  const study = gridConvergence(meshes, 0);
  const rows = meshes.map(({ cells, value }) => ({ cells, cl: value, cd: value, cm: value }));
  const uncertainty = { cl: 0.0125, cd: 0.00031, cm: 0.001 };
  expect(report(sampleSolution({ uncertainty }))).toContain('<small>± 0.00031</small>');
  const page = report(
    sampleSolution({
      uncertainty,
      extrapolated: { cl: study.extrapolated, cd: 0, cm: 0 },
      gridConvergence: { meshes: rows, cl: study, cd: study, cm: study },
    }),
  );
  expect(page).toContain('<th>4000 cells</th><td>0.4600</td>');
  expect(page).toContain('<th>Extrapolated</th><td>0.5000</td>');
});

test('a loop is one whole period, against the height when the body only plunges', () => {
  const chart = loopChart(history, moving({ plunge: { amplitude: 0.1 } }), 'cl');
  expect(chart.x.label).toContain('Plunge');
  expect(chart.series.at(-1).x).toEqual(wave.slice(8));
});

test('Cp is split at each body’s nose, and no line joins two bodies', () => {
  const [x, y] = [
    [1, 0.5, 0, 0.5, 1],
    [0, 0.1, 0, -0.1, 0],
  ];
  const surface = { x: [...x, ...x], y: [...y, ...y.map((height) => height - 9)], cp: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] };
  const [upper, lower] = pressureChart(sampleSolution().result.case, surface).series;
  expect(upper.y).toEqual([0, 1, 2, NaN, 5, 6, 7, NaN]);
  expect(lower.y).toEqual([2, 3, 4, NaN, 7, 8, 9, NaN]);
});

test.each([
  [{ alpha: -2, turbulence: 'sa-fv3' }, 'α −2° · Re 1e6 · Spalart-Allmaras fv3 · d1q4'],
  [{ transition: 'free', ncrit: 5 }, 'free transition · Ncrit 5'],
  [{ transition: 'free', intensity: 0.3 }, 'free transition · Tu 0.3 %'],
  [{ trip: { upper: 0.05, lower: 0.05 } }, 'trip at 0.05 · '],
  [{ trip: { upper: 0.05, lower: 0.1 } }, 'trip at 0.05 upper, 0.1 lower'],
])('a caption tells %j from its neighbours', (flow, phrase) => {
  const spec = resolveCase({ airfoil: 'naca0012', flow: { mach: 0.1, reynolds: 1e6, turbulence: 'sa', ...flow } });
  expect(conditions(spec)).toContain(phrase);
});

test('a band has its load’s decimals and never reads as zero, and a zero has no sign', () => {
  const uncertainty = { cl: 7e-7, cd: 0.0091234, cm: 0.0003 };
  expect(['cl', 'cd', 'cm'].map((load) => bandText({ uncertainty }, load))).toEqual([
    '± 0.0001',
    '± 0.00913',
    '± 0.0003',
  ]);
  const pose = { time: [0], alpha: [-1], h: [-1e-9], flap: [3] };
  expect(instant(moving({ pitch: { amplitude: 1 } }), pose, 0)).toBe('ωt 0° · α −1.00° · h 0.000 · flap 3.00°');
});

test('a caption names the section and the motion of each body', () => {
  const rear = { name: 'rear', airfoil: 'naca0009', nose: [2, 0], motion: { pitch: { amplitude: 5 } } };
  const bodies = [{ name: 'front', airfoil: '2412' }, rear];
  expect(provenance(resolveCase({ bodies, flow: { mach: 0.3 }, motion: { reducedFrequency: 0.5 } }))).toBe(
    'front NACA 2412 + rear NACA 0009 · Mach 0.3 · α 0° · inviscid · rear pitch ±5° · k 0.5 · d1q4',
  );
});
