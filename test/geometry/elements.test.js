import { describe, expect, it } from 'vitest';
import { clearanceBetween } from '../../src/geometry/clearance.js';
import { readOutlines } from '../../src/geometry/coordinates.js';
import { contourOf, placing, polygonOf, within } from '../../src/geometry/element.js';
import { nacaSection } from '../../src/geometry/naca.js';
import { deflected, sectionHinge } from '../../src/geometry/plain-flap.js';
import { distance } from '../../src/geometry/point.js';
import { enclosedArea } from '../../src/geometry/polygon.js';
import { sectionOf } from '../../src/geometry/read-section.js';
import { COVED, drawn, listed } from '../support/elements.js';

const PLACES = [
  { nose: [-0.1, -0.1], chord: 0.15, angle: -50 },
  { nose: [0, 0], chord: 0.8, angle: 0 },
  { nose: [0.82, -0.02], chord: 0.3, angle: 35 },
];
const OUTLINES = PLACES.map((place) => drawn('naca4412', place).toReversed());
const read = (text) => readOutlines(Buffer.from(text), 'wing.dat');
const lednicer = (points) => `${listed(points.slice(0, 41).toReversed())}\n\n${listed(points.slice(40))}`;

describe('a file of several outlines', () => {
  it.each([
    ['MSES’s separator', `Three\n-2 3 -3 3\n${OUTLINES.map(listed).join('\n999.0 999.0\n')}`],
    ['empty lines', OUTLINES.map(listed).join('\n\n')],
    ['headings', OUTLINES.map((points, k) => `part ${k}\n${listed(points)}`).join('\n')],
    ['nothing but their closing points', OUTLINES.map(listed).join('\n')],
    ['empty lines, with each in Lednicer’s order', OUTLINES.map(lednicer).join('\n\n')],
    [
      'wider gaps, in a file with double spacing',
      OUTLINES.map((points) => listed(points).replaceAll('\n', '\n\n')).join('\n\n\n'),
    ],
  ])('is parted by %s, and each stays where it is drawn', (_, text) => {
    const outlines = read(text);
    expect(outlines).toHaveLength(3);
    outlines.forEach((outline, k) => {
      const found = polygonOf(contourOf({ section: sectionOf(outline, {}).section, place: outline }), 200);
      const exact = drawn('naca4412', PLACES[k], 200);
      expect(enclosedArea(found) / enclosedArea(exact)).toBeCloseTo(1, 3);
      expect(distance(found[0], exact[0])).toBeLessThan(2e-6);
    });
  });

  it('takes no empty line between two surfaces for the end of an outline', () => {
    expect(read(lednicer(OUTLINES[1]))).toHaveLength(1);
    expect(read(`${listed(OUTLINES[1].slice(0, 41))}\n\n${listed(OUTLINES[1].slice(41))}`)).toHaveLength(1);
  });

  it('passes over a column of Cp that a heading names', () => {
    const rows = OUTLINES[1].map(([x, y], k) => `${x} ${y} ${Math.sin(k)}`).join('\n');
    expect(read(`x y Cp\n${rows}`)[0].chord).toBeCloseTo(0.8, 6);
    expect(() => read(`x y z\n${rows}`)).toThrow(/which of the 3 columns/);
  });

  it('keeps the lip and the corner of a cove', () => {
    const { section } = sectionOf(read(listed(COVED.points))[0], {});
    const corners = section.corners.map(section.at);
    for (const corner of COVED.corners)
      expect(Math.min(...corners.map((at) => distance(at, corner)))).toBeLessThan(1e-6);
  });
});

it('placements compose, and an inverted contour still runs clockwise', () => {
  const [inner, outer] = [
    { ...PLACES[2], inverted: true },
    { ...PLACES[0], inverted: true },
  ];
  const point = [0.3, 0.1];
  expect(distance(placing(within(outer, inner))(point), placing(outer)(placing(inner)(point)))).toBeLessThan(1e-15);
  expect(enclosedArea(drawn('naca4412', inner))).toBeCloseTo(enclosedArea(drawn('naca4412', PLACES[2])), 12);
});

it('a plain flap turns rigidly about its hinge, and leaves the front alone', () => {
  const section = nacaSection('naca0012');
  const { at } = deflected(section, sectionHinge(section, 0.7), 30).section;
  expect(at(1)).toEqual([expect.closeTo(0.7 + 0.3 * Math.sqrt(0.75), 12), expect.closeTo(-0.15, 12)]);
  expect(at(0.5)).toEqual(section.at(0.5));
});

it('the clearance of two outlines is their gap, or nothing if one crosses or holds the other', () => {
  const square = (x, size) => [
    [x, -size],
    [x + size, -size],
    [x + size, size],
    [x, size],
  ];
  expect(clearanceBetween(square(0, 1), square(1.25, 0.5), 1).gap).toBe(0.25);
  expect(clearanceBetween(square(0, 1), square(1.25, 0.5), 0.2).gap).toBe(Infinity);
  expect(clearanceBetween(square(0, 1), square(0.75, 0.5), 0.1).gap).toBe(0);
  expect(clearanceBetween(square(0, 1), square(0.25, 0.25), 0.1).gap).toBe(0);
});
