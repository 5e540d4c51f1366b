import { InputError } from '../../errors.js';
import { pointAt } from '../../geometry/point.js';
import { pitched, type Section } from '../../geometry/section.js';
import type { MeshData } from '../data.js';
import { firstNonConvexCell } from '../quality.js';
import { freeAirMesh, type Crowding, type GridPlan } from './body-grid.js';
import { wallGrading } from './boundary-layer.js';
import { planCGrid } from './c-grid.js';
import { enclosedMesh, type EnclosedBody, type Enclosure } from './enclosure.js';
import { checkExtent } from './limits.js';
import { SMOOTHINGS } from './march.js';
import { planOGrid } from './o-grid.js';

/** Lengths are in chords. `cells` is the most that the mesh may have, a PML included. */
export interface AirfoilMeshOptions extends Enclosure {
  /** Resolves the boundary layer and the wake. */
  reynolds?: number;
  turbulent?: boolean;
  /** Degrees nose up about the quarter chord. The stream runs along x. */
  incidence?: number;
  /** The mesh is for explicit time steps, which its smallest cell limits. */
  explicit?: boolean;
  /** Gives the O-grid of version 0.1.0, whose checkpoints do not hold their meshes. */
  firstRelease?: boolean;
  /** Crowds an O-grid round a thin nose, for the suction peak of a subsonic flow. */
  refineNose?: boolean;
}

/** The wake of a C-grid that reaches the far field, and of one that hands over to a background mesh. */
const FREE_WAKE = { most: Infinity, fan: 0.0015, drop: Infinity };
const SHORT_WAKE = { length: 0.8, most: 0.018, fan: 0.007 };

/** Inside a background, an O-grid ends at this radius, where its cells are still nearly square. */
const INNER_RADIUS = 0.9;

/** The lower surface is refined where it is within about `gap` of the ground, by up to `most` times. */
const NARROW = { gap: 0.16, most: 3 };

/**
 * A mesh with the boundaries `airfoil`, `farfield` and, if asked for, `ground`. In free air it is an O-grid, or with
 * `reynolds` a C-grid. With a ground, a PML or `maxSpacing`, the inner part of that grid sits in a Cartesian mesh.
 */
export function meshAirfoil(level: Section, options: AirfoilMeshOptions): MeshData {
  checkExtent(options);
  const { incidence = 0, groundHeight, pml, maxSpacing } = options;
  const section = pitched(level, incidence);
  if ((groundHeight ?? pml ?? maxSpacing) === undefined) return meshFreeAir(section, options);
  // The ground crowds the lower surface alone, so the two sides are no longer divided alike.
  const symmetric = section.symmetric && groundHeight === undefined;
  const mesh = enclosedMesh(enclosedAirfoil({ ...section, symmetric }, options), options);
  if (!mesh) throw cannotMesh(section, '');
  return mesh;
}

/** The section is not one that a structured grid fits. */
export class FoldError extends InputError {}

const cannotMesh = ({ name }: Section, place: string): InputError =>
  new FoldError(
    `the mesh round ${name} folds${place}`,
    'Check that the surfaces do not cross or kink, try more cells, or give a mesh of your own as mesh.file',
    { key: 'airfoil' },
  );

function meshFreeAir(section: Section, options: AirfoilMeshOptions): MeshData {
  const { cells, radius, reynolds, turbulent } = options;
  const plan: GridPlan =
    reynolds === undefined
      ? planOGrid(section, options)
      : planCGrid(section, {
          budget: cells,
          reach: radius,
          rows: wallGrading(reynolds, turbulent),
          wake: { ...FREE_WAKE, length: radius },
        });
  let place = '';
  for (const smoothing of SMOOTHINGS) {
    const mesh = freeAirMesh(plan.build(cells, smoothing), 'airfoil');
    const fold = firstNonConvexCell(mesh);
    if (fold < 0) return mesh;
    place = ` near (${pointAt(mesh.nodes, mesh.cells[4 * fold])
      .map((value) => value.toFixed(3))
      .join(', ')})`;
  }
  throw cannotMesh(section, place);
}

function enclosedAirfoil(section: Section, options: AirfoilMeshOptions): EnclosedBody {
  const { cells, reynolds, turbulent, groundHeight = Infinity } = options;
  const crowding: Crowding = (t) => {
    const underside = t < 0 ? Math.sin(Math.PI * t) ** 2 : 0;
    return Math.hypot(1, underside * Math.min(NARROW.gap / (section.at(t)[1] + groundHeight), NARROW.most));
  };
  const body = { name: 'airfoil', centre: 0.5 };
  if (reynolds === undefined) {
    return {
      ...body,
      plan: planOGrid(section, { ...options, radius: INNER_RADIUS, crowding }),
      reach: Infinity,
      growth: 0.09,
    };
  }
  const rows = wallGrading(reynolds, turbulent);
  const wake = { ...SHORT_WAKE, drop: 0.25 * (section.at(-1)[1] + groundHeight) };
  return {
    ...body,
    plan: planCGrid(section, { budget: cells, reach: rows.thickness, rows, wake, crowding }),
    reach: 1.1 * rows.thickness,
    growth: 0.13,
    wake: { size: 0.012, growth: 0.04 },
  };
}
