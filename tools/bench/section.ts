/** One part of the benchmark, and of its page. */
export interface Section {
  name: string;
  title: string;
  /** What is timed, and how. */
  method: string;
  needs: Need[];
  run(): Promise<Findings>;
}

/** Other people's sections and meshes in `../shared`; SU2 itself; a build of the first release. */
export type Need = 'shared' | 'su2' | 'baseline';

export type Row = (string | number)[];

export interface Findings {
  figures: Figure[];
  /** The measurements behind the figures; the first row is the header. */
  table: Row[];
}

export interface Figure {
  quantity: string;
  value: number;
  target?: { bound: 'at least' | 'at most'; limit: number };
}

export const atLeast = (quantity: string, value: number, limit: number): Figure => ({
  quantity,
  value,
  target: { bound: 'at least', limit },
});

export const atMost = (quantity: string, value: number, limit: number): Figure => ({
  quantity,
  value,
  target: { bound: 'at most', limit },
});

export const stated = (quantity: string, value: number): Figure => ({ quantity, value });

export const geometricMean = (values: number[]): number =>
  values.reduce((product, value) => product * value) ** (1 / values.length);
