import { isSolid } from '../boundary/states.js';
import { deflected, inducedVelocity } from '../boundary/vortex.js';
import type { Engine } from '../compute/engine.js';
import { store } from '../compute/records.js';
import { pointAt } from '../geometry/point.js';
import { type Coarsening, coarsenings } from '../mesh/agglomerate.js';
import { connect, type Mesh, type Patch } from '../mesh/topology.js';
import { buildGrid, ghostCount, type MeasuredMesh, measureMesh, type Volumes } from '../mesh/grid.js';
import { type Loads, sumLoads } from '../observe/loads.js';
import { asValues } from '../system/cells.js';
import type { Domain } from '../system/domain.js';
import type { System } from '../system/system.js';
import type { Conditions } from './conditions.js';
import type { Geometry } from './geometry.js';
import { type Family, loadFamily } from './families.js';
import type { Case } from './schema.js';

/** The case on one set of volumes: the mesh's own, or a coarsening of them. */
export interface Level {
  domain: Domain;
  system: System;
  /** The loads of the state that the system saw last, with the moment about `about`; by default the case's centre. */
  loads(about?: readonly [number, number]): Loads;
  /** Fixes the far field's vortex at the lift that the system saw last, as an unsteady run must. */
  freezeFarField(): void;
}

/** A case made ready to solve. */
export interface Problem extends Level {
  spec: Case;
  geometry: Geometry;
  conditions: Conditions;
  mesh: Mesh;
  measured: MeasuredMesh;
  /** Ever coarser groupings of the cells. */
  coarsenings(): Coarsening[];
  /** The case with its family's starter, on the mesh itself at depth 0 and on its coarsenings below that. */
  starter(depth: number): Level;
  startsOnMesh: boolean;
}

/** Multigrid coarsens until there are no more cells than this. */
const COARSEST = 100;

export async function setUp(engine: Engine, spec: Case, geometry: Geometry, conditions: Conditions): Promise<Problem> {
  const { kinds } = geometry;
  const periodic = kinds.includes('periodic') ? await import('../mesh/periodic.js') : undefined;
  const mesh = connect(geometry.mesh, periodic?.pairPeriodicEdges(geometry.mesh, kinds));
  const measured = measureMesh(engine, mesh);
  const family = await loadFamily(spec, conditions);

  let hierarchy: Coarsening[] | undefined;
  const coarser = (): Coarsening[] => (hierarchy ??= coarsenings(engine, measured.volumes, COARSEST));

  let distanceToWall: (volumes: Volumes) => Float64Array | number = () => 0;
  if (conditions.physics.turbulence) {
    const { wallDistances } = await import('../mesh/wall-distance.js');
    const walls = mesh.boundaries.filter(
      (_, k) => conditions.boundaries[k].condition === 'noSlip' && kinds[k] === 'wall',
    );
    const edges = Int32Array.from(walls.flatMap((wall) => [...wall.edges]));
    distanceToWall = ({ centre, cells }) => wallDistances(centre, cells, mesh.nodes, edges);
  }

  const level = (volumes: Volumes, depth: number, makeSystem: Family['system']): Level => {
    const { domain, ...rest } = bind(engine, volumes, geometry, conditions);
    const complete: Domain = {
      ...domain,
      agglomerated: depth > 0,
      wallDistance: engine.f64(distanceToWall(volumes)),
      aggregations: () =>
        coarser()
          .slice(depth)
          .map(({ parent, volumes: { cells } }) => ({ parent, rows: cells })),
    };
    return { ...rest, domain: complete, system: makeSystem(complete) };
  };

  return {
    ...level(measured.volumes, 0, family.system),
    ...{ spec, geometry, conditions, mesh, measured, coarsenings: coarser },
    starter: (depth) => level(depth ? coarser()[depth - 1].volumes : measured.volumes, depth, family.starter),
    startsOnMesh: family.startsOnMesh ?? false,
  };
}

type Bound = Omit<Level, 'domain' | 'system'> & { domain: Omit<Domain, 'wallDistance' | 'aggregations'> };

/** Gives volumes their boundary conditions, and ties the far field to the lift. */
function bind(
  engine: Engine,
  volumes: Volumes,
  geometry: Geometry,
  { boundaries, stream, physics, vortex }: Conditions,
): Bound {
  const { interiorFaces, patches } = volumes;
  const kind = (patch: Patch): string => geometry.kinds[patch.boundary];
  // Next to a curved slip wall no simple ghost value is right, and a one-sided gradient is.
  const oneSided = (patch: Patch): boolean =>
    boundaries[patch.boundary].condition === 'slip' && kind(patch) !== 'symmetry';
  const grid = buildGrid(engine, volumes, (patch) => !oneSided(patch));

  const targets = engine.f64(4 * ghostCount(grid));
  const traction = engine.f64(3 * ghostCount(grid));
  const facesOf = ({ begin, end }: Patch): number[] => Array.from({ length: end - begin }, (_, k) => begin + k);
  for (const patch of patches) {
    const values = asValues(boundaries[patch.boundary].target);
    for (const face of facesOf(patch)) store(targets, face - interiorFaces, values);
  }

  const patchesOf = (bodies: Geometry['bodies']): Patch[] => {
    const names = bodies.flatMap((body) => body.names);
    const named = (patch: Patch): boolean => names.includes(geometry.mesh.boundaries[patch.boundary].name);
    return patches.filter((patch) => isSolid(boundaries[patch.boundary].condition) && named(patch));
  };
  const [loaded, lifting] = [patchesOf(geometry.subjects), patchesOf(geometry.bodies)];
  const { momentCentre } = geometry;

  let corrected = (vortex ? patches.filter((patch) => kind(patch) === 'farfield') : [])
    .flatMap(facesOf)
    .map((face) => ({
      ghost: face - interiorFaces,
      induced: inducedVelocity(vortex!, stream, physics.gamma, pointAt(grid.faceCentre, face)),
    }));
  const aim = (): void => {
    if (!corrected.length) return;
    const { cl } = sumLoads(grid, traction, lifting, stream, momentCentre);
    for (const { ghost, induced } of corrected) {
      const { rho, u, v, p } = deflected(stream, stream.u + cl * induced[0], stream.v + cl * induced[1], physics.gamma);
      targets[4 * ghost] = rho;
      targets[4 * ghost + 1] = u;
      targets[4 * ghost + 2] = v;
      targets[4 * ghost + 3] = p;
    }
  };

  return {
    domain: { engine, grid, conditions: boundaries.map(({ condition }) => condition), targets, traction, aim },
    loads: (about = momentCentre) => sumLoads(grid, traction, loaded, stream, about),
    freezeFarField: () => void (corrected = []),
  };
}
