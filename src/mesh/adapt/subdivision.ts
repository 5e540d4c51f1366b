import { sequence } from '../../compute/records.js';
import { type Boundary, type MeshData, NO_NODE } from '../data.js';

/** Which sides of a quad a split halves: its first and third, its second and fourth, or all. A triangle is always quartered. */
const [FIRST_PAIR, SECOND_PAIR, BOTH_PAIRS] = [1, 2, 3];

/**
 * A split ends in a cell, which triangles then fill, only if the halved side is within these multiples of the cell's depth.
 * Otherwise it goes on through the cell. So a boundary layer keeps its rows and columns, and no angle comes near 180 degrees.
 */
const CLOSABLE = { least: 0.1, most: 2.5 };

/** A mesh with no hanging node, and the leaf that each of its cells is a part of. */
export interface Closure {
  mesh: MeshData;
  leafOf: Int32Array;
}

/**
 * A mesh whose cells are split again and again at the middles of their sides, which stay straight. The cells that are not
 * split are its leaves. Those may have hanging nodes, which `closure` joins to their corners; its cells are never split, so
 * angles do not worsen from one refinement to the next (the red and green refinement of Bank, Sherman and Weiser).
 */
export class Subdivision {
  /** Four corners a leaf. A split leaf leaves its place to its first child. */
  private corners: number[];
  private nodes: number[];
  /** The middles of the edges from each node to later ones are a linked list. Each middle knows its edge's later end. */
  private firstMiddle: number[];
  private nextMiddle: number[];
  private laterEnd: number[];
  /** The last pass in which an edge at each node was halved. */
  private touched: number[];
  private pass = 0;
  /** Each periodic edge's image, by its nodes. */
  private images = new Map<string, number[]>();
  /** Of each leaf: the one that it was, or came from, before the last `refined`. */
  ancestors: number[];

  /** `periodic` lists the nodes of pairs of edges that are one face, and run opposite ways. */
  constructor(
    private readonly base: MeshData,
    periodic: Int32Array = new Int32Array(0),
  ) {
    [this.corners, this.nodes] = [Array.from(base.cells), Array.from(base.nodes)];
    const blank = (): number[] => new Array<number>(base.nodes.length / 2).fill(NO_NODE);
    [this.firstMiddle, this.nextMiddle, this.laterEnd, this.touched] = [blank(), blank(), blank(), blank()];
    this.ancestors = sequence(this.leaves, (leaf) => leaf);
    for (let k = 0; k < periodic.length; k += 4)
      this.link(periodic[k], periodic[k + 1], periodic[k + 3], periodic[k + 2]);
  }

  get leaves(): number {
    return this.corners.length / 4;
  }

  /** A copy in which each pair of sides of each leaf is halved `levels[2 * leaf + pair]` times, and others as that needs. */
  refined(levels: ArrayLike<number>): Subdivision {
    const next = Object.assign(Object.create(Subdivision.prototype) as Subdivision, this, {
      corners: [...this.corners],
      nodes: [...this.nodes],
      touched: [...this.touched],
      firstMiddle: [...this.firstMiddle],
      nextMiddle: [...this.nextMiddle],
      laterEnd: [...this.laterEnd],
      images: new Map(this.images),
      ancestors: sequence(this.leaves, (leaf) => leaf),
    }) as Subdivision;
    const halve = (leaf: number, first: number, second: number): void => {
      if (first <= 0 && second <= 0) return;
      const children = next.split(leaf, (first > 0 ? FIRST_PAIR : 0) | (second > 0 ? SECOND_PAIR : 0));
      for (const child of children) halve(child, first - 1, second - 1);
    };
    for (let leaf = 0; leaf < this.leaves; leaf++) halve(leaf, levels[2 * leaf], levels[2 * leaf + 1]);
    next.balance();
    return next;
  }

  closure(): Closure {
    const [nodes, cells, leafOf] = [[...this.nodes], [] as number[], [] as number[]];
    for (let leaf = 0; leaf < this.leaves; leaf++) {
      for (const [a, b, c, d = NO_NODE] of this.partsOf(leaf, nodes)) {
        cells.push(a, b, c, d);
        leafOf.push(leaf);
      }
    }
    const halves = (a: number, b: number): number[] => {
      const middle = this.middleOf(a, b);
      return middle === NO_NODE ? [a, b] : [...halves(a, middle), ...halves(middle, b)];
    };
    const boundaries = this.base.boundaries.map(({ name, edges }): Boundary => {
      return {
        name,
        edges: Int32Array.from(sequence(edges.length / 2, (k) => halves(edges[2 * k], edges[2 * k + 1])).flat()),
      };
    });
    const mesh = { nodes: Float64Array.from(nodes), cells: Int32Array.from(cells), boundaries, regions: [] };
    return { mesh, leafOf: Int32Array.from(leafOf) };
  }

  private cornersOf(leaf: number): number[] {
    return this.corners.slice(4 * leaf, 4 * leaf + (this.corners[4 * leaf + 3] === NO_NODE ? 3 : 4));
  }

  private middleOf(a: number, b: number): number {
    let middle = this.firstMiddle[Math.min(a, b)];
    while (middle !== NO_NODE && this.laterEnd[middle] !== Math.max(a, b)) middle = this.nextMiddle[middle];
    return middle;
  }

  private link(a: number, b: number, imageOfA: number, imageOfB: number): void {
    for (const [p, q, ...image] of [
      [a, b, imageOfA, imageOfB],
      [imageOfA, imageOfB, a, b],
    ]) {
      this.images.set(`${p} ${q}`, image).set(`${q} ${p}`, image.toReversed());
    }
  }

  /** The middle of an edge, which is made if it is not there. */
  private halve(a: number, b: number): number {
    const known = this.middleOf(a, b);
    if (known !== NO_NODE) return known;
    const { nodes, firstMiddle, touched } = this;
    const middle = nodes.push((nodes[2 * a] + nodes[2 * b]) / 2, (nodes[2 * a + 1] + nodes[2 * b + 1]) / 2) / 2 - 1;
    this.nextMiddle.push(firstMiddle[Math.min(a, b)]);
    this.laterEnd.push(Math.max(a, b));
    firstMiddle[Math.min(a, b)] = middle;
    firstMiddle.push(NO_NODE);
    touched[a] = touched[b] = touched[middle] = this.pass;
    const image = this.images.size ? this.images.get(`${a} ${b}`) : undefined;
    if (!image) return middle;
    const opposite = this.halve(image[0], image[1]);
    this.link(a, middle, image[0], opposite);
    this.link(middle, b, opposite, image[1]);
    return middle;
  }

  /** The children of a quad keep its directions. */
  private split(leaf: number, pairs: number): number[] {
    const [a, b, c, d = NO_NODE] = this.cornersOf(leaf);
    let children: number[][];
    if (d === NO_NODE) {
      const [ab, bc, ca] = [this.halve(a, b), this.halve(b, c), this.halve(c, a)];
      children = [
        [a, ab, ca, d],
        [ab, b, bc, d],
        [ca, bc, c, d],
        [bc, ca, ab, d],
      ];
    } else if (pairs & FIRST_PAIR) {
      const [ab, dc] = [this.halve(a, b), this.halve(d, c)];
      children = [
        [a, ab, dc, d],
        [ab, b, c, dc],
      ];
    } else {
      const [ad, bc] = [this.halve(a, d), this.halve(b, c)];
      children = [
        [a, b, bc, ad],
        [ad, bc, c, d],
      ];
    }
    const places = children.map((corners, k) => {
      const place = k === 0 ? leaf : this.leaves;
      corners.forEach((node, corner) => (this.corners[4 * place + corner] = node));
      this.ancestors[place] = this.ancestors[leaf];
      return place;
    });
    return d !== NO_NODE && pairs === BOTH_PAIRS ? places.flatMap((child) => this.split(child, SECOND_PAIR)) : places;
  }

  /** Splits leaves until each can be closed. Passes run in turn one way and the other, and look only near a new middle. */
  private balance(): void {
    const { corners, touched } = this;
    for (let settled = false; !settled;) {
      const since = this.pass++;
      settled = true;
      for (let step = 0, { leaves } = this; step < leaves; step++) {
        const leaf = since & 1 ? leaves - 1 - step : step;
        let near = false;
        for (let k = 4 * leaf; k < 4 * leaf + 4; k++) near ||= corners[k] !== NO_NODE && touched[corners[k]] >= since;
        const pairs = near ? this.mustSplit(leaf) : 0;
        if (!pairs) continue;
        for (const node of this.cornersOf(leaf)) touched[node] = this.pass;
        this.split(leaf, pairs);
        settled = false;
      }
    }
    this.pass++;
  }

  private mustSplit(leaf: number): number {
    const own = this.cornersOf(leaf);
    const middles = own.map((node, side) => this.middleOf(node, own[(side + 1) % own.length]));
    let pairs = 0;
    middles.forEach((middle, side) => {
      if (middle === NO_NODE) return;
      const [from, to] = [own[side], own[(side + 1) % own.length]];
      const twice = this.middleOf(from, middle) !== NO_NODE || this.middleOf(middle, to) !== NO_NODE;
      const faced = middles[(side + 2) % own.length] !== NO_NODE;
      const shape = this.slenderness(own, from, to);
      if (twice || faced || shape < CLOSABLE.least || shape > CLOSABLE.most)
        pairs |= side & 1 ? SECOND_PAIR : FIRST_PAIR;
    });
    return pairs;
  }

  /** The length of a side over the depth of its cell. */
  private slenderness(own: number[], from: number, to: number): number {
    const { nodes } = this;
    const [dx, dy] = [nodes[2 * to] - nodes[2 * from], nodes[2 * to + 1] - nodes[2 * from + 1]];
    const depths = own.map(
      (node) => dx * (nodes[2 * node + 1] - nodes[2 * from + 1]) - dy * (nodes[2 * node] - nodes[2 * from]),
    );
    return (dx * dx + dy * dy) / Math.max(...depths);
  }

  /** The cells that fill a leaf. One with two hanging nodes gets a node in its middle, which is added to `nodes`. */
  private partsOf(leaf: number, nodes: number[]): number[][] {
    const own = this.cornersOf(leaf);
    const { length } = own;
    const middles = own.map((node, side) => this.middleOf(node, own[(side + 1) % length]));
    const first = middles.findIndex((middle, side) => middle !== NO_NODE && middles.at(side - 1) === NO_NODE);
    if (first < 0) return [own];
    const [a, b, c, d] = own.map((_, k) => own[(first + k) % length]);
    const [ab, bc] = [middles[first], middles[(first + 1) % length]];
    if (length === 3) {
      return [
        [a, ab, c],
        [ab, b, c],
      ];
    }
    if (bc === NO_NODE) {
      return [
        [a, ab, d],
        [ab, c, d],
        [ab, b, c],
      ];
    }
    const mean = (axis: number): number => own.reduce((sum, node) => sum + nodes[2 * node + axis], 0) / length;
    const centre = nodes.push(mean(0), mean(1)) / 2 - 1;
    return [
      [a, ab, centre, d],
      [ab, b, bc, centre],
      [centre, bc, c, d],
    ];
  }
}
