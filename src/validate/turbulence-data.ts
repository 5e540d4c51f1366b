import { resolveCase } from '../case/resolve.js';
import type { CaseInput } from '../case/schema.js';
import type { Solution } from '../drivers/solution.js';
import { readInput } from '../node/files.js';
import type { Table } from '../observe/table.js';
import { isNumeric, readRows } from '../text/rows.js';
import { dataFile, solve } from './cases.js';
import type { CheckContext } from './check.js';

/** The coordinates and tables of the turbulent cases, which lie in a folder beside the measurements. */

export const turbulent = (mach: number, alpha: number, reynolds: number): CaseInput['flow'] => ({
  mach,
  alpha,
  reynolds,
  turbulence: 'sa',
});

export const fileOf = (context: CheckContext, name: string): string => dataFile(context, `../turbulence/${name}.dat`);

/** The small form has so many `cells`. */
export const solveFile = (context: CheckContext, name: string, input: CaseInput, cells: number): Promise<Solution> =>
  solve(resolveCase({ airfoil: fileOf(context, name), ...input, mesh: context.small ? { cells } : {} }), context);

/** The rows of numbers in a file, by the heading above them. */
export function blocksOf(file: string): Map<string, number[][]> {
  const blocks = new Map<string, number[][]>();
  let block: number[][] = [];
  for (const row of readRows(readInput(file), file)) {
    if (isNumeric(row)) block.push(row.values);
    else blocks.set(row.text, (block = []));
  }
  return new Map([...blocks].filter(([, rows]) => rows.length > 0));
}

/** The first block of a file whose heading has these words. */
export const blockOf = (context: CheckContext, name: string, heading: string): number[][] =>
  [...blocksOf(fileOf(context, name))].find(([text]) => text.includes(heading))![1];

export const columnsOf = (rows: number[][], columns: Record<string, number>): Table =>
  Object.fromEntries(Object.entries(columns).map(([name, k]) => [name, rows.map((row) => row[k])]));
