import { solve } from 'ml-matrix';

/** The velocities at a point of three sheets on a panel: vortices that peak at its start and its end, and a source. */
function sheets([px, py], [ax, ay], [bx, by]) {
  const length = Math.hypot(bx - ax, by - ay);
  const [cos, sin] = [(bx - ax) / length, (by - ay) / length];
  const [x, y] = [(px - ax) * cos + (py - ay) * sin, (py - ay) * cos - (px - ax) * sin];
  const angle = Math.atan2(y, x - length) - Math.atan2(y, x);
  const log = Math.log(Math.hypot(x, y) / Math.hypot(x - length, y));
  const rising = [(x * angle - y * log) / length, 1 - (x * log + y * angle) / length];
  const turned = ([u, v]) => [(u * cos - v * sin) / (2 * Math.PI), (u * sin + v * cos) / (2 * Math.PI)];
  return { start: turned([angle - rising[0], -log - rising[1]]), end: turned(rising), source: turned([log, angle]) };
}

const unit = ([ax, ay], [bx, by]) => [bx - ax, by - ay].map((part) => part / Math.hypot(bx - ax, by - ay));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1];

/**
 * The incompressible lift on unit chord, by linear vortex panels with no flow through their middles. `points` run from
 * the upper trailing edge round the nose. A blunt base sheds a wake as thick as itself, at the speed of its corners.
 * An exact cusp makes the equations nearly singular, and the lift about 2 % low.
 */
export function panelLift(points, alpha) {
  const last = points.length - 1;
  const stream = [Math.cos((alpha * Math.PI) / 180), Math.sin((alpha * Math.PI) / 180)];
  const lengthOf = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const base = lengthOf(points[0], points[last]);
  const [above, below] = [unit(points[1], points[0]), unit(points[last - 1], points[last])];
  const wake = unit([0, 0], [above[0] + below[0], above[1] + below[1]]);
  const across = base > 1e-9 ? unit(points[last], points[0]) : undefined;
  const baseVortex = across ? -dot(wake, across) : 0;

  const [rows, sides] = [[], []];
  for (let i = 0; i < last; i++) {
    const middle = [0, 1].map((axis) => (points[i][axis] + points[i + 1][axis]) / 2);
    const [tx, ty] = unit(points[i], points[i + 1]);
    const normal = [ty, -tx];
    const row = new Array(last + 1).fill(0);
    for (let j = 0; j < last; j++) {
      const { start, end } = sheets(middle, points[j], points[j + 1]);
      row[j] += dot(start, normal);
      row[j + 1] += dot(end, normal);
    }
    if (across) {
      const { start, end, source } = sheets(middle, points[last], points[0]);
      row[0] += baseVortex * (dot(start, normal) + dot(end, normal));
      row[0] += dot(wake, [across[1], -across[0]]) * dot(source, normal);
    }
    rows.push(row);
    sides.push([-dot(stream, normal)]);
  }
  const kutta = points.map((_, j) => Number(j === 0 || j === last));
  const strength = solve([...rows, kutta], [...sides, [0]]).to1DArray();
  const onPanel = (j) => ((strength[j] + strength[j + 1]) / 2) * lengthOf(points[j], points[j + 1]);
  return 2 * rows.reduce((sum, _, j) => sum + onPanel(j), baseVortex * strength[0] * base);
}
