import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors.js';
import { sectionFromPoints } from '../../src/geometry/fit-section.js';
import { nacaSection } from '../../src/geometry/naca.js';
import { cubicSpline } from '../../src/geometry/spline.js';
import { halfThickness0012, symmetricPoints } from './outlines.js';

const parameters = Array.from({ length: 401 }, (_, k) => k / 400);

const meanLine = (code) => {
  const { at } = nacaSection(code);
  return parameters.map((t) => [0, 1].map((axis) => (at(t)[axis] + at(-t)[axis]) / 2));
};
const crest = (line) => line.reduce((best, point) => (point[1] > best[1] ? point : best));

/** Thin-airfoil theory: the integral of the mean line's slope times cos(n theta), over theta. */
const slopeMoment = (line, n) =>
  line.slice(1).reduce((sum, [x, y], k) => {
    const slope = (y - line[k][1]) / (x - line[k][0]);
    return sum + (slope * Math.cos((n * Math.PI * (k + 0.5)) / 400) * Math.PI) / 400;
  }, 0);

describe('NACA sections', () => {
  it.each(['naca0012', 'NACA 0012', ' Naca-0012 '])('%j is the published sharp 0012', (code) => {
    const { at, base, symmetric } = nacaSection(code);
    for (const [x, y] of parameters.map(at)) expect(y).toBeCloseTo(halfThickness0012(x), 8);
    expect([at(1), base, symmetric]).toEqual([[1, 0], 0, true]);
  });

  it('puts four-digit camber where the code says', () => {
    const [x, y] = crest(meanLine('naca4312'));
    expect(x).toBeCloseTo(0.3, 2);
    expect(y).toBeCloseTo(0.04, 5);
  });

  it.each(['21012', '22012', '23012', '24012', '25012', '43012', '22112', '23112', '24112', '25112'])(
    'gives %s its design lift and the place of its camber',
    (digits) => {
      const line = meanLine(`naca${digits}`);
      expect(Math.abs(crest(line)[0] - digits[1] / 20)).toBeLessThan(0.004);
      expect(Math.abs((2 * slopeMoment(line, 1)) / (0.15 * digits[0]) - 1)).toBeLessThan(0.03);
      if (digits[2] === '1') expect(Math.abs(slopeMoment(line, 2) - slopeMoment(line, 1)) / 2).toBeLessThan(0.002);
    },
  );

  it.each(['wing.dat', 'naca0012.dat', 'rae2822'])('leaves %s to the file reader', (text) => {
    expect(nacaSection(text)).toBeUndefined();
  });

  it.each(['naca12', 'naca0000', 'naca2012', 'naca26012', 'naca64215', 'naca642415'])('refuses %s', (code) => {
    expect(() => nacaSection(code)).toThrow(InputError);
  });
});

describe('sections from points', () => {
  const coarse = symmetricPoints([0, 0.0125, 0.05, 0.15, 0.3, 0.5, 0.75, 1], halfThickness0012);

  it('follows a nose of few points without a wiggle', () => {
    const { at, symmetric } = sectionFromPoints('coarse', coarse);
    const points = parameters.slice(0, -1).map(at);
    for (const [x, y] of points.slice(1)) expect(Math.abs(y - halfThickness0012(x))).toBeLessThan(5e-4);
    const headings = points.slice(1).map(([x, y], k) => Math.atan2(y - points[k][1], x - points[k][0]));
    expect(headings).toEqual(headings.toSorted((a, b) => b - a));
    expect(symmetric).toBe(true);
  });

  it('keeps the corners of a diamond', () => {
    const diamond = (x) => 0.1 * Math.min(x, 1 - x);
    const { at } = sectionFromPoints('diamond', symmetricPoints([0, 0.2, 0.4, 0.5, 0.6, 0.8, 1], diamond));
    for (const [x, y] of parameters.map(at)) expect(y).toBeCloseTo(diamond(x), 12);
  });

  it('finds a blunt base, drawn or not, and closes one that is only rounding', () => {
    const opened = (base) => coarse.map(([x, y], k) => [x, y + (Math.sign(7 - k) * x * base) / 2]);
    expect(sectionFromPoints('open', opened(0.01)).base).toBeCloseTo(0.01, 8);
    expect(sectionFromPoints('drawn', [[1, 0], ...opened(0.01), [1, 0]]).base).toBeCloseTo(0.01, 8);
    const { base, at } = sectionFromPoints('rounded', opened(2e-5));
    expect(base).toBe(0);
    expect(at(1)[1]).toBeCloseTo(at(-1)[1], 14);
  });

  it('refuses crossed surfaces and a single surface', () => {
    const crossed = coarse.map(([x, y]) => [x, x === 0.75 ? -y : y]);
    expect(() => sectionFromPoints('wing', crossed)).toThrow(/surfaces of wing cross near x = 0\.6/);
    expect(() => sectionFromPoints('wing', coarse.slice(0, 8))).toThrow(/one surface/);
  });
});

it('a spline is exact for a parabola on uneven knots', () => {
  const parabola = (x) => 2 - x + 3 * x * x;
  const knots = [0, 0.1, 0.15, 0.7, 1];
  const spline = cubicSpline(knots, knots.map(parabola));
  for (const x of parameters) expect(spline(x)).toBeCloseTo(parabola(x), 12);
});
