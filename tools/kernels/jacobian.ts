import { add, mul, NESTED, sub } from './arithmetic.js';
import { type Node, pure } from './graph.js';
import { Dual, type Edge, lanesOf, type Plain, Real, type Value } from './values.js';

/**
 * A whole Jacobian by vertex elimination (Griewank and Walther 2008, chapter 9). Each intermediate value is a vertex,
 * with a partial derivative on the edge from each of its operands. Taking a vertex out joins its operands to its users,
 * and when only inputs and results are left the edges are the matrix.
 */

const both = (instruction: string, a: Node, b: Node): Node => (a === b ? a : pure(instruction, 'v128', a, b));

const guarded = (value: Value, guard?: Node): Plain =>
  guard ? new Real(both('v128.and', lanesOf(value as Plain), guard)) : (value as Plain);

const product = (a: Edge, b: Edge): Edge => ({
  scale: a.scale * b.scale,
  factor: mul(a.factor, b.factor) as Plain,
  guard: a.guard && b.guard ? both('v128.and', a.guard, b.guard) : (a.guard ?? b.guard),
});

function total(a: Edge, b: Edge): Edge {
  if (a.guard === b.guard && a.factor === b.factor) return { ...a, scale: a.scale + b.scale };
  if (Math.abs(b.scale) === 1 && Math.abs(a.scale) !== 1) return total(b, a);
  if (!a.scale) return b;
  const [first, second] = [a, b].map(({ factor, guard }) => (a.guard === b.guard ? factor : guarded(factor, guard)));
  const ratio = b.scale / a.scale;
  return {
    scale: a.scale,
    factor: (ratio < 0 ? sub : add)(first, mul(second, Math.abs(ratio))) as Plain,
    guard: a.guard && b.guard && both('v128.or', a.guard, b.guard),
  };
}

class Vertex {
  readonly operands = new Map<Vertex, Edge>();
  readonly users = new Set<Vertex>();

  join(operand: Vertex, edge: Edge): void {
    const earlier = this.operands.get(operand);
    this.operands.set(operand, earlier ? total(earlier, edge) : edge);
    operand.users.add(this);
  }

  /** By how many edges the graph would grow if this were taken out. */
  get cost(): number {
    let growth = -this.operands.size - this.users.size;
    for (const user of this.users)
      for (const operand of this.operands.keys()) if (!user.operands.has(operand)) growth++;
    return growth;
  }

  eliminate(): void {
    for (const user of this.users) {
      const outer = user.operands.get(this)!;
      user.operands.delete(this);
      for (const [operand, inner] of this.operands) user.join(operand, product(inner, outer));
    }
    for (const operand of this.operands.keys()) operand.users.delete(this);
  }
}

export function jacobian(f: (x: Value[]) => Value[], x: Value[]): Plain[][] {
  if (x.some((value) => value instanceof Dual)) throw new TypeError(NESTED);
  const tape = new Map<string, Dual>();
  const variables = x.map((value) => new Dual(value as Plain, [], tape));
  const vertices = new Map(variables.map((variable) => [variable, new Vertex()]));
  const inputs = [...vertices.values()];
  const inner: Vertex[] = [];
  const vertexOf = (dual: Dual): Vertex => {
    if (dual.tape !== tape) throw new TypeError(NESTED);
    if (vertices.has(dual)) return vertices.get(dual)!;
    const vertex = new Vertex();
    for (const [operand, edge] of dual.edges) vertex.join(vertexOf(operand), edge);
    vertices.set(dual, vertex);
    inner.push(vertex);
    return vertex;
  };
  const results = f(variables).map((result) => {
    const vertex = new Vertex();
    if (result instanceof Dual) vertex.join(vertexOf(result), { scale: 1, factor: 1 });
    return vertex;
  });

  while (inner.length) {
    const costs = inner.map(({ cost }) => cost);
    inner.splice(costs.indexOf(Math.min(...costs)), 1)[0].eliminate();
  }
  return results.map(({ operands }) =>
    inputs.map((input) => {
      const edge = operands.get(input);
      return edge ? guarded(mul(edge.factor, edge.scale), edge.guard) : 0;
    }),
  );
}
