const KINDS = ['thin', 'thick', 'reflexed', 'blunt', 'slanted', 'flapped', 'coarse', 'rounded'];

/** Mulberry32, since neighbouring seeds must give unrelated sections. */
function uniform(seed) {
  return (low, high) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return low + ((high - low) * ((t ^ (t >>> 14)) >>> 0)) / 2 ** 32;
  };
}

/** Points from the upper trailing edge round the nose, in cosine spacing. */
function outline({ thickness, rear, camber, reflex, base, flap, hinge }, perSide) {
  const shape = (x) => Math.sqrt(x) * (1 - x) * (1 + (rear - 1) * x);
  const widest = Math.max(...Array.from({ length: 100 }, (_, k) => shape(k / 100)));
  // The hinge is rounded over a few per cent of the chord.
  const ramp = (x) => 0.01 * Math.log1p(Math.exp((x - hinge) / 0.01));
  return Array.from({ length: 2 * perSide + 1 }, (_, k) => {
    const x = Math.cos((Math.PI * k) / (2 * perSide)) ** 2;
    const mean = 4 * camber * x * (1 - x) * (1 - reflex * x) - Math.tan((flap * Math.PI) / 180) * ramp(x);
    return [x, mean + (Math.sign(perSide - k) * ((thickness * shape(x)) / widest + base * x)) / 2];
  });
}

/** Section number `seed`: the text of its file, the points of the shape that the file means, and an angle with lift. */
export function madeSection(seed) {
  const between = uniform(seed);
  const kind = KINDS[seed % KINDS.length];
  const shape = { thickness: between(0.08, 0.16), rear: between(0.4, 1.3), camber: between(0, 0.05) };
  Object.assign(shape, { reflex: between(-0.5, 0.5), base: 0, flap: 0, hinge: between(0.65, 0.85) });
  let [perSide, decimals, alpha] = [Math.round(between(30, 80)), 6, between(3, 6)];
  if (kind === 'thin') shape.thickness = between(0.02, 0.06);
  if (kind === 'thick') shape.thickness = between(0.18, 0.36);
  if (kind === 'reflexed') Object.assign(shape, { camber: between(0.03, 0.07), reflex: between(1.1, 1.5) });
  if (kind === 'blunt') shape.base = 10 ** between(-3.3, -1.5);
  if (kind === 'slanted') [shape.base, perSide] = [10 ** between(-3.2, -2.1), Math.round(between(20, 50))];
  if (kind === 'flapped') [shape.flap, alpha] = [between(5, 30), between(-2, 3)];
  if (kind === 'coarse') perSide = Math.round(between(8, 16));
  if (kind === 'rounded') [decimals, shape.base] = [between(0, 1) < 0.25 ? 3 : 4, between(0, 1) < 0.5 ? 0.003 : 0];

  let points = outline(shape, perSide);
  if (kind === 'slanted') {
    const lost = between(0, 1) < 0.7 ? 1 : 2;
    points = between(0, 1) < 0.5 ? points.slice(lost) : points.slice(0, -lost);
    if (between(0, 1) < 0.3) points.push(points[0]);
  }
  const text = points.map((point) => point.map((value) => value.toFixed(decimals)).join(' ')).join('\n');
  return { kind, text, meant: outline(shape, 100), alpha, shape };
}
