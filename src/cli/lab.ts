import { join } from 'node:path';
import { runLabCase } from '../lab/index.js';
import { MAX_TABLE_BYTES } from '../limits.js';
import { fileNamePart, json, readInput, writeFolder } from '../node/files.js';
import { nodeHost } from '../node/host.js';
import { tableCsv } from '../output/csv.js';
import { labPlot } from '../output/lab-plot.js';
import { columns, Messages, print } from './terminal.js';

/** What `kinefoil run` does with a case that has the key `lab`. */
export async function labCommand(
  input: Record<string, unknown>,
  flags: { out?: string; json?: boolean; quiet?: boolean },
): Promise<void> {
  const result = await runLabCase(input, { host: nodeHost, readFile: (path) => readInput(path, MAX_TABLE_BYTES) });
  const { table, ...summary } = result;
  const messages = new Messages(flags.quiet);
  if (flags.json) process.stdout.write(json(summary));
  else {
    const figures = Object.entries(result.figures).map(([name, value]) => [name, value.toPrecision(5)]);
    print(`${result.title}\n${columns(figures, '  ')}`);
  }
  const folder = flags.out ?? join('results', `lab-${fileNamePart(String(input.lab))}`);
  writeFolder(folder, {
    'lab.json': json(summary),
    'lab.csv': tableCsv(table),
    'lab.svg': labPlot(result),
  });
  messages.note(`Results are in ${folder}`);
  if (result.status === 'completed') return;
  messages.error('a figure could not be measured: the run diverged, did not converge or was too short.');
  process.exitCode = 1;
}
