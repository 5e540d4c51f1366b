import { isSolid } from '../boundary/states.js';
import type { Case } from '../case/schema.js';
import { beginsLaminar } from '../case/traits.js';
import type { Engine } from '../compute/engine.js';
import { sequence } from '../compute/records.js';
import { type Coarsening, coarsenings } from '../mesh/agglomerate.js';
import type { Body } from '../mesh/bodies.js';
import { buildGrid, ghostCount, measureMesh, type Nodes, type Volumes } from '../mesh/grid.js';
import { wallDistances } from '../mesh/metrics.kernels.js';
import { connect, type Mesh, type Patch } from '../mesh/topology.js';
import { type Domain, twinOf, type Walls } from '../system/domain.js';
import type { System } from '../system/system.js';
import type { Conditions } from './conditions.js';
import type { Configuration } from './configuration.js';
import { loadFamily } from './families.js';

/** The case on one set of volumes: the mesh's own, or a coarsening of them. */
export interface Level {
  domain: Domain;
  system: System;
}

/** A case made ready to solve. */
export interface Problem extends Level {
  configuration: Configuration;
  conditions: Conditions;
  /** At rest, and in the solver's order. */
  mesh: Mesh;
  /** As they now stand. */
  nodes: Nodes;
  /** Ever coarser groupings of the cells. */
  coarsenings(): Coarsening[];
  /** The case with its family's starter, on the mesh itself at depth 0 and on its coarsenings below that. */
  starter(depth: number): Level;
  startsOnMesh: boolean;
  /** The case once more on the same cells, with a geometry of its own. */
  twin(): Level;
}

/** Multigrid coarsens until there are no more cells than this. */
const COARSEST = 100;
/** The distance to the wall where there is none. Its square and its inverse are still numbers. */
const NO_WALL = Number.MAX_VALUE ** 0.25;

export async function setUp(
  engine: Engine,
  spec: Case,
  configuration: Configuration,
  conditions: Conditions,
): Promise<Problem> {
  const { kinds, numbered } = configuration;
  const periodic = kinds.includes('periodic') ? await import('../mesh/periodic.js') : undefined;
  const mesh = connect(configuration.mesh, periodic?.pairPeriodicEdges(configuration.mesh, kinds), numbered);
  const { volumes, ...nodes } = measureMesh(engine, mesh);
  const family = await loadFamily(spec, conditions);

  let hierarchy: Coarsening[] | undefined;
  const coarser = (): Coarsening[] => (hierarchy ??= coarsenings(engine, volumes, COARSEST));
  const domainAt = (depth: number): Domain => ({
    ...domainOf(engine, depth ? coarser()[depth - 1].volumes : volumes, configuration, conditions),
    aggregations: () =>
      coarser()
        .slice(depth)
        .map(({ parent, volumes: { cells } }) => ({ parent, rows: cells })),
  });

  const domain = domainAt(0);
  const walls = conditions.physics.equations.turbulence && (await findWalls(domain, mesh, conditions));
  domain.nodes = { ...nodes, ...walls };
  if (walls) engine.run(wallDistances, volumes.cells, { ...domain.geometry, ...nodes, ...walls });
  if (walls && beginsLaminar(spec.flow))
    domain.layers = (await import('./transition.js')).layersOf(spec, mesh, configuration.bodies, domain, walls);
  return {
    configuration,
    conditions,
    mesh,
    nodes,
    domain,
    coarsenings: coarser,
    system: family.system(domain),
    starter(depth) {
      const own = depth ? domainAt(depth) : domain;
      return { domain: own, system: family.starter(own) };
    },
    startsOnMesh: family.startsOnMesh ?? false,
    twin() {
      const own = twinOf(domain);
      return { domain: own, system: family.system(own) };
    },
  };
}

/** The walls from which turbulence takes its distance, if there are any. */
async function findWalls(
  { engine, geometry: { centre, cells } }: Domain,
  { nodes, boundaries }: Mesh,
  conditions: Conditions,
): Promise<Walls | undefined> {
  const walls = boundaries.filter((_, k) => conditions.boundaries[k].condition === 'noSlip');
  if (!walls.length) return undefined;
  const wallEdges = engine.i32(walls.flatMap(({ edges }) => [...edges]));
  const { nearestEdges } = await import('../mesh/wall-distance.js');
  return { wallEdges, nearestEdge: engine.i32(nearestEdges(centre, cells, nodes, wallEdges)) };
}

/** Gives volumes their boundary conditions. */
function domainOf(
  engine: Engine,
  volumes: Volumes,
  { mesh, kinds, monitored, bodies }: Configuration,
  { boundaries, physics, parameters, vortex }: Conditions,
): Omit<Domain, 'aggregations'> {
  // Next to a curved slip wall no simple ghost value is right, and a one-sided gradient is.
  const oneSided = ({ boundary }: Patch): boolean =>
    boundaries[boundary].condition === 'slip' && kinds[boundary] !== 'symmetry';
  const facesOf = (some: Body[]): Int32Array => {
    const names = some.flatMap((body) => body.names);
    const patches = volumes.patches.filter(
      ({ boundary }) => isSolid(boundaries[boundary].condition) && names.includes(mesh.boundaries[boundary].name),
    );
    return engine.i32(patches.flatMap(({ begin, end }) => sequence(end - begin, (k) => begin + k)));
  };
  const turbulentCells = physics.equations.turbulence ? volumes.cells : 0;
  return {
    engine,
    geometry: {
      ...buildGrid(engine, volumes, (patch) => !oneSided(patch)),
      wallDistance: engine.f64(turbulentCells).fill(NO_WALL),
      intermittency: engine.f64(turbulentCells).fill(1),
      wallVelocity: engine.f64(2 * ghostCount(volumes)),
    },
    parameters: { ...parameters },
    boundaries: volumes.patches.map((patch) => ({ ...patch, ...boundaries[patch.boundary] })),
    vortex,
    monitoredFaces: facesOf(monitored),
    liftingFaces: facesOf(bodies),
  };
}
