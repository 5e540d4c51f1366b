import type { Table } from '../../observe/table.js';

/** The files of a series, in order. */
export const readPvd = (text: string): string[] =>
  [...new DOMParser().parseFromString(text, 'application/xml').querySelectorAll('DataSet')].map(
    (entry) => entry.getAttribute('file') ?? '',
  );

/** One of our own tables, which hold only numbers under plain names. */
export function readCsv(text: string): Table {
  const [names, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return Object.fromEntries(names.map((name, column) => [name, rows.map((row) => parseFloat(row[column]))]));
}
