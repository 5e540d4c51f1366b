import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';

const SOURCE = new URL('../src/', import.meta.url);

/** A module imports only from its own layer and those before it. */
const LAYERS = [
  ['errors.ts', 'limits.ts', 'text', 'geometry', 'physics', 'compute'],
  ['mesh', 'kinetic'],
  ['equations'],
  ['motion', 'flux', 'boundary', 'linear'],
  ['system'],
  ['solvers'],
  ['observe'],
  ['case'],
  ['setup'],
  ['drivers'],
  ['design'],
  ['output', 'node', 'lab'],
  ['sweep', 'validate', 'viewer', 'index.ts'],
  ['cli'],
];

const files = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll('\\', '/'));

/** Static and dynamic imports alike. */
const imports = files.flatMap((from) =>
  [...readFileSync(new URL(from, SOURCE), 'utf8').matchAll(/^(?:im|ex)port [^;']*'([^']+)'|import\('([^']+)'\)/gm)]
    .map(([text, stated, dynamic]) => ({ text, name: stated ?? dynamic }))
    .filter(({ text }) => /from '|^import '|^import\(/.test(text))
    .map(({ name }) => {
      const to = name.startsWith('.') ? posix.join(posix.dirname(from), name).replace(/\.js$/, '.ts') : name;
      return { from, to };
    }),
);
const internal = imports.filter(({ to }) => files.includes(to));
const folderOf = (file) => file.split('/')[0];
const layerOf = (file) => LAYERS.findIndex((layer) => layer.includes(folderOf(file)));
const listed = (found) => found.map(({ from, to }) => `${from} -> ${to}`);

it('every module is in a layer, and imports point one way', () => {
  expect(internal.length).toBeGreaterThan(files.length);
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(listed(internal.filter(({ from, to }) => layerOf(to) > layerOf(from)))).toEqual([]);
});

it('imports form no cycle, even of types', () => {
  const finished = new Set();
  const cycles = [];
  const visit = (path) => {
    const file = path.at(-1);
    if (path.indexOf(file) < path.length - 1) return void cycles.push(path.slice(path.indexOf(file)).join(' -> '));
    if (finished.has(file)) return;
    for (const { from, to } of internal) if (from === file) visit([...path, to]);
    finished.add(file);
  };
  for (const file of files) visit([file]);
  expect(cycles).toEqual([]);
});

it('the airfoil path never imports the lab', () => {
  const allowed = ['lab', 'cli', 'validate', 'node'];
  expect(
    listed(internal.filter(({ from, to }) => folderOf(to) === 'lab' && !allowed.includes(folderOf(from)))),
  ).toEqual([]);
});

it('the solver uses nothing of Node’s, so that it runs in a browser', () => {
  const inSolver = (file) => layerOf(file) <= layerOf('design');
  expect(listed(imports.filter(({ from, to }) => inSolver(from) && to.startsWith('node:')))).toEqual([]);
});

it('a case is only data, and setup is its one reader', () => {
  const ofCases = ['case', 'errors.ts', 'limits.ts', 'geometry/point.ts', 'mesh/data.ts', 'equations/models.ts'];
  const fromCase = internal.filter(({ from }) => folderOf(from) === 'case');
  expect(listed(fromCase.filter(({ to }) => !ofCases.includes(to) && !ofCases.includes(folderOf(to))))).toEqual([]);
  // These two hand the case on, whole, to setup and to the result.
  const readers = internal.filter(({ from, to }) => folderOf(from) === 'drivers' && folderOf(to) === 'case');
  expect(readers.map(({ from }) => from).sort()).toEqual(['drivers/simulate.ts', 'drivers/solution.ts']);
});
