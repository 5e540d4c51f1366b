import type { Solution } from '../drivers/solution.js';
import { fileNamePart } from '../node/files.js';
import type { Table } from '../observe/table.js';

type Named = [name: string, table: Table];

/** Tables of one kind, each under a file name that is its own even where letter case does not count. */
function ofKind(kind: string, tables: Named[]): Named[] {
  const taken = new Set<string>();
  return tables.map(([name, table]) => {
    let stem = `${kind}-${fileNamePart(name)}`;
    while (taken.has(stem.toLowerCase())) stem += '_';
    taken.add(stem.toLowerCase());
    return [`${stem}.csv`, table];
  });
}

const ifPresent = (file: string, table?: Table): Named[] => (table ? [[file, table]] : []);

/** Every table of a solution, under the name of its file. */
export function tableFiles(solution: Solution): Named[] {
  const profiles = (solution.profiles ?? []).map(({ name, table }): Named => [name, table]);
  const phases = solution.phases.map(({ phase, surface }): Named => [`phase${phase}`, surface]);
  const ofProbes = (part: 'history' | 'spectrum'): Named[] =>
    Object.entries(solution.probes).map(([name, probe]) => [name, probe[part]]);
  return [
    ['history.csv', solution.history],
    ['surface.csv', solution.field.surface],
    ...ifPresent('boundary-layer.csv', solution.boundaryLayer),
    ...ifPresent('sensitivity.csv', solution.sensitivity),
    ...ifPresent('design.csv', solution.design?.history),
    ...ofKind('profile', profiles),
    ...ofKind('flutter', Object.entries(solution.stability ?? {})),
    ...ofKind('surface', [...phases, ...(solution.surfaces ?? [])]),
    ...ofKind('line', Object.entries(solution.lines)),
    ...ofKind('probe', ofProbes('history')),
    ...ofKind('spectrum', ofProbes('spectrum')),
    ...ofKind('ring', Object.entries(solution.rings)),
  ];
}
