import type { MeshMeaning } from '../axes.js';
import { cellCount, cornerCount, type MeshData } from '../data.js';
import { unusedName } from '../boundary-names.js';
import { periodicLinks } from './gmsh-periodic.js';

const LINE = 1;
/** Element types by the number of corners. */
const CELL_TYPES: Record<number, number> = { 3: 2, 4: 3 };

const section = (name: string, records: string[]): string =>
  `$${name}\n${records.length}\n${records.join('\n')}\n$End${name}\n`;

/** The format has no escapes. */
const quote = (name: string): string => `"${name.replace(/"/g, "'").replace(/[\r\n]/g, ' ')}"`;

/**
 * The mesh as MSH 2.2 text, the version that most programs read, with every coordinate exact. Boundaries and regions
 * become physical groups, and cells in no region join one named `fluid`. The cells keep their order. The
 * `meaning` goes in `$Periodic`, and in a section `$Kinefoil` that other programs pass over.
 */
export function writeGmsh(mesh: MeshData, meaning?: MeshMeaning): string {
  const { nodes, cells, boundaries, regions } = mesh;
  const names: string[] = [];
  const addGroup = (dimension: number, name: string): number =>
    names.push(`${dimension} ${names.length + 1} ${quote(name)}`);
  const elements: string[] = [];
  const addElement = (type: number, group: number, entity: number, corners: Int32Array): number =>
    elements.push(`${elements.length + 1} ${type} 2 ${group} ${entity} ${corners.map((node) => node + 1).join(' ')}`);

  const links = periodicLinks(mesh, meaning?.kinds ?? []);
  boundaries.forEach(({ name, edges }, k) => {
    const group = addGroup(1, name);
    const curveOf = (node: number): number => (meaning?.kinds[k] === 'periodic' ? links.curves.get(node)! : group);
    for (let i = 0; i < edges.length; i += 2) addElement(LINE, group, curveOf(edges[i]), edges.subarray(i, i + 2));
  });

  const groupsOfCell = new Array<number[] | undefined>(cellCount(mesh));
  for (const region of regions) {
    const group = addGroup(2, region.name);
    for (const cell of region.cells) (groupsOfCell[cell] ??= []).push(group);
  }
  const taken = new Set([...boundaries, ...regions].map(({ name }) => name));
  const rest = groupsOfCell.includes(undefined) ? [addGroup(2, unusedName('fluid', taken))] : [];
  // Gmsh gives groups to whole entities, so each combination of regions is a surface of its own.
  const surfaces = new Map<string, number>();
  for (let cell = 0; cell < groupsOfCell.length; cell++) {
    const groups = groupsOfCell[cell] ?? rest;
    const key = groups.join();
    if (!surfaces.has(key)) surfaces.set(key, surfaces.size + 1);
    const corners = cells.subarray(4 * cell, 4 * cell + cornerCount(cells, cell));
    for (const group of groups) addElement(CELL_TYPES[corners.length], group, surfaces.get(key)!, corners);
  }

  const points = Array.from({ length: nodes.length / 2 }, (_, n) => `${n + 1} ${nodes[2 * n]} ${nodes[2 * n + 1]} 0`);
  return [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section('PhysicalNames', names),
    section('Nodes', points),
    section('Elements', elements),
    links.records.length ? section('Periodic', links.records) : '',
    meaning ? section('Kinefoil', describeMeaning(meaning)) : '',
  ].join('');
}

const describeMeaning = ({ axes, kinds }: MeshMeaning): string[] => [
  [...axes.leadingEdge, ...axes.aft].join(' '),
  ...kinds.map((kind, k) => `${k + 1} ${kind}`),
];
