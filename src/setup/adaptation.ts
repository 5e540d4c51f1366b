import { QUARTER_CHORD } from '../case/reference.js';
import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { hasSections } from '../case/traits.js';
import { InputError } from '../errors.js';
import { type Contour, contourOf, turnedAbout, within } from '../geometry/element.js';
import { cellCount, inOpenAir } from '../mesh/data.js';
import type { Field } from '../observe/field.js';
import type { Coefficient } from '../observe/loads.js';
import { richardsonFactor } from '../observe/uncertainty.js';
import { withCommas } from '../text/numbers.js';
import { AdaptedMesh, type Splits } from './adapted-mesh.js';
import { bytesForEachCell, checkCapacity, mostCells } from './capacity.js';
import { type MeshWithMeaning, withBodies } from './configuration.js';
import { digest } from './identity.js';
import { layoutOf } from './layout.js';
import type { ReadFile } from './read-file.js';
import { regimeOf } from './review.js';
import { meshOfRun } from './saved-mesh.js';

/** All that the driver knows of a case with `solver.accuracy`. */
export interface Adaptation {
  allowed: Partial<Record<Coefficient, number>>;
  maxCells: number;
  liftHeld: boolean;
  /** What a flow's solver takes. */
  bytesForEachCell: number;
  /** The case's own mesh, or else that of a checkpoint, which some `splits` made of it. */
  mesh(saved: MeshWithMeaning | undefined, splits: Splits): Promise<AdaptedMesh>;
  /** From what a load would gain on cells of half the size to its whole error. */
  extrapolation(load: Coefficient, field: Field): number;
}

const DEFAULT_MAX_CELLS = 200_000;
/** The embedded mesh takes this many more bytes for each cell than the flow's solver, whose place it takes. */
const EMBEDDED_BYTES = 3000;

/** A run is resumed without the files that it began from, if need be. */
const unlessLost = <T>(work: Promise<T>): Promise<T | undefined> =>
  work.catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });

/** The sections of a generated mesh, as they lie in it. */
async function contoursOf(spec: Case, { incidence }: MeshWithMeaning, readFile: ReadFile): Promise<Contour[]> {
  const layout = hasSections(spec) ? await unlessLost(layoutOf(spec, readFile)) : undefined;
  const pitch = turnedAbout(QUARTER_CHORD, incidence);
  return (layout?.elements ?? []).map((element) => contourOf({ ...element, place: within(pitch, element.place) }));
}

export function adaptationOf(spec: Case, readFile: ReadFile): Adaptation {
  const { accuracy, maxCells = DEFAULT_MAX_CELLS } = spec.solver;
  const [liftHeld, most] = [spec.flow.cl !== undefined, mostCells(spec, EMBEDDED_BYTES)];
  if (maxCells > most)
    refuse('solver.maxCells', `there is memory to refine to ${withCommas(most)} cells`, 'Allow no more');

  async function origin(given: MeshWithMeaning): Promise<AdaptedMesh> {
    checkCapacity(spec, cellCount(given.mesh), EMBEDDED_BYTES, 'remove solver.accuracy');
    if (liftHeld && !inOpenAir(given.kinds)) {
      const problem = 'each angle that flow.cl tries has a mesh of its own here, so none can be refined';
      refuse('solver.accuracy', problem, 'Find the angle first, and give it as flow.alpha');
    }
    return AdaptedMesh.of(spec, withBodies(spec, given), await contoursOf(spec, given, readFile));
  }
  const ownMesh = async (): Promise<AdaptedMesh> => origin((await meshOfRun(spec, readFile)).configuration);

  return {
    allowed: Object.fromEntries(Object.entries(accuracy!).filter(([, error]) => error !== undefined)),
    maxCells,
    liftHeld,
    bytesForEachCell: bytesForEachCell(spec),
    async mesh(saved, splits) {
      if (!saved) return ownMesh();
      // If the mesher or a file has changed since, refinement begins anew from the saved mesh.
      const replayed = splits.refinement && (await unlessLost(ownMesh()))?.replayed(splits);
      const digestOf = ({ mesh }: MeshWithMeaning): string => digest([mesh.nodes, mesh.cells]);
      return replayed && digestOf(replayed.configuration) === digestOf(saved) ? replayed : origin(saved);
    },
    extrapolation: (load, field) => richardsonFactor(regimeOf(spec, field), load),
  };
}
