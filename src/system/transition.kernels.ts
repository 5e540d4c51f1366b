import { type Arguments, kernel, variants } from '../compute/kernel.js';
import { load, store, sumOver } from '../compute/records.js';
import { clamp, eddyViscosity, type Equations, widthOf } from '../equations/equations.js';
import { TURBULENCE_MODELS } from '../equations/models.js';
import { amplificationRate, type Layer, separated, SHAPES, smoothStep } from '../equations/transition/envelope.js';
import { GAS, streamSpeed } from '../equations/viscosity.js';
import { loadFace } from '../mesh/face.js';
import { FIELDS, inCell, loadCell } from './cells.js';
import { type Stretch, stretchOf } from './profile.js';

/** From the flow to the intermittency, in three steps. They run over the stations of `Layers`, and then over the cells. */

const PLACES = {
  centre: 'f64',
  faceCentre: 'f64',
  faceGeometry: 'f64',
  faceCells: 'i32',
  wallDistance: 'f64',
} as const;
export const PROFILES = { ...GAS, ...FIELDS, ...PLACES } as const;

const STATIONS = { wallFaces: 'i32', linkStart: 'i32', links: 'i32' } as const;

/** A laminar layer ends within this many times the height at which its vorticity is centred. */
const LAYER_REACH = 8;
const TINY = 1e-40;

/** The laminar layer at a station, and the share of its shear that eddies carry. */
function layerAt(
  equations: Equations,
  args: Arguments<typeof PROFILES & typeof STATIONS>,
  station: number,
): { layer: Layer; eddyShare: number } {
  const [face, width] = [args.wallFaces[station], widthOf(equations)];
  const sumUp = (count: number, terms: (stretch: Stretch, above: number) => number[]): number[] =>
    sumOver(args.linkStart[station], args.linkStart[station + 1], count, (link) => {
      const [below, above] = [args.links[2 * link], args.links[2 * link + 1]];
      return terms(stretchOf(args, args, width, face, below, above), above);
    });

  // The faint vorticity outside the layer would count for much, so far from the wall. Its square counts for nothing.
  const [enstrophy, moment] = sumUp(2, ({ low, high, gain }) =>
    [1, (low + high) / 2].map((arm) => (arm * gain ** 2) / (high - low + TINY)),
  );
  const perReach = enstrophy / (LAYER_REACH * moment + TINY);
  const [edge, displacement, flux, viscous, eddying] = sumUp(5, ({ low, high, speed, gain }, above) => {
    const height = (low + high) / 2;
    const counted = gain / (1 + (height * perReach) ** 12);
    const at = inCell(args, loadCell(args, above, width), args.wallDistance[above]);
    const eddy = eddyViscosity(equations, at);
    const share = eddy / (eddy + at.viscosity);
    return [1, height, 2 * height * speed, at.viscosity / at.rho.value, share].map((each) => each * counted);
  });
  // These are the two thicknesses, times the square of the speed at the edge.
  const displaced = Math.abs(displacement * edge);
  const momentum = Math.max(flux - displaced, displaced / SHAPES.most) + TINY;
  const layer: Layer = {
    shape: Math.max(displaced / momentum, SHAPES.least),
    momentumThickness: momentum / (edge * edge + TINY),
    reynolds: momentum / (Math.abs(viscous) + 1e-3 * args.viscosity * streamSpeed(args)),
  };
  return { layer, eddyShare: clamp((eddying * edge) / (edge * edge + 1e-4 * streamSpeed(args) ** 2), 0, 1) };
}

/**
 * N goes on rising by this much a station in a turbulent layer, which therefore stays turbulent. Any faster, a front
 * that lies too far forward would be slow to retreat.
 */
const TURBULENT_GROWTH = 1;

/** The stagnation point is the mean of the stations, weighted by the exponential of this times the pressure coefficient. */
const STAGNATION_SHARPNESS = 100;

/** `growth` gets what N gains across a station by waves and by turbulence, and the station's weight as a stagnation point. */
export const findGrowth = variants({ equations: Object.values(TURBULENCE_MODELS) }, ({ equations }) =>
  kernel('growth', { ...PROFILES, ...STATIONS, attached: 'real', growth: 'f64' }, (args, station) => {
    const face = args.wallFaces[station];
    const { layer, eddyShare } = layerAt(equations, args, station);
    const counted = args.attached > 0 ? 1 : separated(layer);
    const pressure = args.primitives[args.faceCells[2 * face] * widthOf(equations) + 3];
    const cp = (2 * (pressure - 1 / args.gamma)) / streamSpeed(args) ** 2;
    store(args.growth, station, [
      counted * amplificationRate(layer) * loadFace(args.faceGeometry, face).length,
      TURBULENT_GROWTH * smoothStep((eddyShare - 0.15) / 0.12),
      Math.exp(STAGNATION_SHARPNESS * clamp(cp, -3, 6)),
    ]);
  }),
);

/**
 * Transition takes place within this share of Ncrit on each side of it, and spans at least so many stations. Turbulence
 * breeds from the start of that span, so a fixed one would bring it far too early in a noisy stream.
 */
const BREAKDOWN = { share: 1 / 6, stations: 3 };

/**
 * Sums the growth from the stagnation point to each station. `places` holds each station's number along its wall, the
 * number of that wall, and the place from which its layer begins, or -1 where that is a stagnation point. `amplified`
 * gets N and the intermittency.
 */
export const amplify = kernel(
  'amplify',
  { stations: 'int', places: 'f64', growth: 'f64', ncrit: 'real', amplified: 'f64' },
  ({ stations, places, growth, ncrit, amplified }, station) => {
    const [own, wall, start] = load(places, station, 3);
    const sumAlong = (count: number, terms: (place: number, growth: number[]) => number[]): number[] =>
      sumOver(0, stations, count, (other) => {
        const [place, itsWall] = load(places, other, 3);
        return terms(place, load(growth, other, 3)).map((term) => (itsWall === wall ? term : 0));
      });
    const [weight, moment] = sumAlong(2, (place, [, , each]) => [each, each * place]);
    const origin = start < 0 ? moment / weight : start;
    const sense = own > origin ? 1 : -1;
    const [upstream] = sumAlong(1, (place, [waves, eddies]) => [
      sense * (own - place) > 0.5 ? clamp(sense * (place - origin), 0, 1) * (waves + eddies) : 0,
    ]);
    const [waves] = load(growth, station, 3);
    const n = upstream + waves / 2;
    const width = Math.hypot(BREAKDOWN.share * ncrit, (BREAKDOWN.stations * waves) / 2);
    store(amplified, station, [n, smoothStep((n - ncrit) / Math.min(width, ncrit))]);
  },
);

/** Each cell follows the station that is nearest to it, unless a trip has `forced` more. */
export const spreadIntermittency = kernel(
  'spreadIntermittency',
  { nearestStation: 'i32', amplified: 'f64', forced: 'f64', intermittency: 'f64' },
  ({ nearestStation, amplified, forced, intermittency }, cell) => {
    const [, natural] = load(amplified, nearestStation[cell], 2);
    intermittency[cell] = forced[cell] + (1 - forced[cell]) * natural;
  },
);
