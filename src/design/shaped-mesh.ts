import { minIndex } from 'd3-array';
import { inner } from '../compute/vectors.js';
import { type Point, pointAt, radians } from '../geometry/point.js';
import type { ShapeVariables } from '../geometry/shape-variables.js';
import { inOpenAir } from '../mesh/data.js';
import { type Deformation, deformationOf } from '../mesh/deformation.js';
import { squeezeOver, tightestCell } from '../motion/squeeze.js';
import { displaceNodes } from '../setup/placement.js';
import type { Problem } from '../setup/problem.js';
import { bodyAxesOf } from '../setup/views.js';

/** A shape's variables, and its incidence in degrees. */
export interface Setting {
  variables: number[];
  alpha: number;
}

/** A mesh that was made for one setting, and follows the others by deforming. */
export class ShapedMesh {
  /** The least share of its area that any cell now has. */
  areaRatio = 1;
  readonly deformation: Deformation;
  /** The body's nodes, and how far each variable raises each of them. */
  private readonly wall: { node: number; rise: number[] }[];
  /** Up in the body's axes, as it now lies in the mesh. */
  private up: Point = [0, 1];

  constructor(
    private readonly problem: Problem,
    shape: ShapeVariables,
    readonly made: Setting,
  ) {
    const { mesh, configuration } = problem;
    const { nodes } = configuration.monitored[0];
    const points = Array.from(nodes, (node) => bodyAxesOf(configuration)(pointAt(mesh.nodes, node)));
    const nose = minIndex(points, ([x]) => x);
    this.wall = points.map(([x, y], k) => {
      const upper = k === nose ? y > shape.nose[1] : k < nose;
      return { node: nodes[k], rise: shape.rise(upper ? 1 : -1, x) };
    });
    this.deformation = deformationOf(mesh, configuration.kinds);
  }

  /** Puts the problem at a setting. Where the stream cannot turn, the body is pitched. */
  place({ variables, alpha }: Setting): void {
    const { mesh, configuration, conditions, domain, nodes } = this.problem;
    const { axes, alongChord, kinds, momentCentre } = configuration;
    const turn = radians(alpha - this.made.alpha);
    const pitch = inOpenAir(kinds) ? 0 : turn;
    const [cos, sin, [x0, y0]] = [Math.cos(pitch), Math.sin(pitch), alongChord(0.25)];
    const turned = ([x, y]: Point): Point => [cos * x + sin * y, cos * y - sin * x];
    const shift = ([x, y]: Point): Point => {
      const arm = turned([x - x0, y - y0]);
      return [arm[0] - (x - x0), arm[1] - (y - y0)];
    };
    this.up = turned([-axes.aft[1], axes.aft[0]]);

    const change = variables.map((value, k) => value - this.made.variables[k]);
    const walls = new Float64Array(mesh.nodes.length);
    for (const { node, rise } of this.wall) {
      const [[x, y], height] = [shift(pointAt(mesh.nodes, node)), inner(rise, change)];
      walls.set([x + height * this.up[0], y + height * this.up[1]], 2 * node);
    }
    displaceNodes(this.problem, this.deformation.spread(walls));
    const [x, y] = shift(momentCentre);
    domain.parameters.momentCentre = [momentCentre[0] + x, momentCentre[1] + y];
    domain.parameters.incidence = conditions.parameters.incidence + turn - pitch;
    const squeeze = squeezeOver(mesh, { place: (pose: Float64Array, placed) => placed.set(pose) }, [nodes.nodes]);
    this.areaRatio = squeeze.areaRatio[tightestCell(squeeze)];
  }

  /** A gradient by the variables, from one by the nodes of the walls. */
  byVariables(byWalls: Float64Array): number[] {
    const upwards = this.wall.map(({ node }) => inner(pointAt(byWalls, node), this.up));
    return this.made.variables.map((_, k) => this.wall.reduce((sum, { rise }, n) => sum + rise[k] * upwards[n], 0));
  }
}
