import { sequence } from '../compute/records.js';
import type { Snapshot } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { checkIdentity, digest, type Identity } from '../setup/identity.js';
import { type DesignProblem, shapeFile } from './problem.js';
import type { SearchMemory } from './search.js';

/** A search as a run's checkpoint holds it. There is no mesh and no flow: both follow from the shape. */

const FORMAT = 1;
const HISTORY = 'history/';

/** What makes two searches the same search. How long it goes on, and what it writes, may change. */
export function identityOf({ design, shape, conditions, target }: DesignProblem): Identity {
  const text = (value: unknown): string => JSON.stringify(value) ?? 'none';
  const digestOf = (content: string): string => `digest ${digest([new TextEncoder().encode(content)])}`;
  const { flow, mesh, scheme, ground, tunnel, farfield, reference } = conditions[0].spec;
  const asked = { ...design, maxIterations: undefined, tolerance: undefined, target: undefined };
  const settings = [
    ...Object.entries({ flow, mesh, scheme, ground, tunnel, farfield, reference }),
    ...Object.entries(asked).map(([key, value]) => [`design.${key}`, value]),
  ];
  const outline = shapeFile(shape, new Array<number>(shape.count).fill(0))
    .replace(/.*/, '')
    .replace(/\d{6}\b/g, '');
  return {
    command: `an optimisation in format ${FORMAT}`,
    airfoil: digestOf(outline),
    ...(target && { 'design.target': digestOf(text(target.table)) }),
    ...Object.fromEntries(
      settings.filter(([, value]) => value !== undefined).map(([key, value]) => [key, text(value)]),
    ),
  };
}

export function snapshotOf(identity: Identity, memory: SearchMemory): Snapshot {
  const { variables, hessian = [], iterates, gains, history, ...numbers } = memory;
  const waypoints = iterates.flatMap((each) => [each.objective, ...each.variables, ...each.alphas]);
  const columns = Object.entries(history).map(([name, column]) => [HISTORY + name, column] as const);
  const lists = [...Object.entries({ variables, hessian: hessian.flat(), waypoints, gains }), ...columns];
  const arrays = Object.fromEntries(lists.map(([name, list]) => [name, Float64Array.from(list)]));
  return { identity, numbers: { ...numbers, waypoints: iterates.length }, arrays };
}

const rowsOf = (list: number[], rows: number): number[][] =>
  sequence(rows, (row) => list.slice((row * list.length) / rows, ((row + 1) * list.length) / rows));

/** Refuses the snapshot of another search, or of a run. */
export function memoryIn({ identity: saved, numbers, arrays }: Snapshot, identity: Identity): SearchMemory {
  if (!saved.command)
    throw new InputError(
      'the checkpoint is that of a run, not of an optimisation',
      'Use another --out, or kinefoil run',
    );
  checkIdentity(identity, saved);
  const [variables, entries, waypoints, gains] = ['variables', 'hessian', 'waypoints', 'gains'].map((name) => [
    ...arrays[name],
  ]);
  const [{ length }, { reach, depth, trusted, retreats, margin }] = [variables, numbers];
  const columns = Object.entries(arrays).filter(([name]) => name.startsWith(HISTORY));
  return {
    variables,
    gains,
    reach,
    depth,
    trusted,
    retreats,
    margin,
    hessian: entries.length ? rowsOf(entries, length) : undefined,
    iterates: rowsOf(waypoints, numbers.waypoints).map(([objective, ...rest]) => {
      return { objective, variables: rest.slice(0, length), alphas: rest.slice(length) };
    }),
    history: Object.fromEntries(columns.map(([name, column]) => [name.slice(HISTORY.length), [...column]])),
  };
}
