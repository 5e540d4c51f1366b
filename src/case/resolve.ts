import { checkConflicts } from './conflicts.js';
import { withDesignDefaults } from './design.js';
import { isMapping } from './keys.js';
import { parseCase } from './parse.js';
import type { Case, ParsedCase } from './schema.js';
import { hasSections, isCyclic, isInterfaceModel, nacaName } from './traits.js';

/** An implicit step is fitted to the periodic loop, which therefore needs fewer than a start-up does. */
export const STEPS_PER_CYCLE = { loop: 32, history: 64 };

/** A mesh gets no larger by default for more bodies than this. */
const MOST_COUNTED = 8;

/** The size of a generated mesh round some bodies. */
export const defaultCells = ({ reynolds }: ParsedCase['flow'], bodies = 1): number =>
  Math.min(bodies, MOST_COUNTED) * (reynolds ? 24_000 : 16_000);

/**
 * Checks a case as a user wrote it, and fills in its defaults. Throws an `InputError` that names the key at fault.
 * Resolving a resolved case changes nothing.
 */
export function resolveCase(input: unknown): Case {
  const parsed = parseCase(isMapping(input) ? withImplied(input) : input);
  const { scheme, solver, output, motion } = parsed;
  const time = { ...timeDefaults(parsed), ...parsed.time };
  const seeksLoop = time.integrator === 'time-spectral' || (isCyclic(motion) && marchesUntilPeriodic(time));
  const spec: Case = {
    ...parsed,
    mesh: { ...meshDefaults(parsed), ...parsed.mesh },
    scheme: { flux: isInterfaceModel(scheme.model) ? 'blended' : 'upwind', ...scheme },
    time,
    solver: { tolerance: seeksLoop ? 1e-6 : 1e-8, maxIterations: 400, ...solver },
    output: { ...(isCyclic(motion) && { phases: [0, 90, 180, 270] }), ...output },
    ...(parsed.design && { design: withDesignDefaults(parsed.design) }),
  };
  checkConflicts(spec);
  // The second pass puts the keys in the schema's order, so that equal cases have equal text.
  return parseCase(spec) as Case;
}

const withCode = (input: Record<string, unknown>): Record<string, unknown> => ({
  ...input,
  airfoil: nacaName(input.airfoil) ?? input.airfoil,
});

/** A structure moves, and so may a body, so their case has a `motion` to say how the mesh follows. */
const withImplied = (input: Record<string, unknown>): Record<string, unknown> => ({
  ...withCode(input),
  ...(Array.isArray(input.bodies) && { bodies: input.bodies.map((body) => (isMapping(body) ? withCode(body) : body)) }),
  ...((isMapping(input.structure) || [input.bodies].flat().some((body) => isMapping(body) && 'motion' in body)) && {
    motion: input.motion ?? {},
  }),
});

function meshDefaults(parsed: ParsedCase): Case['mesh'] {
  const { airfoil, bodies, mesh, flow, farfield } = parsed;
  if (mesh.file !== undefined || mesh.divisions) return {};
  // Only a coordinate file can say how many bodies it holds, so its size is filled in once it is read.
  const cells = airfoil === undefined || nacaName(airfoil) ? defaultCells(flow, bodies?.length) : undefined;
  const hasFarField = hasSections(parsed) || mesh.shape === 'cylinder' || mesh.shape === 'diamond';
  return hasFarField ? { cells, radius: farfield.type === 'pml' ? 8 : 50 } : { cells };
}

/** Such a run wants only the loop of its motion, in which its start is forgotten. */
const marchesUntilPeriodic = ({ integrator, cycles, end }: ParsedCase['time']): boolean =>
  integrator === 'dual-time' && !cycles && !end;

function timeDefaults({ time, motion, scheme }: ParsedCase): Case['time'] {
  const marching = isInterfaceModel(scheme.model) ? 'explicit' : 'imex';
  const integrator = time.integrator ?? (motion ? 'dual-time' : time.end ? marching : 'steady');
  const rungeKutta = integrator === 'imex' || integrator === 'explicit';
  return {
    integrator,
    ...(isCyclic(motion) && {
      stepsPerCycle: STEPS_PER_CYCLE[marchesUntilPeriodic({ ...time, integrator }) ? 'loop' : 'history'],
      periodicity: integrator === 'time-spectral' ? 0.01 : 0.005,
    }),
    ...(rungeKutta && { order: 3 }),
    ...(rungeKutta && !time.step && { cfl: 0.8 }),
  };
}
