import { cellCount, cornerCount, type MeshData } from '../../mesh/data.js';
import { linkBetween, type NodeGraph } from './graph.js';

/**
 * `edge`: Batina's (1990) springs along the edges, in which x and y are uncoupled.
 * `truss`: those of Farhat, Degand, Koobus and Lesoinne (1998): bars along the edges and across the diagonals of
 * quadrilaterals, and torsional springs that keep the corners from closing.
 *
 * A spring of length l has the stiffness 1 / l^2, so that its energy is its strain squared and small cells are stiff.
 */
export type Springs = 'truss' | 'edge';

/** Cells thinner than this are rigid enough already, and more stiffness would drown their neighbours' in round-off. */
const GREATEST_ASPECT_RATIO = 1e5;

/** The network's matrix: a 2 x 2 block, by rows, for each link. `stiffening` multiplies the springs of each cell. @compiled */
export function stiffnessMatrix(
  mesh: Pick<MeshData, 'nodes' | 'cells'>,
  graph: NodeGraph,
  isTruss: boolean,
  stiffening: Float64Array,
): Float64Array {
  const matrix = new Float64Array(4 * graph.neighbour.length);
  const element = new Element(matrix, graph);
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    element.load(mesh, cell, stiffening[cell]);
    if (isTruss) element.addTruss();
    else element.addEdgeSprings();
  }
  return matrix;
}

/** The springs of one cell at a time. */
class Element {
  private corners = 0;
  private readonly node = new Int32Array(4);
  private readonly x = new Float64Array(4);
  private readonly y = new Float64Array(4);
  private greatestStiffness = 0;
  /** The corners that the spring in hand joins, and its stretch for a unit move of each along x and along y. */
  private readonly joined = new Int32Array(3);
  private readonly stretchX = new Float64Array(3);
  private readonly stretchY = new Float64Array(3);
  /** Where the block between corners a and b lies in the matrix, at 4 a + b. */
  private readonly blocks = new Int32Array(16);
  private stiffening = 1;

  constructor(
    private readonly matrix: Float64Array,
    private readonly graph: NodeGraph,
  ) {}

  load({ nodes, cells }: Pick<MeshData, 'nodes' | 'cells'>, cell: number, stiffening: number): void {
    const { node, x, y } = this;
    this.corners = cornerCount(cells, cell);
    let spanSquared = 0;
    for (let corner = 0; corner < this.corners; corner++) {
      node[corner] = cells[4 * cell + corner];
      x[corner] = nodes[2 * node[corner]];
      y[corner] = nodes[2 * node[corner] + 1];
      spanSquared = Math.max(spanSquared, this.lengthSquared(0, corner));
    }
    this.greatestStiffness = GREATEST_ASPECT_RATIO ** 2 / spanSquared;
    this.stiffening = stiffening;
    for (let a = 0; a < this.corners; a++) {
      for (let b = 0; b < this.corners; b++) this.blocks[4 * a + b] = 4 * linkBetween(this.graph, node[a], node[b]);
    }
  }

  addEdgeSprings(): void {
    for (let a = 0; a < this.corners; a++) {
      const b = (a + 1) % this.corners;
      const stiffness = 1 / this.lengthSquared(a, b);
      this.addLinearSpring(a, b, stiffness, 1, 0);
      this.addLinearSpring(a, b, stiffness, 0, 1);
    }
  }

  addTruss(): void {
    const { corners, x, y } = this;
    for (let a = 0; a < corners; a++) {
      this.addTorsionalSpring((a + corners - 1) % corners, a, (a + 1) % corners);
      for (let b = 0; b < a; b++) {
        const length = Math.sqrt(this.lengthSquared(a, b));
        this.addLinearSpring(a, b, 1 / (length * length), (x[b] - x[a]) / length, (y[b] - y[a]) / length);
      }
    }
  }

  /** Resists the parting of a and b along a unit vector. */
  private addLinearSpring(a: number, b: number, stiffness: number, alongX: number, alongY: number): void {
    this.join(0, a, -alongX, -alongY);
    this.join(1, b, alongX, alongY);
    this.addSpring(2, Math.min(stiffness, this.greatestStiffness));
  }

  /** Resists a change in the angle at `apex`, with the stiffness 1 / sin^2 of that angle. */
  private addTorsionalSpring(a: number, apex: number, b: number): void {
    const { x, y } = this;
    const aSquared = this.lengthSquared(apex, a);
    const bSquared = this.lengthSquared(apex, b);
    // How fast each side turns as its far end moves.
    const turnAx = (y[apex] - y[a]) / aSquared;
    const turnAy = (x[a] - x[apex]) / aSquared;
    const turnBx = (y[apex] - y[b]) / bSquared;
    const turnBy = (x[b] - x[apex]) / bSquared;
    this.join(0, a, turnAx, turnAy);
    this.join(1, b, -turnBx, -turnBy);
    this.join(2, apex, turnBx - turnAx, turnBy - turnAy);
    const sineSquared = (turnAx * turnBy - turnAy * turnBx) ** 2 * aSquared * bSquared;
    this.addSpring(3, Math.min(1 / sineSquared, this.greatestStiffness * Math.min(aSquared, bSquared)));
  }

  private join(end: number, corner: number, stretchX: number, stretchY: number): void {
    this.joined[end] = corner;
    this.stretchX[end] = stretchX;
    this.stretchY[end] = stretchY;
  }

  /** Adds the second derivatives of the spring's energy, stiffness stretch^2 / 2. */
  private addSpring(ends: number, stiffness: number): void {
    const { matrix, blocks, joined, stretchX, stretchY } = this;
    for (let i = 0; i < ends; i++) {
      const forceX = this.stiffening * stiffness * stretchX[i];
      const forceY = this.stiffening * stiffness * stretchY[i];
      for (let j = 0; j < ends; j++) {
        const block = blocks[4 * joined[i] + joined[j]];
        matrix[block] += forceX * stretchX[j];
        matrix[block + 1] += forceX * stretchY[j];
        matrix[block + 2] += forceY * stretchX[j];
        matrix[block + 3] += forceY * stretchY[j];
      }
    }
  }

  private lengthSquared(a: number, b: number): number {
    return (this.x[b] - this.x[a]) ** 2 + (this.y[b] - this.y[a]) ** 2;
  }
}
