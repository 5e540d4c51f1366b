import type { Case } from '../case/schema.js';
import { InputError } from '../errors.js';
import { cellCount } from '../mesh/data.js';
import { reversedLength } from '../observe/separation.js';
import { lengthOf } from '../observe/surface.js';
import type { Flow } from '../system/system.js';
import { conditionsOf } from './conditions.js';
import { buildMesh, type Configuration } from './configuration.js';
import { disturb } from './initial.js';
import { type Problem, setUp } from './problem.js';
import type { ReadFile } from './read-file.js';
import { coarsened } from './variations.js';
import { viewsOf } from './views.js';

/** The coarser meshes on which a steady flow is solved first. Each has a quarter of the cells of the one before. */
export interface MeshSequence {
  /** Whether they are of one family with the run's own mesh, so that their loads tell its error. */
  related: boolean;
  /** Nothing where there is no such mesh. The run's own is at depth 0. */
  caseAt(depth: number): Promise<CoarseCase | undefined>;
}

export interface CoarseCase {
  problem: Problem;
  /** Lays the case's `initial` section over a state, if it has one. */
  disturb?(state: Float64Array): void;
  /** A coarse mesh stalls too soon, and a finer one that starts from its flow is slow to reattach, or never does. */
  isStalled(flow: Flow): boolean;
}

/** An error estimate takes three meshes, however small. Beyond those, none with fewer cells than this is worth solving. */
const FEWEST_CELLS = 900;
/** The share of a body's perimeter over which the flow on one side runs backwards, when that side has stalled. */
const STALLED = 0.3;
/** The flow runs backwards in much of a slat's cove. So a perimeter counts as at least this share of the longest. */
const MINOR_BODY = 0.5;

function coarseCase(spec: Case, problem: Problem): CoarseCase {
  const { initial, flow } = spec;
  return {
    problem,
    disturb: initial && ((state) => disturb(initial, problem, state)),
    isStalled({ traction }) {
      const bodies = flow.reynolds === undefined ? [] : viewsOf(spec, problem).bodies.map(({ stations }) => stations);
      const least = MINOR_BODY * Math.max(0, ...bodies.map(lengthOf));
      return bodies.some(
        (stations) =>
          reversedLength(problem.domain.geometry, traction, stations) > STALLED * Math.max(lengthOf(stations), least),
      );
    },
  };
}

export function sequenceOf(spec: Case, finest: Problem, readFile: ReadFile): MeshSequence {
  const related = spec.mesh.file === undefined;
  const { engine, geometry } = finest.domain;
  const meshAt = async (depth: number): Promise<Configuration | undefined> => {
    const cells = Math.ceil(geometry.cells / 4 ** depth);
    if (cells < FEWEST_CELLS && (depth > 2 || !related)) return undefined;
    if (related) return buildMesh(coarsened(spec, 2 ** depth), readFile);
    // An inviscid flow starts as well from agglomerates.
    return spec.flow.reynolds ? (await import('./outline-mesh.js')).meshOfOutline(spec, finest, cells) : undefined;
  };
  return {
    related,
    async caseAt(depth) {
      try {
        const configuration = await meshAt(depth);
        // A mesher that has reached its smallest mesh gives the same one again.
        if (!configuration || cellCount(configuration.mesh) > (2 * geometry.cells) / 4 ** depth) return undefined;
        return coarseCase(spec, await setUp(engine, spec, configuration, conditionsOf(spec, configuration)));
      } catch (error) {
        // What cannot be meshed or set up so coarsely is no fault of the case's.
        if (error instanceof InputError) return undefined;
        throw error;
      }
    },
  };
}
