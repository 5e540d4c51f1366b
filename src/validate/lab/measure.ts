import { runLabCase } from '../../lab/index.js';
import { readInput } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { labPlot } from '../../output/lab-plot.js';
import type { CheckContext } from '../check.js';
import type { Level } from '../convergence.js';

/** The figures of a lab experiment. With a context, its picture is kept too. */
export async function measure(
  lab: string,
  parameters: object = {},
  context?: CheckContext,
): Promise<Record<string, number>> {
  const result = await runLabCase({ lab, ...parameters }, { host: nodeHost, readFile: readInput });
  context?.picture(lab, labPlot(result));
  return result.figures;
}

/** An experiment's error at each of some sizes, which it takes under this key. */
export async function levelsOf(lab: string, key: string, sizes: number[], parameters: object): Promise<Level[]> {
  const levels = [];
  for (const size of sizes) levels.push({ size, error: (await measure(lab, { ...parameters, [key]: size })).error });
  return levels;
}
