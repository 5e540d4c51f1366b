import { isSolid } from '../boundary/states.js';
import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { sum } from '../compute/records.js';
import { type Point, pointAt } from '../geometry/point.js';
import { describePoint } from '../mesh/outline.js';
import { streamwise } from '../observe/loads.js';
import type { Checkpointer } from '../solvers/integrator.js';
import { gasOf } from '../system/domain.js';
import {
  absorptionOf,
  type Band,
  bandsOf,
  peakRate,
  stableRate,
  timeShift,
  usualStrength,
} from '../system/pml/absorption.js';
import { type Frame, frameOfRegion, frameWithin } from '../system/pml/frame.js';
import { type Pml, withPml } from '../system/pml/system.js';
import { significant } from '../text/numbers.js';
import type { Problem } from './problem.js';

/** A case's absorbing layer, with what its user should know of it. */
export interface PlannedPml extends Pml {
  cells: Int32Array;
  note: string;
  warnings: string[];
}

/** The name of the region that the mesher makes, and that is the layer of a mesh file unless the case names another. */
const USUAL_REGION = 'pml';
/** A region of which less than this share, by area, lies beyond its box is not a frame that follows the stream. */
const LEAST_FRAMED = 0.7;
/** With fewer rows a layer reflects more than a hundredth of what it meets. */
const FEWEST_ROWS = 5;
/** The most Mach number at which the layer of the isothermal model has no growing mode. */
const D2Q9_MACH = 0.7;

const NOWHERE = 'the mesh has no open boundary to put a layer in';

const closedNames = ({ bodies }: Problem['configuration']): string[] =>
  bodies.filter(({ closed }) => closed).flatMap(({ names }) => names);

/** Lays out the layer that a case asks for, and refuses one that could not work. */
export function planPml(spec: Case, problem: Problem, checkpointer: Checkpointer): PlannedPml {
  const { mesh, domain, system, conditions } = problem;
  const { mach } = spec.flow;
  const { form = 'split', timeShift: shifted = true } = spec.farfield.pml ?? {};
  if (spec.scheme.model === 'd2q9' && mach > D2Q9_MACH)
    refuse('flow.mach', `the layer of d2q9 is unstable above Mach ${D2Q9_MACH}`, 'Use d1q4 or watari65');

  const { frame, bands, key } = locate(spec, problem, mach > 0 ? streamwise(conditions.stream) : [1, 0]);
  const absorption = absorptionOf(domain.geometry.centre, frame, bands, peakRates(spec, problem, frame, bands));
  checkClearance(problem, absorption.cells, key);

  const thinnest = bands.reduce((least, band) => (band.rows < least.rows ? band : least));
  const rows = Math.round(thinnest.rows);
  const beta = shifted ? timeShift(mach) : 0;
  const layer = withPml(system, domain.geometry, absorption, { form, beta, speed: 1 + mach });
  for (const [name, part] of Object.entries(layer.base)) checkpointer.array(`base ${name}`, part);
  return {
    ...layer,
    cells: absorption.cells,
    note:
      `The absorbing layer has ${absorption.cells.length} of the ${mesh.topology.cells} cells, on ${bands.length} ` +
      `sides; it is ${significant(frame.thickness[thinnest.side], 3)} chords and about ${rows} cells thick.`,
    warnings: rows < FEWEST_ROWS ? [`A layer only ${rows} cells thick will reflect sound. Give it 10 or more.`] : [],
  };
}

/** The layer's shape, from a region or a thickness, and the key to blame for it. */
function locate(
  spec: Case,
  { mesh, conditions, configuration, domain }: Problem,
  axis: Point,
): { frame: Frame; bands: Band[]; key: string } {
  const { region: name, thickness } = spec.farfield.pml ?? {};
  const { centre, area } = domain.geometry;
  const edgesOf = (wanted: (boundary: number) => boolean): number[] =>
    mesh.boundaries.flatMap(({ edges }, k) => (wanted(k) ? [...edges] : []));
  const region = mesh.regions.find((each) => (name ? each.name === name : each.name.toLowerCase() === USUAL_REGION));

  // The mesher has already given its region the thickness.
  if (thickness && (!region || spec.mesh.file)) {
    const key = 'farfield.pml.thickness';
    const open = edgesOf((k) => !isSolid(conditions.boundaries[k].condition) && configuration.kinds[k] !== 'periodic');
    const frame = frameWithin(mesh, axis, thickness, open);
    const bands = bandsOf(mesh, centre, frame);
    if (!open.length) refuse('farfield.type', NOWHERE, 'Use characteristic');
    if (!bands.length) refuse(key, 'the layer is thinner than the cells at the outline', 'Make it ten cells thick');
    if (frame.reach[0] + frame.reach[2] <= 0 || frame.reach[1] + frame.reach[3] <= 0)
      refuse(key, 'the layer would fill the mesh', 'Make it thinner');
    return { frame, bands, key };
  }
  if (!region) {
    const names = mesh.regions.map((each) => `"${each.name}"`).join(', ');
    refuse(
      name ? 'farfield.pml.region' : 'farfield.pml',
      `the mesh has no region named "${name ?? USUAL_REGION}" to be the layer`,
      `Give farfield.pml.thickness${names && `, or one of its regions as farfield.pml.region: ${names}`}`,
    );
  }

  const key = spec.mesh.file ? 'farfield.pml.region' : 'farfield.pml';
  if (!region.cells.length) refuse('farfield.type', NOWHERE, 'Use characteristic');
  if (region.cells.length === mesh.topology.cells)
    refuse(key, `the region "${region.name}" is the whole mesh`, 'Give farfield.pml.thickness instead');
  const inner = closedNames(configuration);
  const frame = frameOfRegion(
    mesh,
    axis,
    region.cells,
    edgesOf((k) => !inner.includes(mesh.boundaries[k].name)),
  );
  const bands = bandsOf(mesh, centre, frame);
  const areaOf = (cells: Iterable<number>): number => sum(Array.from(cells, (cell) => area[cell]));
  if (areaOf(new Set(bands.flatMap(({ cells }) => cells))) < LEAST_FRAMED * areaOf(region.cells)) {
    refuse(
      spec.flow.alpha === configuration.incidence ? key : 'flow.alpha',
      `the region "${region.name}" does not frame a rectangle that follows the stream, and any other layer is unstable`,
      `Let the stream run along its sides${spec.mesh.file ? ', pitching the body in the mesh, or give farfield.pml.thickness instead' : ''}`,
    );
  }
  return { frame, bands, key };
}

/** The greatest rate of each band. The default stays within the limit that viscosity sets; a given one must. */
function peakRates(spec: Case, { conditions }: Problem, frame: Frame, bands: Band[]): number[] {
  const { mach, gamma } = spec.flow;
  const { strength } = spec.farfield.pml ?? {};
  const { viscosity } = gasOf(conditions.physics, mach);
  const heatRatio = spec.scheme.model === 'd2q9' ? 1 : gamma;
  const tau = viscosity ? heatRatio * viscosity : (spec.scheme.relaxationTime ?? 0) * Math.sqrt(heatRatio);
  const limits = bands.map((band) => stableRate(band, tau, mach) / peakRate(frame, band, 1, mach));
  if (strength && strength > Math.min(...limits)) {
    refuse(
      'farfield.pml.strength',
      'the layer would absorb faster than the gas relaxes, which is unstable',
      `Lower it below ${significant(Math.min(...limits), 3)}, or leave it out`,
    );
  }
  return bands.map((band, k) => peakRate(frame, band, strength ?? Math.min(usualStrength(band), limits[k]), mach));
}

function checkClearance(
  { mesh, configuration, domain: { geometry: grid } }: Problem,
  cells: Int32Array,
  key: string,
): void {
  const inLayer = new Set(cells);
  const bodies = closedNames(configuration);
  for (const { boundary, begin, end } of grid.patches) {
    const { name } = mesh.boundaries[boundary];
    for (let face = begin; face < end && bodies.includes(name); face++) {
      if (!inLayer.has(grid.faceCells[2 * face])) continue;
      const place = describePoint(pointAt(grid.faceCentre, face));
      refuse(key, `the layer reaches the body "${name}" at ${place}`, 'Make it thinner, or the mesh larger');
    }
  }
}
