import { InputError } from '../../errors.js';
import { billigStandOff } from '../../physics/exact/shock.js';
import type { MeshData } from '../data.js';
import { renameBoundaries } from './block.js';
import { freeAirMesh, ringGrid, type BodyGrid, type GridPlan } from './body-grid.js';
import { wallGrading } from './boundary-layer.js';
import { enclosedMesh, type Enclosure } from './enclosure.js';
import { finer, grading } from './grading.js';
import { checkExtent } from './limits.js';
import { symmetrise } from './march.js';
import { patch } from './patch.js';

const RADIUS = 0.5;

/** The angle of a cell ahead of the cylinder, and the share of that which is left in a viscous wake. */
const AROUND = { angle: Math.PI / 64, wake: 0.35 };

/** Rings are square out to about this radius, and twice as deep as wide far beyond it. */
const SQUARE_RADIUS = 12;

/** Inside a background, the rings end at this radius. */
const INNER_RADIUS = 1.2;

export interface CylinderOptions extends Omit<Enclosure, 'groundHeight'> {
  /** On the diameter. Resolves the boundary layer and the wake. */
  reynolds?: number;
  turbulent?: boolean;
}

/** A cylinder of unit diameter at the origin, with the boundaries `cylinder` and `farfield`. */
export function meshCylinder(options: CylinderOptions): MeshData {
  checkExtent(options);
  const { cells, radius, reynolds, pml, maxSpacing } = options;
  if ((pml ?? maxSpacing) === undefined)
    return freeAirMesh(planRings(radius, AROUND.wake, options).build(cells, 0), 'cylinder');
  const wake = reynolds === undefined ? undefined : { size: 0.05, growth: 0.012 };
  const plan = planRings(INNER_RADIUS, 0.8, options);
  const mesh = enclosedMesh({ name: 'cylinder', centre: 0, plan, reach: Infinity, growth: 0.09, wake }, options);
  if (!mesh) throw new InputError('the mesh round the cylinder folds', 'Allow more cells', { key: 'mesh.cells' });
  return mesh;
}

function planRings(outerRadius: number, wakeShare: number, { reynolds, turbulent }: CylinderOptions): GridPlan {
  const wall = reynolds === undefined ? undefined : wallGrading(reynolds, turbulent);
  const half = grading(Math.PI, (angle) => AROUND.angle * (wall ? 1 - (1 - wakeShare) * Math.cos(angle / 2) ** 6 : 1));
  const outward = grading(outerRadius - RADIUS, (height) => {
    const r = RADIUS + height;
    const square = AROUND.angle * r * (1 + r / (r + SQUARE_RADIUS));
    return wall ? finer(square, 2 * wall.spacing(height)) : square;
  });
  const build = (cells: number): BodyGrid => {
    const rings = Math.max(2, Math.round(Math.sqrt((cells * outward.cells) / (2 * half.cells))));
    const lower = half.divide(Math.max(4, Math.floor(cells / rings / 2)));
    const angles = [
      ...lower,
      ...lower
        .map((angle) => 2 * Math.PI - angle)
        .reverse()
        .subarray(1),
    ];
    const heights = outward.divide(rings);
    const { nodes } = patch(angles.length - 1, rings, (i, j) => [
      (RADIUS + heights[j]) * Math.cos(angles[i]),
      -(RADIUS + heights[j]) * Math.sin(angles[i]),
    ]);
    const grid = { columns: angles.length, rows: rings + 1, nodes };
    symmetrise(grid);
    return ringGrid(grid);
  };
  return { cells: 2 * half.cells * outward.cells, build };
}

/** How many times further from the wall the inflow boundary is than the shock in air. Other gases need the room. */
const SHOCK_MARGIN = { ahead: 1.9, abeam: 1.6 };

/** Below this the shock stands too far off for the correlation, and the flow that leaves is subsonic. */
const LOWEST_MACH = 1.5;

/**
 * The front half of a cylinder of unit diameter, inside a conic that follows its bow shock as Billig (1967) correlates
 * it. The boundaries are `cylinder`, `farfield` and `outflow`.
 */
export function meshBowShock({ cells, mach }: { cells: number; mach: number }): MeshData {
  if (!(mach >= LOWEST_MACH)) {
    throw new InputError(
      `a mesh cannot be fitted to the bow shock at Mach ${mach}`,
      `Use Mach ${LOWEST_MACH} or more, or the whole cylinder`,
      { key: 'flow.mach' },
    );
  }
  const standOff = RADIUS * billigStandOff(mach);
  const vertexRadius = RADIUS * 1.386 * Math.exp(1.8 / (mach - 1) ** 0.75);
  const vertex = RADIUS + standOff;
  const shockAbeam = Math.sqrt(2 * vertexRadius * vertex + vertex ** 2 / (mach ** 2 - 1));
  const ahead = RADIUS + SHOCK_MARGIN.ahead * standOff;
  const abeam = RADIUS + SHOCK_MARGIN.abeam * (shockAbeam - RADIUS);

  const rings = Math.max(2, Math.round(Math.sqrt(cells / 2)));
  const rays = 2 * Math.max(2, Math.floor(cells / rings / 2));
  const mesh = patch(rays, rings, (i, j) => {
    const angle = Math.PI * ((i - rays / 2) / rays);
    const outer = abeam / (1 + (abeam / ahead - 1) * Math.cos(angle));
    const r = RADIUS + ((outer - RADIUS) * j) / rings;
    return [-r * Math.cos(angle), r * Math.sin(angle)];
  });
  return renameBoundaries(mesh, { bottom: 'cylinder', top: 'farfield', left: 'outflow', right: 'outflow' });
}
