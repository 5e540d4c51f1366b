import type { Case } from '../case/schema.js';
import { isTurbulent } from '../case/traits.js';
import { InputError } from '../errors.js';
import { degrees } from '../geometry/point.js';
import type { Part } from '../mesh/axes.js';
import { type BoundaryKind, type MeshData, OPEN_KINDS } from '../mesh/data.js';
import type { AirfoilMeshOptions } from '../mesh/generate/airfoil.js';
import type { PmlRows } from '../mesh/generate/pml.js';

/** A generated mesh, with the kinds of those boundaries whose names do not tell. */
export interface Generated {
  mesh: MeshData;
  kinds?: Record<string, BoundaryKind>;
  /** What was changed in the user's input, and what is doubtful in it. */
  notes?: string[];
  warnings?: string[];
  /** The angle by which the body was pitched, in degrees, where the stream must run along x. */
  incidence?: number;
  parts?: Part[];
}

const LAYER_CELLS = 12;
/** From this Mach number up, only the front of a cylinder is meshed, out to its bow shock. */
const BOW_SHOCK_MACH = 2;

function pmlOf({ farfield, mesh }: Case): PmlRows | undefined {
  if (farfield.type !== 'pml') return undefined;
  const bare = Object.entries(mesh.boundaries ?? {})
    .filter(([, kind]) => !OPEN_KINDS.includes(typeof kind === 'string' ? kind : kind.type))
    .map(([name]) => name);
  return { cells: farfield.pml?.cells ?? LAYER_CELLS, width: farfield.pml?.thickness, bare };
}

/** The options that the meshers of bodies share. */
export function surroundings(spec: Case): AirfoilMeshOptions {
  const { mesh, flow } = spec;
  return {
    cells: mesh.cells!,
    radius: mesh.radius!,
    maxSpacing: mesh.maxSpacing,
    reynolds: flow.reynolds,
    turbulent: isTurbulent(flow),
    pml: pmlOf(spec),
    explicit: spec.time.integrator === 'explicit' || spec.time.integrator === 'imex',
  };
}

export async function generateShape(spec: Case): Promise<Generated> {
  const shapes = await import('../mesh/generate/shapes.js');
  const { mesh, flow } = spec;
  const { shape, elements, thickness, x = [0, 1], y = [0, 1] } = mesh;
  const options = surroundings(spec);
  const duct = { bottom: 'wall', top: 'slip' } as const;
  switch (shape!) {
    case 'rectangle': {
      const squares = options.cells / (elements && elements !== 'quads' ? 2 : 1);
      const rows = Math.max(1, Math.floor(Math.sqrt((squares * (y[1] - y[0])) / (x[1] - x[0]))));
      const [nx, ny] = mesh.divisions ?? [Math.max(1, Math.floor(squares / rows)), rows];
      return { mesh: shapes.meshRectangle({ x, y, nx, ny, elements, pml: options.pml }) };
    }
    case 'channel':
    case 'bump': {
      const bump = shape === 'channel' ? 'circular' : 'gaussian';
      return { mesh: shapes.meshChannel({ cells: options.cells, bump, height: thickness, elements }), kinds: duct };
    }
    case 'step':
      return { mesh: shapes.meshStep(options), kinds: duct };
    case 'cylinder':
      return {
        mesh: flow.mach >= BOW_SHOCK_MACH ? shapes.meshBowShock({ ...options, ...flow }) : shapes.meshCylinder(options),
      };
    case 'diamond':
      return { mesh: shapes.meshDiamond({ ...options, halfAngle: degrees(Math.atan(thickness ?? 0.1)) }) };
    case 'plate':
      if (!flow.reynolds) {
        throw new InputError('a plate’s mesh is graded from the Reynolds number', 'Give flow.reynolds', {
          key: 'mesh.shape',
        });
      }
      return { mesh: shapes.meshPlate({ ...options, reynolds: flow.reynolds }), kinds: { top: 'farfield' } };
  }
}
