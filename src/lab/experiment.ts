import type * as z from 'zod/mini';
import { sum } from '../compute/records.js';
import type { SimulateOptions } from '../drivers/simulate.js';
import type { Table } from '../observe/table.js';
import { parseParameters, type Parameters } from './parameters.js';

export interface Outcome {
  figures: Record<string, number>;
  /** A sample of the solution, beside the exact one where there is one. The first column is the abscissa. */
  table: Table;
}

export interface Prepared {
  parameters: object;
  run(options: SimulateOptions): Outcome | Promise<Outcome>;
}

export interface Experiment {
  title: string;
  /** Checks the parameters and fills in their defaults. */
  prepare(input: object): Prepared;
}

export function experiment<Shape extends z.core.$ZodShape>(
  title: string,
  shape: Shape,
  run: (parameters: Parameters<Shape>, options: SimulateOptions) => Outcome | Promise<Outcome>,
): Experiment {
  return {
    title,
    prepare(input) {
      const parameters = parseParameters(shape, input);
      return { parameters, run: (options) => run(parameters, options) };
    },
  };
}

export const differences = (values: readonly number[], exact: readonly number[]): number[] =>
  values.map((value, i) => value - exact[i]);

export const rms = (values: readonly number[]): number =>
  Math.sqrt(sum(values.map((value) => value * value)) / values.length);

export const relativeError = (values: readonly number[], exact: readonly number[]): number =>
  rms(differences(values, exact)) / rms(exact);
