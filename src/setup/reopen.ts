import type { Case } from '../case/schema.js';
import type { Host } from '../compute/host.js';
import { cellCount } from '../mesh/data.js';
import { conditionsOf } from './conditions.js';
import { type MeshWithMeaning, withBodies } from './configuration.js';
import { engineFor } from './engine.js';
import { type Problem, setUp } from './problem.js';

/** What a finished steady solve leaves of itself. */
export interface Finished {
  result: { case: Case; alpha: number };
  snapshot: { mesh?: MeshWithMeaning; arrays: Record<string, Float64Array> };
}

/**
 * Sets a finished solve up again, at the angle that it found, for some work on its flow. Its own memory is free by
 * then. `room` is as in `engineFor`.
 */
export async function reopen<T>(
  { result, snapshot }: Finished,
  { host, threads, room }: { host: Host; threads?: number; room?: number },
  work: (problem: Problem, state: Float64Array, spec: Case) => Promise<T>,
): Promise<T> {
  const spec = { ...result.case, flow: { ...result.case.flow, alpha: result.alpha } };
  const configuration = withBodies(spec, snapshot.mesh!);
  const engine = await engineFor(spec, cellCount(configuration.mesh), host, threads, room);
  try {
    const problem = await setUp(engine, spec, configuration, conditionsOf(spec, configuration));
    return await work(problem, engine.f64(snapshot.arrays.state), spec);
  } finally {
    await engine.close();
  }
}
