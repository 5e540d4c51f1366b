import { IntList } from '../../rows.js';
import { nextSide } from '../triangulate.js';
import type { Triangles } from './constrained.js';

/** The sides that triangles should have: that of the rim at each of its nodes, growing with the distance from there. */
export interface Sizing {
  sizes: Float64Array;
  growth: number;
  largest: number;
  /** The most nodes that may be added. */
  room: number;
}

/** A triangle is small enough if its circumradius is less than this share of the size. An equilateral one has 0.577. */
const ACCEPTED = 0.71;
/** A new node keeps this share of the size from the others, and this share of an edge of the rim from that edge. */
const KEEP_OFF = { node: 0.55, rim: 0.25 };
/** The most triangles that one node may replace. */
const LARGEST_CAVITY = 2000;

/** A triangulation that grows, with the node of the rim from which each node takes its size. */
class Front {
  readonly nodes: Float64Array;
  readonly source: Int32Array;
  readonly corners: Int32Array;
  readonly twins: Int32Array;
  readonly accepted: Uint8Array;
  nodeCount: number;
  count: number;

  constructor(rim: Float64Array, start: Triangles, room: number) {
    this.nodeCount = rim.length / 2;
    this.count = start.corners.length / 3;
    this.nodes = new Float64Array(rim.length + 2 * room);
    this.source = new Int32Array(this.nodeCount + room);
    this.corners = new Int32Array(start.corners.length + 6 * room);
    this.twins = new Int32Array(this.corners.length);
    this.accepted = new Uint8Array(this.count + 2 * room);
    this.nodes.set(rim);
    this.corners.set(start.corners);
    this.twins.set(start.twins);
    for (let node = 0; node < this.nodeCount; node++) this.source[node] = node;
  }
}

/**
 * Fills a constrained triangulation with nearly equilateral triangles, by Rebay's (1993) frontal Delaunay method. A node
 * is put where it makes such a triangle on a side of one that is finished, and the smallest sizes are served first.
 * @compiled
 */
export function refine(
  rim: Float64Array,
  start: Triangles,
  sizing: Sizing,
): { nodes: Float64Array; corners: Int32Array } {
  const front = new Front(rim, start, sizing.room);
  const { nodes, source, corners, twins, accepted } = front;
  const capacity = accepted.length;
  const [circles, wanted] = [new Float64Array(3 * capacity), new Float64Array(capacity)];
  const [queue, queued] = [new IntList(start.corners.length), new Uint8Array(capacity)];
  const [cavity, visited] = [new Int32Array(LARGEST_CAVITY + 2), new Int32Array(capacity)];
  const [border, leaving] = [new Int32Array(3 * (LARGEST_CAVITY + 2)), new Int32Array(source.length)];

  const away = (node: number, x: number, y: number): number =>
    Math.sqrt((nodes[2 * node] - x) * (nodes[2 * node] - x) + (nodes[2 * node + 1] - y) * (nodes[2 * node + 1] - y));
  const sizeFrom = (origin: number, x: number, y: number): number =>
    Math.min(sizing.sizes[origin] + sizing.growth * away(origin, x, y), sizing.largest);
  const bestSource = (triangle: number, x: number, y: number): number => {
    let best = source[corners[3 * triangle]];
    for (let side = 3 * triangle + 1; side < 3 * triangle + 3; side++)
      if (sizeFrom(source[corners[side]], x, y) < sizeFrom(best, x, y)) best = source[corners[side]];
    return best;
  };
  const enqueue = (triangle: number): void => {
    if (accepted[triangle] || queued[triangle]) return;
    queued[triangle] = 1;
    queue.push(triangle);
  };
  const accept = (triangle: number): void => {
    accepted[triangle] = 1;
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++)
      if (twins[side] >= 0) enqueue(Math.floor(twins[side] / 3));
  };
  /** Finds a triangle's circumcircle, and whether it is finished. */
  const judge = (triangle: number): void => {
    const a = 2 * corners[3 * triangle];
    const bx = nodes[2 * corners[3 * triangle + 1]] - nodes[a];
    const by = nodes[2 * corners[3 * triangle + 1] + 1] - nodes[a + 1];
    const cx = nodes[2 * corners[3 * triangle + 2]] - nodes[a];
    const cy = nodes[2 * corners[3 * triangle + 2] + 1] - nodes[a + 1];
    const scale = 0.5 / (bx * cy - by * cx);
    const x = scale * (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy));
    const y = scale * (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by));
    circles[3 * triangle] = nodes[a] + x;
    circles[3 * triangle + 1] = nodes[a + 1] + y;
    circles[3 * triangle + 2] = Math.sqrt(x * x + y * y);
    const middleX = nodes[a] + (bx + cx) / 3;
    const middleY = nodes[a + 1] + (by + cy) / 3;
    const size = sizeFrom(bestSource(triangle, middleX, middleY), middleX, middleY);
    accepted[triangle] = circles[3 * triangle + 2] < ACCEPTED * size ? 1 : 0;
  };
  const announce = (triangle: number): void => {
    if (accepted[triangle]) accept(triangle);
    else enqueue(triangle);
  };

  /** The side of a triangle on the front that wants the smallest size, which is left in `wanted`; or -1. */
  const frontSide = (triangle: number): number => {
    let best = -1;
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (twins[side] >= 0 && !accepted[Math.floor(twins[side] / 3)]) continue;
      const x = (nodes[2 * corners[side]] + nodes[2 * corners[nextSide(side)]]) / 2;
      const y = (nodes[2 * corners[side] + 1] + nodes[2 * corners[nextSide(side)] + 1]) / 2;
      const size = sizeFrom(bestSource(triangle, x, y), x, y);
      if (best >= 0 && size >= wanted[triangle]) continue;
      best = side;
      wanted[triangle] = size;
    }
    return best;
  };

  let insertions = 0;
  /** Bowyer and Watson's insertion of a point in a triangle's circumcircle, unless that would leave a poor triangle. */
  const insert = (triangle: number, x: number, y: number): boolean => {
    insertions++;
    visited[triangle] = insertions;
    cavity[0] = triangle;
    let [found, sides, origin] = [1, 0, bestSource(triangle, x, y)];
    for (let k = 0; k < found; k++) {
      for (let side = 3 * cavity[k]; side < 3 * cavity[k] + 3; side++) {
        const other = twins[side] < 0 ? -1 : Math.floor(twins[side] / 3);
        if (other >= 0 && visited[other] === insertions) continue;
        const dx = other < 0 ? 0 : circles[3 * other] - x;
        const dy = other < 0 ? 0 : circles[3 * other + 1] - y;
        if (other >= 0 && found < LARGEST_CAVITY && Math.sqrt(dx * dx + dy * dy) < circles[3 * other + 2]) {
          visited[other] = insertions;
          cavity[found++] = other;
          continue;
        }
        if (sides === LARGEST_CAVITY + 2) return false;
        const from = corners[side];
        border[3 * sides] = from;
        border[3 * sides + 1] = corners[nextSide(side)];
        border[3 * sides + 2] = twins[side];
        sides++;
        if (sizeFrom(source[from], x, y) < sizeFrom(origin, x, y)) origin = source[from];
      }
    }
    if (sides !== found + 2) return false;
    for (let k = 0; k < sides; k++) {
      const [from, to] = [border[3 * k], border[3 * k + 1]];
      const [ax, ay] = [nodes[2 * from] - x, nodes[2 * from + 1] - y];
      const [bx, by] = [nodes[2 * to] - x, nodes[2 * to + 1] - y];
      const squared = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
      const overRim = border[3 * k + 2] < 0 && ax * bx + ay * by < 0;
      if (!(ax * by - ay * bx > (overRim ? KEEP_OFF.rim : 1e-9) * squared)) return false;
      if (away(from, x, y) < KEEP_OFF.node * sizeFrom(origin, x, y)) return false;
    }

    const node = front.nodeCount++;
    nodes[2 * node] = x;
    nodes[2 * node + 1] = y;
    source[node] = origin;
    cavity[found] = front.count++;
    cavity[found + 1] = front.count++;
    for (let k = 0; k < sides; k++) {
      const first = 3 * cavity[k];
      corners[first] = border[3 * k];
      corners[first + 1] = border[3 * k + 1];
      corners[first + 2] = node;
      twins[first] = border[3 * k + 2];
      if (twins[first] >= 0) twins[twins[first]] = first;
      leaving[corners[first]] = first + 2;
    }
    for (let k = 0; k < sides; k++) {
      const side = 3 * cavity[k] + 1;
      twins[side] = leaving[corners[side]];
      twins[twins[side]] = side;
      judge(cavity[k]);
    }
    for (let k = 0; k < sides; k++) announce(cavity[k]);
    return true;
  };

  /** Puts a node on the bisector of a side, no farther out than the centre of the triangle's circumcircle would. */
  const advance = (side: number): boolean => {
    const [triangle, from, to] = [Math.floor(side / 3), 2 * corners[side], 2 * corners[nextSide(side)]];
    const [x, y] = [(nodes[from] + nodes[to]) / 2, (nodes[from + 1] + nodes[to + 1]) / 2];
    const half = away(corners[side], x, y);
    const [nx, ny] = [(y - nodes[to + 1]) / half, (nodes[to] - x) / half];
    const toCentre = (circles[3 * triangle] - x) * nx + (circles[3 * triangle + 1] - y) * ny;
    const [aheadX, aheadY] = [x + 0.8 * half * nx, y + 0.8 * half * ny];
    const radius = Math.max(sizeFrom(bestSource(triangle, aheadX, aheadY), aheadX, aheadY) / Math.sqrt(3), half);
    const height = Math.min(radius + Math.sqrt(radius * radius - half * half), Math.max(toCentre, half));
    return height < toCentre + circles[3 * triangle + 2] && insert(triangle, x + height * nx, y + height * ny);
  };

  let limit = Infinity;
  for (let node = 0; node < front.nodeCount; node++) limit = Math.min(limit, sizing.sizes[node]);
  for (let triangle = 0; triangle < front.count; triangle++) judge(triangle);
  for (let triangle = 0; triangle < front.count; triangle++) announce(triangle);
  while (queue.length > 0 && front.nodeCount < source.length) {
    limit *= 1 + sizing.growth;
    let waiting = 0;
    for (let k = 0; k < queue.length; k++) {
      const triangle = queue.data[k];
      const side = accepted[triangle] ? -1 : frontSide(triangle);
      if (side >= 0 && (wanted[triangle] > limit || front.nodeCount === source.length)) {
        queue.data[waiting++] = triangle;
        continue;
      }
      queued[triangle] = 0;
      if (side >= 0 && !advance(side)) accept(triangle);
    }
    queue.length = waiting;
  }
  return { nodes: nodes.slice(0, 2 * front.nodeCount), corners: corners.slice(0, 3 * front.count) };
}
