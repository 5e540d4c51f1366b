import type { CaseInput } from '../case/schema.js';
import { clearanceBetween } from '../geometry/clearance.js';
import { contourOf, type Placement, placing, polygonOf } from '../geometry/element.js';
import { nacaSection } from '../geometry/naca.js';
import { type Point, radians } from '../geometry/point.js';
import { seededRandom } from '../mesh/generate/patch.js';

/** Seeded high-lift layouts: a main section with flaps behind it and perhaps a slat ahead. */

const GAP = { least: 0.005, most: 0.04 };
const SAMPLES_A_SIDE = 60;

type Body = { name: string; airfoil: string } & Placement;

const outlineOf = ({ name, airfoil, ...place }: Body): Point[] =>
  polygonOf(contourOf({ name, section: nacaSection(airfoil)!, place }), SAMPLES_A_SIDE);

/** Slides a body from where it overlaps the others, along a heading, until it is `gap` clear of them. */
function slid(body: Body, others: Body[], heading: number, gap: number): Body {
  const fixed = others.map(outlineOf);
  const at = (shift: number): Body => ({
    ...body,
    nose: [body.nose[0] + shift * Math.cos(heading), body.nose[1] + shift * Math.sin(heading)],
  });
  let [near, far] = [0, 0.4];
  for (let halving = 0; halving < 14; halving++) {
    const [middle, outline] = [(near + far) / 2, outlineOf(at((near + far) / 2))];
    if (fixed.some((other) => clearanceBetween(other, outline, gap).gap < gap)) near = middle;
    else far = middle;
  }
  return at(far);
}

/** Layout `seed` has two, three or four elements in turn. Every fourth has the least gap in all its slots. */
export function seededLayout(seed: number): Pick<CaseInput, 'bodies'> & { alpha: number } {
  const random = seededRandom(20240229 + 7919 * seed ** 2);
  const within = (low: number, high: number): number => low + ((high - low) * (random() + 1)) / 2;
  const whole = (low: number, high: number): number => Math.floor(within(low, high + 1));
  const section = (): string => `naca${whole(0, 6)}${whole(3, 5)}${whole(10, 16)}`;
  const gap = (): number => (seed % 4 === 0 ? GAP.least : GAP.least * (GAP.most / GAP.least) ** within(0, 1));

  const count = 2 + (seed % 3);
  const hasSlat = count === 4 || (count === 3 && within(0, 1) < 0.5);
  const bodies: Body[] = [{ name: 'main', airfoil: section(), chord: 1, nose: [0, 0], angle: 0 }];
  while (bodies.length < count - Number(hasSlat)) {
    const ahead = bodies[bodies.length - 1];
    const flap = {
      name: `flap-${bodies.length}`,
      airfoil: section(),
      chord: ahead.chord * within(0.2, 0.4) ** (1 / bodies.length),
      nose: placing(ahead)([within(0.94, 0.99), 0]),
      angle: ahead.angle + within(8, 30) / bodies.length,
    };
    bodies.push(slid(flap, bodies, radians(-90 - ahead.angle), gap()));
  }
  if (hasSlat) {
    const place = { chord: within(0.12, 0.22), angle: -within(20, 40) };
    const [x, y] = placing({ ...place, nose: [0, 0] })([1, 0]);
    const slat: Body = { name: 'slat', airfoil: section(), ...place, nose: [within(0.015, 0.04) - x, -y] };
    bodies.push(slid(slat, bodies, radians(135), gap()));
  }
  return { bodies: bodies.map((body) => ({ ...body, nose: [...body.nose] })), alpha: Math.round(within(0, 12)) };
}
