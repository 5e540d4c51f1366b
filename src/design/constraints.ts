import { sequence } from '../compute/records.js';
import { inner } from '../compute/vectors.js';
import type { ShapeVariables } from '../geometry/shape-variables.js';
import type { Linearised } from '../solvers/sqp.js';
import type { Design } from './problem.js';

/** What a design asks of the shape itself. All of it is linear in the variables, but for where the section is thickest. */

/** Thickness is held at this many places for each variable, and at no fewer than `least`. */
const STATIONS = { each: 3, least: 100 };
/** Whatever else is free, each place keeps this share of its thickness, so that the two sides never meet. */
const LEAST_THICKNESS = 0.2;

export interface Measures {
  /** The greatest, along y. */
  thickness: Linearised;
  area: Linearised;
}

export class GeometricConstraints {
  private readonly stations: ReturnType<ShapeVariables['thicknessAt']>[];
  private readonly area: Linearised;

  constructor(shape: ShapeVariables) {
    const count = Math.max(STATIONS.each * shape.count, STATIONS.least);
    this.stations = sequence(count, (k) => shape.thicknessAt(shape.placeAt((Math.PI * (k + 0.5)) / count)));
    const none = sequence(shape.count, () => 0);
    const value = shape.area(none);
    this.area = { value, gradient: none.map((_, k) => shape.area(none.with(k, 1)) - value) };
  }

  measures(variables: number[]): Measures {
    const thickness = this.beyond(0, variables).reduce((a, b) => (b.value > a.value ? b : a));
    return { thickness, area: { ...this.area, value: this.area.value + inner(this.area.gradient, variables) } };
  }

  constraints({ thickness, area }: Design, variables: number[]): Linearised[] {
    const measures = this.measures(variables);
    const above = ({ value, gradient }: Linearised, least: number): Linearised => ({ value: value - least, gradient });
    return [
      ...this.beyond(thickness === 'keep' ? 1 : LEAST_THICKNESS, variables),
      ...(typeof thickness === 'number' ? [above(measures.thickness, thickness)] : []),
      ...(area === undefined ? [] : [above(measures.area, area === 'keep' ? this.area.value : area)]),
    ];
  }

  /** The thickness at each station, less a share of what it was. */
  private beyond(share: number, variables: number[]): Linearised[] {
    return this.stations.map(({ given, gradient }) => ({
      value: (1 - share) * given + inner(gradient, variables),
      gradient,
    }));
  }
}
