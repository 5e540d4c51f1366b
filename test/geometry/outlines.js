/** The sharp NACA 0012 in the form that NASA's Turbulence Modeling Resource publishes. */
export const halfThickness0012 = (x) =>
  0.594689181 *
  (0.298222773 * Math.sqrt(x) - 0.127125232 * x - 0.357907906 * x ** 2 + 0.291984971 * x ** 3 - 0.105174606 * x ** 4);

/** A symmetric section's points, from the upper trailing edge round, at `stations` that start on the nose. */
export const symmetricPoints = (stations, halfThickness) => [
  ...stations.toReversed().map((x) => [x, halfThickness(x)]),
  ...stations.slice(1).map((x) => [x, -halfThickness(x)]),
];

/** A cambered Joukowski section, whose trailing edge is a cusp, rounded as in a file. */
export function joukowskiPoints(decimals) {
  const points = Array.from({ length: 161 }, (_, k) => {
    const angle = (2 * Math.PI * k) / 160 - Math.atan2(0.1, 1.05);
    const x = Math.hypot(1.05, 0.1) * Math.cos(angle) - 0.05;
    const y = Math.hypot(1.05, 0.1) * Math.sin(angle) + 0.1;
    return [x + x / (x * x + y * y), y - y / (x * x + y * y)];
  });
  const nose = Math.min(...points.map(([x]) => x));
  return points.map(([x, y]) => [x - nose, y].map((value) => Number((value / (2 - nose)).toFixed(decimals))));
}

/** A cambered Karman-Trefftz section with a trailing edge of `wedge` degrees, and its exact lift at an angle. */
export function karmanTrefftz(wedge, count) {
  const power = 2 - wedge / 180;
  const [radius, camber] = [Math.hypot(1.08, 0.1), Math.atan2(0.1, 1.08)];
  const mapped = Array.from({ length: count + 1 }, (_, k) => {
    if (k % count === 0) return [power, 0];
    const angle = (2 * Math.PI * k) / count - camber;
    const [x, y] = [radius * Math.cos(angle) - 0.08, radius * Math.sin(angle) + 0.1];
    const modulus = (Math.hypot(x - 1, y) / Math.hypot(x + 1, y)) ** power;
    const argument = power * Math.atan2(2 * y, x * x + y * y - 1);
    const [re, im] = [modulus * Math.cos(argument), modulus * Math.sin(argument)];
    return [1 - modulus * modulus, 2 * im].map((part) => (power * part) / ((1 - re) ** 2 + im * im));
  });
  const nose = Math.min(...mapped.map(([x]) => x));
  const chord = power - nose;
  return {
    points: mapped.map(([x, y]) => [(x - nose) / chord, y / chord]),
    lift: (alpha) => (8 * Math.PI * radius * Math.sin((alpha * Math.PI) / 180 + camber)) / chord,
  };
}
