import type { Scanner } from '../../text/scanner.js';
import type { BodyAxes } from '../axes.js';
import { type BoundaryKind, NO_NODE } from '../data.js';
import { append } from '../outline.js';
import { checkCount, CURVED_NOTE, notTwoDimensional, type Draft } from './draft.js';
import { projectToPlane } from './plane.js';
import { SOLID_CORNERS, takeOneSide } from './slab.js';

export interface ElementShape {
  corners: number;
  /** The corners come first; the rest belong to a curved element. */
  nodes: number;
}

/**
 * Node counts by element type, complete and incomplete: for points, lines, triangles and quads up to order 10, and for
 * prisms and hexahedra up to order 2.
 */
// prettier-ignore
const NODE_COUNTS: Record<number, number>[] = [
  { 15: 1 },
  { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11 },
  { 2: 3, 9: 6, 21: 10, 23: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66,
    20: 9, 22: 12, 24: 15, 52: 18, 53: 21, 54: 24, 55: 27, 56: 30 },
  { 3: 4, 10: 9, 36: 16, 37: 25, 38: 36, 47: 49, 48: 64, 49: 81, 50: 100, 51: 121,
    16: 8, 39: 12, 40: 16, 41: 20, 57: 24, 58: 28, 59: 32, 60: 36, 61: 40 },
  { 6: 6, 13: 18, 18: 15 },
  { 5: 8, 12: 27, 17: 20 },
];
const CORNER_COUNTS = [1, 2, 3, 4, 6, 8];
const SHAPES = new Map<number, ElementShape>(
  NODE_COUNTS.flatMap((counts, i) =>
    Object.entries(counts).map(([type, nodes]) => [+type, { corners: CORNER_COUNTS[i], nodes }]),
  ),
);
// prettier-ignore
const SOLID_TYPES = [[4, 7], [11, 14], [17, 19], [29, 33], [71, 75], [79, 83], [90, 132]];

const [CURVE, SURFACE, VOLUME] = [1, 2, 3];
/** How far the nodes of two linked entities may be from translates, over the length of the translation. */
const LINK_TOLERANCE = 1e-3;

/** Gathers what the sections of an MSH file say, in terms that all its versions share. */
export class GmshModel {
  /** By dimension: the name of each physical group. */
  readonly names = [0, 1, 2, 3].map(() => new Map<number, string>());
  /** By dimension: the physical groups of each entity. */
  readonly entityGroups = [0, 1, 2, 3].map(() => new Map<number, number[]>());
  /** The names of version 2.0 have no dimension, and so declare no boundary. */
  namesHaveDimensions = true;
  /** The partitions that the elements of an MSH 2 file are marked with. */
  readonly partitions = new Set<number>();
  meaning?: { axes: BodyAxes; kinds: Map<number, BoundaryKind> };
  /** x, y, z of each node. */
  points = new Float64Array(0);
  tags = new Float64Array(0);

  /** The index of each node, by tag: an array, unless the tags are too sparse for one. */
  private indices: Int32Array | Map<number, number> = new Map();
  private cells = new Int32Array(0);
  private positions = new Uint32Array(0);
  private cellCount = 0;
  private curved = false;
  private readonly solids: number[] = [];
  private readonly solidPositions: number[] = [];
  /** By dimension, then by group or entity: the node pairs of lines, and the indices of cells and of solids. */
  private readonly inGroup = [0, 1, 2, 3].map(() => new Map<number, number[]>());
  private readonly inEntity = [0, 1, 2].map(() => new Map<number, number[]>());
  private readonly links: { dimension: number; entities: number[]; tags: number[] }[] = [];

  constructor(private readonly scanner: Scanner) {}

  reserveNodes(count: number): void {
    this.tags = new Float64Array(checkCount(this.scanner, count, 'nodes', 8));
    this.points = new Float64Array(3 * count);
  }

  indexNodes(): void {
    const { tags } = this;
    const span = tags.reduce((most, tag) => Math.max(most, tag < 0 ? Infinity : tag), 0) + 1;
    const indices = (this.indices = span <= 8 * tags.length ? new Int32Array(span).fill(NO_NODE) : new Map());
    for (let node = 0; node < tags.length; node++) {
      if (this.indexOf(tags[node]) !== NO_NODE) {
        throw this.scanner.error(`the section that ends here lists node ${tags[node]} twice`, 'Export the mesh again');
      }
      if (indices instanceof Map) indices.set(tags[node], node);
      else indices[tags[node]] = node;
    }
  }

  reserveElements(count: number): void {
    this.positions = new Uint32Array(checkCount(this.scanner, count, 'elements', 4));
    this.cells = new Int32Array(4 * count).fill(NO_NODE);
  }

  shapeOf(type: number): ElementShape {
    const shape = SHAPES.get(type);
    if (shape) return shape;
    if (SOLID_TYPES.some(([first, last]) => type >= first && type <= last)) {
      throw notTwoDimensional(this.scanner, `it has volume elements of type ${type}`);
    }
    throw this.scanner.error(`element type ${type} is not a point, line, triangle or quad`, 'Export the mesh again');
  }

  /** Reads the nodes of one element with `readTag`, and files it under its entity and physical groups. */
  readElement(shape: ElementShape, entity: number, groups: number[], position: number, readTag: () => number): void {
    if (shape.corners === 1) readTag();
    else if (shape.corners === 2) {
      const ends = [this.nodeOf(readTag()), this.nodeOf(readTag())];
      append(this.inEntity[CURVE], entity, ...ends);
      for (const group of groups) append(this.inGroup[CURVE], group, ...ends);
    } else if (shape.corners <= 4) {
      const cell = this.cellCount++;
      this.positions[cell] = position;
      for (let corner = 0; corner < shape.corners; corner++) this.cells[4 * cell + corner] = this.nodeOf(readTag());
      append(this.inEntity[SURFACE], entity, cell);
      for (const group of groups) append(this.inGroup[SURFACE], group, cell);
    } else {
      const solid = this.solidPositions.push(position) - 1;
      for (let k = 0; k < SOLID_CORNERS; k++) this.solids.push(k < shape.corners ? this.nodeOf(readTag()) : NO_NODE);
      for (const group of groups) append(this.inGroup[VOLUME], group, solid);
    }
    this.curved ||= shape.corners > 2 && shape.nodes > shape.corners;
    for (let node = shape.corners; node < shape.nodes; node++) readTag();
  }

  /** Records that two entities are meshed alike. `tags` are pairs of nodes, one on each. */
  link(dimension: number, entities: number[], tags: number[]): void {
    this.links.push({ dimension, entities, tags });
  }

  toDraft(): Draft {
    const { points, scanner, solidPositions } = this;
    const side = this.solids.length
      ? takeOneSide(points, Int32Array.from(this.solids), scanner, solidPositions[0])
      : undefined;
    // The boundaries of a slab are surfaces, and its regions are volumes.
    const rim = side ? SURFACE : CURVE;
    const linesOf = (members: number[]): number[] =>
      side?.linesOf(members.flatMap((cell) => [...this.cells.subarray(4 * cell, 4 * cell + 4)])) ?? members;
    const linesOn = (entities: number[]): number[] =>
      linesOf(entities.flatMap((each) => this.inEntity[rim].get(each) ?? []));

    const lines = new Map<string, number[]>();
    for (const [name, members] of this.byName(rim, this.namesHaveDimensions)) {
      const pairs = linesOf(members);
      if (pairs.length || !members.length) lines.set(name, pairs);
    }
    const periodic = this.links.filter(({ dimension, tags }) => dimension === rim && this.isTranslation(tags));
    const notes = [...(this.curved ? [CURVED_NOTE] : []), ...(side ? [side.note] : [])];
    const cells = side?.cells ?? this.cells.slice(0, 4 * this.cellCount);
    return {
      nodes: projectToPlane(points, cells, scanner.file, notes),
      cells,
      positions: side ? Uint32Array.from(solidPositions) : this.positions.subarray(0, this.cellCount),
      lines,
      regions: this.byName(rim + 1, false),
      linked: linesOn(periodic.flatMap(({ entities }) => entities)),
      spareNodes: this.curved || !!side,
      partitionLines: this.partitions.size === 1 ? linesOn([...this.inEntity[rim].keys()]) : undefined,
      notes,
      warnings: [],
    };
  }

  /** The kinds that the file states, by the names of their boundaries. */
  kindsOf(boundaries: string[]): Record<string, BoundaryKind> {
    const named = [...(this.meaning?.kinds ?? [])].map(([group, kind]) => [this.nameOf(CURVE, group), kind] as const);
    return Object.fromEntries(named.filter(([name]) => boundaries.includes(name)));
  }

  /** Gmsh also links mirror images and rotations, and need not say which, so the nodes themselves must tell. */
  private isTranslation(tags: number[]): boolean {
    const nodes = tags.map((tag) => this.indexOf(tag));
    const shifts: number[][] = [];
    for (let i = 0; i < nodes.length; i += 2) {
      if (nodes[i] === NO_NODE || nodes[i + 1] === NO_NODE) continue;
      shifts.push([0, 1, 2].map((axis) => this.points[3 * nodes[i] + axis] - this.points[3 * nodes[i + 1] + axis]));
    }
    const [first] = shifts;
    const gap = (shift: number[]): number => Math.hypot(...shift.map((part, axis) => part - first[axis]));
    return shifts.every((shift) => gap(shift) < LINK_TOLERANCE * Math.hypot(...first));
  }

  private indexOf(tag: number): number {
    return (this.indices instanceof Map ? this.indices.get(tag) : this.indices[tag]) ?? NO_NODE;
  }

  private nodeOf(tag: number): number {
    const node = this.indexOf(tag);
    if (node !== NO_NODE) return node;
    if (this.scanner.remaining === 0) throw this.scanner.cutOff();
    throw this.scanner.error(`this element uses node ${tag}, which is not in $Nodes`, 'Export the mesh again');
  }

  /** A group with no name takes its number. */
  private nameOf(dimension: number, group: number): string {
    return this.names[dimension].get(group) || String(group);
  }

  /** Groups that share a name are joined. With `declared`, those that have a name and no elements are kept too. */
  private byName(dimension: number, declared: boolean): Map<string, number[]> {
    const groups = new Set([...this.inGroup[dimension].keys(), ...(declared ? this.names[dimension].keys() : [])]);
    const named = new Map<string, number[]>();
    for (const group of [...groups].sort((a, b) => a - b)) {
      const [name, members] = [this.nameOf(dimension, group), this.inGroup[dimension].get(group) ?? []];
      named.set(name, named.get(name)?.concat(members) ?? members);
    }
    return named;
  }
}
