import type { Case } from '../case/schema.js';
import { contourOf, type Placement, placing, turnedAbout, within } from '../geometry/element.js';
import { nacaSection } from '../geometry/naca.js';
import { radians } from '../geometry/point.js';
import { QUARTER_CHORD } from '../case/reference.js';
import type { BodyAxes, Part } from '../mesh/axes.js';
import { inChords, type MeshData, OUTER_NAMES } from '../mesh/data.js';
import { FoldError, meshAirfoil } from '../mesh/generate/airfoil.js';
import { inOwnChords } from '../mesh/generate/units.js';
import { type Generated, surroundings } from './generate.js';
import { type Flapped, layoutOf } from './layout.js';
import type { Confines } from './confines.js';
import type { ReadFile } from './read-file.js';

const axesOf = ({ nose, angle }: Placement): BodyAxes => ({
  leadingEdge: nose,
  aft: [Math.cos(radians(angle)), -Math.sin(radians(angle))],
});

function partOf({ name, place, hinge }: Flapped): Part {
  const part = { name, axes: axesOf(place), chord: place.chord };
  if (!hinge) return part;
  const aft = placing({ ...place, nose: [0, 0], chord: 1 })(hinge.aft);
  return { ...part, hinge: { centre: placing(place)(hinge.centre), aft, bend: hinge.bend * place.chord } };
}

/**
 * Whether a section has a structured grid: in free air, or inside the Cartesian mesh that sound is best carried on.
 * That mesh has no rows on the ground, and so serves a viscous flow there only for checkpoints that were made on it.
 */
function isStructured({ bodies, ground, tunnel, farfield, mesh, flow }: Case, firstRelease: boolean): boolean {
  if (bodies || tunnel) return false;
  return !ground || firstRelease || (!flow.reynolds && (farfield.type === 'pml' || mesh.maxSpacing !== undefined));
}

/** The structured mesher pitches the section about its own quarter chord, and the case about that of the reference. */
function structuredMesh(
  spec: Case,
  { section, place }: Flapped,
  incidence: number,
  bottom: number | undefined,
  firstRelease: boolean,
): MeshData {
  const unit = 1 / place.chord;
  const [x, y] = [0, 1].map((axis) => (1 - unit) * turnedAbout(QUARTER_CHORD, incidence).nose[axis]);
  const mesh = meshAirfoil(section, {
    ...inOwnChords(surroundings(spec), unit),
    incidence,
    firstRelease,
    groundHeight: bottom && -y - bottom * unit,
    // The meshes of NACA codes are those that the validation and stored runs rest on.
    refineNose: !nacaSection(spec.airfoil!) && spec.flow.mach < 1,
  });
  return unit === 1 ? mesh : inChords(mesh, [x, y], unit);
}

/** A layout at an incidence. */
interface Posed {
  elements: Flapped[];
  confines?: Confines;
}

async function posed(spec: Case, level: Flapped[], incidence: number): Promise<Posed> {
  const [pitch, back] = [incidence, -incidence].map((angle) => turnedAbout(QUARTER_CHORD, angle));
  const elements = level.map((element) => ({ ...element, place: within(pitch, element.place) }));
  if (!spec.ground && !spec.tunnel && elements.length === 1) return { elements };
  return { elements, confines: (await import('./confines.js')).confine(spec, elements.map(contourOf), placing(back)) };
}

async function hybridMesh(spec: Case, { elements, confines }: Posed): Promise<MeshData> {
  const { meshElements } = await import('../mesh/generate/hybrid/elements.js');
  const { bottom, top, fixedFrom } = confines ?? {};
  return meshElements(elements, { ...surroundings(spec), bottom, top, ground: spec.ground && { fixedFrom } });
}

/** A mesh that varies smoothly with the incidence, if there is room for one. */
async function meshForSearch(
  spec: Case,
  level: Flapped[],
  incidence: number,
  { confines }: Posed,
): Promise<MeshData | undefined> {
  const { pitchedMesh, roundIncidence } = await import('./pitched-mesh.js');
  const round = roundIncidence(incidence, confines?.spare ?? Infinity);
  if (Number.isNaN(round)) return undefined;
  const there = await posed(spec, level, round);
  const rise = (confines?.bottom ?? 0) - (there.confines?.bottom ?? 0);
  const names = level.map(({ name }) => name);
  return pitchedMesh(await hybridMesh(spec, there), names, incidence - round, rise);
}

/** The mesh round a case's `airfoil` or `bodies`, in reference chords, with their axes. */
export async function generateBodies(
  spec: Case,
  readFile: ReadFile,
  firstRelease: boolean,
): Promise<Generated & { axes: BodyAxes }> {
  const { ground, tunnel, farfield, flow } = spec;
  const { elements: level, notes, warnings } = await layoutOf(spec, readFile);
  const incidence = ground || tunnel || farfield.type === 'pml' ? flow.alpha : 0;
  const here = await posed(spec, level, incidence);
  const { elements, confines } = here;

  let mesh: MeshData | undefined;
  try {
    if (level.length === 1 && isStructured(spec, firstRelease))
      mesh = structuredMesh(spec, level[0], incidence, confines?.bottom, firstRelease);
  } catch (error) {
    // A cove or a steep flap may be too much for a structured grid.
    if (!(error instanceof FoldError)) throw error;
  }
  if (incidence && flow.cl !== undefined) mesh ??= await meshForSearch(spec, level, incidence, here);
  mesh ??= await hybridMesh(spec, here);

  const { floor, ceiling, belt } = OUTER_NAMES;
  const kinds = new Map([
    ...elements.map(({ name }) => [name, 'wall'] as const),
    ...([
      [floor, 'symmetry'],
      [ceiling, 'symmetry'],
      [belt, 'ground'],
    ] as const),
  ]);
  return {
    mesh,
    kinds: Object.fromEntries(
      mesh.boundaries.flatMap(({ name }) => (kinds.has(name) ? [[name, kinds.get(name)!]] : [])),
    ),
    notes: [...notes, ...(confines?.notes ?? [])],
    warnings,
    incidence,
    axes: axesOf(turnedAbout(QUARTER_CHORD, incidence)),
    parts: elements.map(partOf),
  };
}
