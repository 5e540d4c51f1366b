import { between, distance, type Point } from '../geometry/point.js';
import { intervalOf } from '../geometry/spline.js';
import { vortexSheets } from '../physics/vortex-panels.js';

/** Enough for the lift to 0.3 %, in a few milliseconds. */
const PANELS_A_SIDE = 40;

/** The incompressible potential flow round a section, as the pressure and the lift of each of its panels. */
export interface PanelFlow {
  cp: number[];
  /** The lift coefficient that a pressure coefficient of 1 on the panel gives. */
  lift: number[];
  /** From the circulation, which is more accurate than the sum over the panels. */
  cl: number;
}

/** The index of the point that is farthest from the first, at the trailing edge. */
export function noseIndex(outline: Point[]): number {
  const reach = outline.map((point) => distance(point, outline[0]));
  return reach.reduce((best, value, k) => (value > reach[best] ? k : best), 0);
}

/** Cosine spacing along each side. The Kutta condition is true only if the two panels at the edge are alike. */
function panelEnds(outline: Point[]): Point[] {
  const arcs = [0];
  for (let k = 1; k < outline.length; k++) arcs.push(arcs[k - 1] + distance(outline[k - 1], outline[k]));
  const [nose, whole] = [arcs[noseIndex(outline)], arcs[arcs.length - 1]];
  return Array.from({ length: 2 * PANELS_A_SIDE + 1 }, (_, k) => {
    const share = Math.cos((Math.PI * k) / (2 * PANELS_A_SIDE)) ** 2;
    const arc = nose + share * (k < PANELS_A_SIDE ? -nose : whole - nose);
    const side = intervalOf(arcs, arc);
    return between(outline[side], outline[side + 1], (arc - arcs[side]) / (arcs[side + 1] - arcs[side]));
  });
}

/** `outline` runs counter-clockwise from a sharp trailing edge and back to it; `stream` is the stream's unit vector. */
export function panelFlow(outline: Point[], stream: Point): PanelFlow {
  const [cos, sin] = stream;
  const nodes = panelEnds(outline);
  const count = nodes.length - 1;
  const [speed] = vortexSheets([nodes], stream).strengths;
  const flow: PanelFlow = { cp: [], lift: [], cl: 0 };
  for (let j = 0; j < count; j++) {
    const [dx, dy] = [nodes[j + 1][0] - nodes[j][0], nodes[j + 1][1] - nodes[j][1]];
    const mean = (speed[j] + speed[j + 1]) / 2;
    flow.cp.push(1 - mean * mean);
    flow.lift.push(dx * cos + dy * sin);
    flow.cl += 2 * mean * Math.hypot(dx, dy);
  }
  return flow;
}
