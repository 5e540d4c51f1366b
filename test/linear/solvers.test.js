import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { bandsOf } from '../../src/linear/bands.js';
import { Gmres } from '../../src/linear/gmres.js';
import { incompleteLu } from '../../src/linear/ilu.js';
import { patternOf } from '../../src/linear/matrix.js';
import { multigrid } from '../../src/linear/multigrid.js';
import { randomNumbers, relativeGap, testEngine } from '../support/solver.js';

/** A random matrix with the pattern of a grid's five-point stencil, as terms, two of them for the diagonal, and as a product with a vector. */
function gridMatrix(engine, columns, rows, width, seed = width) {
  const random = randomNumbers(seed);
  const count = columns * rows;
  const entries = Array.from({ length: count }, (_, row) =>
    [row, row, row - columns, row + columns, row % columns ? row - 1 : -1, (row + 1) % columns ? row + 1 : -1]
      .filter((column) => column >= 0 && column < count)
      .map((column) => [row, column]),
  ).flat();
  const [rowOf, columnOf] = [0, 1].map((k) => Int32Array.from(entries, (entry) => entry[k]));
  const [from, sign] = [rowOf.map((_, term) => term), Float32Array.from(rowOf, (_, term) => (-1) ** term)];
  const blocks = engine.f32(entries.length * width * width);
  const matrix = {
    ...patternOf(engine, { to: rowOf, from, sign }, columnOf, count),
    rows: count,
    width,
    complex: false,
    blocks,
  };
  // The rows of the grid follow each other downstream.
  const centres = Float64Array.from({ length: 2 * count }, (_, k) =>
    k % 2 ? (k >> 1) % columns : Math.floor(k / 2 / columns),
  );
  if (engine.shares(count)) matrix.band = bandsOf(matrix, centres);
  const scalars = entries.flatMap(([row, column], term) =>
    Array.from({ length: width * width }, (_, k) => {
      const [i, j] = [row * width + (k % width), column * width + Math.floor(k / width)];
      const value = Math.fround(random() + (i === j ? width : 0));
      blocks[term * width * width + k] = sign[term] * value;
      return { i, j, value };
    }),
  );
  const times = (vector) => {
    const product = new Array(count * width).fill(0);
    for (const { i, j, value } of scalars) product[i] += value * vector[j];
    return product;
  };
  const dense = () =>
    scalars.reduce(
      (all, { i, j, value }) => all.set(i, j, all.get(i, j) + value),
      new Matrix(count * width, count * width),
    );
  return { matrix, times, dense, rightSide: Array.from({ length: count * width }, random) };
}

describe.each([4, 5])('with blocks of width %i', (width) => {
  const exactly = ({ dense, rightSide }) => solve(dense(), Matrix.columnVector(rightSide)).to1DArray();

  it.each([false, true])('ILU with full fill is a direct solver (plain: %s)', (plain) => {
    const engine = testEngine({ plain });
    const system = gridMatrix(engine, 5, 5, width);
    const ilu = incompleteLu(engine, system.matrix, 25);
    const solution = engine.f32(system.rightSide.length);
    ilu.update();
    ilu.solve(engine.f32(system.rightSide), solution);
    expect(relativeGap(solution, exactly(system))).toBeLessThan(1e-5);
  });

  it('multigrid that is refilled in full is a direct solver too', () => {
    const engine = testEngine();
    const system = gridMatrix(engine, 5, 5, width);
    const parent = Int32Array.from({ length: 25 }, (_, row) => Math.floor(row / 5));
    const cycle = multigrid(engine, system.matrix, [{ parent, rows: 5 }], 0);
    const solution = engine.f32(system.rightSide.length);
    const errors = [0, 25].map((fill) => {
      cycle.refill(fill);
      cycle.update();
      cycle.solve(engine.f32(system.rightSide), solution);
      return relativeGap(solution, exactly(system));
    });
    expect(errors[0]).toBeGreaterThan(1e-3);
    expect(errors[1]).toBeLessThan(1e-5);
  });

  it('ILU loses no coupling between the bands of two threads', () => {
    const engine = testEngine({ threads: 2 });
    const { matrix, times, rightSide } = gridMatrix(engine, 4, 150, width);
    const ilu = incompleteLu(engine, matrix, 600);
    const solution = engine.f32(rightSide.length);
    ilu.update();
    ilu.solve(engine.f32(rightSide), solution);
    expect(relativeGap(times(solution), rightSide)).toBeLessThan(1e-5);
  });

  it.each([2, 6])('%i threads have two equal bands, which lie side by side in the stream', (threads) => {
    const { band } = gridMatrix(testEngine({ threads }), 6, 100, width).matrix;
    expect([...band]).toEqual(Array.from(band, (_, row) => (row % 6 < 3 ? 1 : 0)));
  });

  it('multigrid is exact for a solution that is uniform in each aggregate', () => {
    const engine = testEngine();
    const { matrix, times } = gridMatrix(engine, 4, 4, width);
    const parent = Int32Array.from({ length: 16 }, (_, row) => 2 * (row >> 3) + ((row % 4) >> 1));
    const exact = Array.from({ length: 16 * width }, (_, k) => 1 + (k % width) - parent[Math.floor(k / width)]);
    const solver = multigrid(engine, matrix, [{ parent, rows: 4 }], 0);
    const solution = engine.f32(exact.length);
    solver.update();
    solver.solve(engine.f32(times(exact)), solution);
    expect(relativeGap(solution, exact)).toBeLessThan(1e-5);
  });

  it('GMRES still knows its residual when the preconditioner magnifies one vector ten thousand times', () => {
    const engine = testEngine();
    const system = gridMatrix(engine, 5, 5, width);
    const gmres = new Gmres(engine, system.rightSide.length, 30);
    const step = (vector, direction, image) => {
      direction.set(vector);
      direction[7] += 1e4 * vector.reduce((sum, value) => sum + value, 0);
      image.set(system.times(direction));
    };
    gmres.rightSide.set(system.rightSide);
    const { reduction } = gmres.solve(step, 0.01, 1);
    const left = system.times(gmres.solution).map((value, k) => value - system.rightSide[k]);
    expect(reduction).toBeLessThan(0.01);
    expect(Math.hypot(...left) / Math.hypot(...system.rightSide)).toBeCloseTo(reduction, 2);
  });

  it('GMRES reaches the solution in used memory, knows its residual, and is quicker with ILU(0)', async () => {
    const engine = testEngine();
    await engine.withScratch(async () => engine.f32(1e6).fill(NaN));
    const system = gridMatrix(engine, 5, 5, width);
    const ilu = incompleteLu(engine, system.matrix, 0);
    ilu.update();
    const gmres = new Gmres(engine, system.rightSide.length, 30);
    const iterations = [(vector, direction) => direction.set(vector), ilu.solve].map((precondition) => {
      const step = (vector, direction, image) => (precondition(vector, direction), image.set(system.times(direction)));
      gmres.rightSide.set(system.rightSide);
      const { iterations, reduction } = gmres.solve(step, 1e-4, 1);
      const left = system.times(gmres.solution).map((value, k) => value - system.rightSide[k]);
      expect(reduction).toBeLessThan(1e-4);
      expect(Math.hypot(...left) / Math.hypot(...system.rightSide)).toBeCloseTo(reduction, 5);
      expect(relativeGap(gmres.solution, exactly(system))).toBeLessThan(1e-3);
      return iterations;
    });
    expect(iterations[1]).toBeLessThan(0.7 * iterations[0]);
  });
});

describe.each([4, 5])('with complex blocks of width %i', (width) => {
  it.each([false, true])('multigrid with full fill solves (A + iB) x = b (plain: %s)', (plain) => {
    const engine = testEngine({ plain });
    const real = gridMatrix(engine, 5, 5, width);
    const imaginary = gridMatrix(engine, 5, 5, width, 77);
    const interleaved = (re, im) => [...re].flatMap((part, k) => [part, im[k]]);
    const blocks = engine.f32(interleaved(real.matrix.blocks, imaginary.matrix.blocks));
    const parent = Int32Array.from({ length: 25 }, (_, row) => Math.floor(row / 5));
    const cycle = multigrid(engine, { ...real.matrix, complex: true, blocks }, [{ parent, rows: 5 }], 25);
    const rightSide = interleaved(real.rightSide, imaginary.rightSide);
    const solution = engine.f32(rightSide.length);
    cycle.update();
    cycle.solve(engine.f32(rightSide), solution);
    const [x, y] = [0, 1].map((part) => solution.filter((_, k) => k % 2 === part));
    const [ax, ay, bx, by] = [real.times(x), real.times(y), imaginary.times(x), imaginary.times(y)];
    const product = ax.flatMap((_, k) => [ax[k] - by[k], ay[k] + bx[k]]);
    expect(relativeGap(product, rightSide)).toBeLessThan(1e-5);
  });
});
