import { contourOf, polygonOf } from '../../src/geometry/element.js';
import { nacaSection } from '../../src/geometry/naca.js';

/** A NACA section in some place, clockwise from its trailing edge. */
export const drawn = (code, place, perSide = 40) =>
  polygonOf(contourOf({ section: nacaSection(code), place }), perSide);

export const listed = (points) => points.map((point) => point.map((value) => value.toFixed(7)).join(' ')).join('\n');

const line = (from, to, steps) =>
  Array.from({ length: steps }, (_, k) => from.map((value, axis) => value + ((to[axis] - value) * (k + 1)) / steps));

/** A NACA 0012 with a cove cut under its rear, behind a lip of 20 degrees or so. */
export const COVED = (() => {
  const whole = drawn('naca0012', { nose: [0, 0], chord: 1, angle: 0 }).toReversed();
  const front = whole.filter(([x], k) => k <= 40 || x < 0.73);
  const [lip, root, corner] = [front.at(-1), [0.68, -0.027], [0.68, 0.01]];
  return {
    points: [...front, ...line(lip, root, 5), ...line(root, corner, 5), ...line(corner, [1, 0], 20)],
    corners: [lip, root, corner],
  };
})();

export const SLOTTED = [
  { name: 'main', airfoil: 'naca4412' },
  { name: 'flap', airfoil: 'naca4412', chord: 0.3, nose: [0.98, -0.04], angle: 20 },
];
