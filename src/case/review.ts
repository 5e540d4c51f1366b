import { degrees, distance, pointAt } from '../geometry/point.js';
import { cyclic, enclosedArea, heading, turn } from '../geometry/polygon.js';
import { dot, loadFace } from '../mesh/face.js';
import { peakMach, spuriousDrag } from '../observe/entropy.js';
import { streamwise } from '../observe/loads.js';
import { noseIndex } from '../observe/panel.js';
import type { BodyFacts, Settings } from '../observe/plausibility/facts.js';
import { reviewFacts, reviewSettings } from '../observe/plausibility/index.js';
import { reversedLength } from '../observe/separation.js';
import { lengthOf, type Station } from '../observe/surface.js';
import type { Flow } from '../system/system.js';
import { isTurbulent } from './conflicts.js';
import type { Problem } from './problem.js';
import type { Case } from './schema.js';
import { type Result, succeeded } from './solution.js';
import type { Views } from './views.js';

/** Only a boundary layer calls for wall cells that are this many times as long as they are high. */
const LAYER_ASPECT = 100;

const settingsOf = ({ flow, time, motion, scheme, farfield, solver }: Case): Settings => ({
  mach: flow.mach,
  reynolds: flow.reynolds,
  turbulent: isTurbulent(flow),
  steady: time.integrator === 'steady',
  order: scheme.order,
  tolerance: solver.tolerance,
  stepsPerCycle: motion && time.stepsPerCycle,
  unshiftedLayer: farfield.pml?.timeShift === false,
});

/** The warnings that a case raises by itself, before there is a mesh or a flow. */
export const reviewCase = (spec: Case): string[] => reviewSettings(settingsOf(spec));

/** The warnings that a finished run raises. */
export function reviewRun(
  problem: Problem,
  { stations }: Views,
  state: Float64Array,
  { status, cl, cd, viscous }: Pick<Result, 'status' | 'cl' | 'cd' | 'viscous'>,
): string[] {
  const { spec, geometry, conditions, domain, system } = problem;
  const { stream, physics } = conditions;
  const { mach, gamma, temperature, reynolds } = spec.flow;
  const flow = system.flow(state);
  const inviscid = !reynolds && !spec.scheme.relaxationTime;
  const adiabatic = conditions.boundaries.every(({ condition, target }) => condition !== 'noSlip' || !target.p);
  const balanced = mach < 1 && adiabatic && (inviscid || physics.transport);
  const walls = stations.flat().map(({ face }) => face);
  return reviewFacts({
    ...settingsOf(spec),
    ...{ gamma, temperature, inviscid, cl, cd },
    direction: streamwise(stream),
    succeeded: succeeded(status),
    cells: domain.grid.cells,
    peakMach: peakMach(domain.grid, flow, gamma),
    hasWall: geometry.kinds.includes('wall'),
    layeredMesh: resolvesBoundaryLayer(problem),
    yPlus: viscous?.yPlus,
    body: mach > 0 && geometry.subjects[0]?.closed ? bodyFacts(problem, stations[0], flow) : undefined,
    entropyDrag: balanced ? () => spuriousDrag(domain.grid, flow, stream, physics, walls) : undefined,
  });
}

function bodyFacts(problem: Problem, stations: Station[], { traction }: Flow): BodyFacts {
  const { spec, geometry, conditions, mesh, domain } = problem;
  const [subject] = geometry.subjects;
  const points = Array.from(subject.nodes, (node) => pointAt(mesh.nodes, node));
  const sides = [...stations.keys()].filter((k) => !stations[k].onBase);
  const chord = distance(points[0], points[noseIndex(points)]);
  const along = heading([0, 0], geometry.axes.aft);
  const incidence = degrees(turn(along, heading([0, 0], streamwise(conditions.stream))));
  return {
    outline: [...sides.map((k) => points[k]), cyclic(points, sides[sides.length - 1] + 1)],
    chord,
    // That of the ellipse with the same area, which camber does not add to.
    thickness: (4 * enclosedArea(points)) / (Math.PI * chord * chord),
    base: lengthOf(stations.filter(({ onBase }) => onBase)),
    incidence: Math.abs(incidence) + Math.abs(spec.motion?.pitch?.amplitude ?? 0),
    alone: geometry.bodies.length === 1,
    inFreeAir: conditions.vortex !== undefined && conditions.vortex.mirror === undefined,
    separated: spec.flow.reynolds ? reversedLength(domain.grid, traction, stations) / chord : 0,
  };
}

/** Whether most of the cells on the walls are thin enough for a boundary layer. */
function resolvesBoundaryLayer({ geometry, domain: { grid } }: Problem): boolean {
  let majority = 0;
  for (const { begin, end } of grid.patches.filter(({ boundary }) => geometry.kinds[boundary] === 'wall')) {
    for (let face = begin; face < end; face++) {
      const { length, leftArm, nx, ny } = loadFace(grid.faceGeometry, face);
      majority += length > LAYER_ASPECT * 2 * dot(leftArm, [nx, ny]) ? 1 : -1;
    }
  }
  return majority > 0;
}
