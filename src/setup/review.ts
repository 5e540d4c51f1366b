import type { Case } from '../case/schema.js';
import { isSteady, isTurbulent, marches } from '../case/traits.js';
import { distance, pointAt } from '../geometry/point.js';
import { cyclic, enclosedArea } from '../geometry/polygon.js';
import { dot, loadFace } from '../mesh/face.js';
import type { CycleSummary } from '../observe/cycle.js';
import { peakMach, spuriousDrag } from '../observe/entropy.js';
import type { Field, Scene } from '../observe/field.js';
import { incidenceOf, streamwise } from '../observe/loads.js';
import { noseIndex } from '../observe/panel.js';
import type { BodyFacts, Facts, Review, Settings } from '../observe/plausibility/facts.js';
import { reviewFacts, reviewSettings } from '../observe/plausibility/index.js';
import { behindBubbles, reversedLength } from '../observe/separation.js';
import { lengthOf, type Station } from '../observe/surface.js';
import { type Regime, supersonicArea } from '../observe/uncertainty.js';
import type { Flow } from '../system/system.js';
import type { Problem } from './problem.js';
import type { Views } from './views.js';

/** Only a boundary layer calls for wall cells that are this many times as long as they are high. */
const LAYER_ASPECT = 100;

const settingsOf = ({ flow, time, structure, scheme, farfield, solver }: Case): Settings => ({
  mach: flow.mach,
  reynolds: flow.reynolds,
  turbulent: isTurbulent(flow),
  transition: flow.transition === 'free' ? 'free' : flow.trip && 'tripped',
  steady: isSteady({ time, structure }),
  order: scheme.order,
  tolerance: solver.tolerance,
  stepsPerCycle: marches({ time }) ? time.stepsPerCycle : undefined,
  unshiftedPml: farfield.pml?.timeShift === false,
});

/** The warnings that a case raises by itself, before there is a mesh or a flow. */
export const reviewCase = (spec: Case): Review => reviewSettings(settingsOf(spec));

/** What a run came to. */
export type Findings = Pick<Facts, 'succeeded' | 'cl' | 'cd' | 'cm' | 'uncertainty' | 'yPlus'> & {
  cycle?: CycleSummary;
};

export const regimeOf = (spec: Case, field: Field): Regime => ({
  schemeOrder: spec.scheme.order,
  mach: spec.flow.mach,
  turbulent: isTurbulent(spec.flow),
  supersonicArea: supersonicArea(field),
});

/** The warnings that a finished run raises. */
export function reviewRun(spec: Case, problem: Problem, views: Views, flow: Flow, findings: Findings): Review {
  const { configuration, conditions } = problem;
  const scene = views.scene();
  const { geometry, equations, stream } = scene;
  const { mach, gamma, temperature, reynolds } = spec.flow;
  const inviscid = !reynolds && !spec.scheme.relaxationTime;
  const adiabatic = conditions.boundaries.every(({ condition, warmth }) => condition !== 'noSlip' || !warmth);
  const balanced = mach < 1 && adiabatic && (inviscid || equations.viscous);
  const walls = views.bodies.flatMap(({ stations }) => stations.map(({ face }) => face));
  return reviewFacts({
    ...settingsOf(spec),
    ...findings,
    gamma,
    temperature,
    inviscid,
    direction: streamwise(stream),
    linearLift: spec.time.integrator === 'linear' ? findings.cycle?.cl.amplitude : undefined,
    cells: geometry.cells,
    peakMach: peakMach(geometry, flow, gamma),
    hasWall: configuration.kinds.includes('wall'),
    layeredMesh: resolvesBoundaryLayer(problem),
    body:
      mach > 0 && configuration.monitored[0]?.closed
        ? bodyFacts(spec, problem, scene, views.bodies[0].stations, flow)
        : undefined,
    entropyDrag: balanced ? () => spuriousDrag(scene, flow, walls) : undefined,
  });
}

function bodyFacts(
  spec: Case,
  problem: Problem,
  { geometry, stream }: Scene,
  stations: Station[],
  { traction }: Flow,
): BodyFacts {
  const { configuration, conditions, mesh } = problem;
  const [body] = configuration.monitored;
  const points = Array.from(body.nodes, (node) => pointAt(mesh.nodes, node));
  const sides = [...stations.keys()].filter((k) => !stations[k].onBase);
  const chord = distance(points[0], points[noseIndex(points)]);
  const open = problem.domain.layers ? behindBubbles(geometry, traction, stations) : stations;
  const incidence = incidenceOf(configuration.axes, stream);
  return {
    outline: [...sides.map((k) => points[k]), cyclic(points, sides[sides.length - 1] + 1)],
    chord,
    // That of the ellipse with the same area, which camber does not add to.
    thickness: (4 * enclosedArea(points)) / (Math.PI * chord * chord),
    base: lengthOf(stations.filter(({ onBase }) => onBase)),
    incidence: Math.abs(incidence) + Math.abs(spec.motion?.pitch?.amplitude ?? 0),
    alone: configuration.bodies.length === 1,
    inFreeAir: conditions.vortex !== undefined && conditions.vortex.mirror === undefined,
    separated: spec.flow.reynolds ? reversedLength(geometry, traction, open) / chord : 0,
  };
}

/** Whether most of the cells on the walls are thin enough for a boundary layer. */
function resolvesBoundaryLayer({ configuration, domain: { geometry: grid } }: Problem): boolean {
  let majority = 0;
  for (const { begin, end } of grid.patches.filter(({ boundary }) => configuration.kinds[boundary] === 'wall')) {
    for (let face = begin; face < end; face++) {
      const { length, leftArm, nx, ny } = loadFace(grid.faceGeometry, face);
      majority += length > LAYER_ASPECT * 2 * dot(leftArm, [nx, ny]) ? 1 : -1;
    }
  }
  return majority > 0;
}
