import Papa from 'papaparse';
import { csvRow, holdsNumbers, isComment, looseRows, type Row } from './rows.js';

/** A comma comes last, since it may be a decimal mark. */
const DELIMITERS = [';', '|', '\t', ','];

/** One record of RFC 4180, which may span lines. */
interface CsvRecord {
  line: number;
  source: string;
  cells: string[];
  wellQuoted: boolean;
}

function recordsOf(text: string, delimiter: string): CsvRecord[] {
  const records: CsvRecord[] = [];
  let [line, start] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta: { cursor } }) {
      const source = text.slice(start, cursor).replace(/\n$/, '');
      const cells = data.slice(0, data.findLastIndex((cell) => cell.trim() !== '') + 1);
      records.push({ line, source, cells, wellQuoted: errors.length === 0 });
      line += source.split('\n').length;
      start = cursor;
    },
  });
  return records;
}

/**
 * The rows of a CSV table. Its header tells the delimiter, so the other marks may stand in any cell. Lines that break
 * the form, such as comments and titles, are read one by one, and so is a text with no such header.
 */
export function csvRows(text: string, isHeader: (row: Row) => boolean): Row[] {
  for (const delimiter of DELIMITERS.filter((mark) => text.includes(mark))) {
    const records = recordsOf(text, delimiter);
    const rowOf = ({ source, cells, line }: CsvRecord): Row => csvRow(source, cells, line);
    const headers = new Set(records.filter((record) => /\p{L}/u.test(record.source) && isHeader(rowOf(record))));
    if (headers.size === 0) continue;
    let width = 0;
    return records.flatMap((record) => {
      const { source, cells, line, wellQuoted } = record;
      if (headers.has(record)) width = cells.length;
      const fits = cells.length > 1 && (cells.length === width || (cells.length < width && !cells.some(holdsNumbers)));
      const plain = wellQuoted && (headers.has(record) || (fits && !isComment(source)));
      return plain ? rowOf(record) : looseRows(source, line);
    });
  }
  return looseRows(text);
}
