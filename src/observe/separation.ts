import { extent, sort } from 'd3-array';
import { radians } from '../geometry/point.js';
import { dot, loadFace } from '../mesh/face.js';
import type { Volumes } from '../mesh/grid.js';
import type { GasState } from '../physics/gas.js';
import { streamwise } from './loads.js';
import { lengthOf, type Station, wallPressure, wallShear } from './surface.js';

export interface Separation {
  side: 'upper' | 'lower';
  x: number;
  kind: 'separation' | 'reattachment';
}

/** The x at which each side's layer turns turbulent, or that of its end if it does not. An open wall has one side. */
export type Transition = Partial<Record<Separation['side'], number>>;

/** Of layers that begin laminar: that of the first body and, if there are several, that of each. */
export interface TransitionSummary {
  transition?: Transition;
  transitions?: (Transition & { body: string })[];
}

type LayerEvent = Omit<Separation, 'kind'> & { kind: string; body?: string };

/** The flow turns the corner of a trailing edge within this many faces, or this share of the body's perimeter. */
const CORNER = { faces: 2, share: 0.005 };
/** Flow that arrives at a wall which faces downstream, within this angle, comes from the wake: a rear stagnation point. */
const LEEWARD = radians(30);
/** An open wall need have no stagnation point. If it has, that is within this many faces of its highest pressure. */
const STAGNATION_REACH = 4;

/** Where the flow leaves one body's wall and returns to it. Stagnation points and the trailing edge do not count. */
export function separations(
  volumes: Volumes,
  traction: Float64Array,
  body: Station[],
  closed: boolean,
  stream: GasState,
): Separation[] {
  const stations = body.filter(({ onBase }) => !onBase);
  // Positive in the order of the stations, which a closed body's faces run against.
  const shear = stations.map(
    (station) => (closed ? -1 : 1) * station.downstream * wallShear(volumes, traction, station),
  );
  const pressure = stations.map((station) => wallPressure(volumes, traction, station));
  const changes = [...stations.keys()].filter((k) => k > 0 && shear[k - 1] > 0 !== shear[k] > 0);
  const arrives = (k: number): boolean => shear[k] > 0;

  const highest = pressure.reduce((best, value, k) => (value > pressure[best] ? k : best), 0);
  const [stagnation] = changes
    .filter((k) => arrives(k) && (closed || Math.abs(k - highest) <= STAGNATION_REACH))
    .sort((a, b) => Math.abs(a - highest) - Math.abs(b - highest));
  const atCorner = (part: Station[]): boolean =>
    part.length <= CORNER.faces || lengthOf(part) < CORNER.share * lengthOf(stations);
  const leeward = (k: number): boolean => {
    const { nx, ny } = loadFace(volumes.faceGeometry, stations[k].face);
    return dot([nx, ny], streamwise(stream)) < -Math.cos(LEEWARD);
  };
  const atTail = (k: number): boolean =>
    atCorner(stations.slice(0, k)) || atCorner(stations.slice(k)) || (arrives(k) && leeward(k));

  return changes
    .filter((k) => k !== stagnation && shear[k - 1] * shear[k] !== 0 && !(closed && atTail(k)))
    .map((k): Separation => {
      const [{ x: from }, { x: to, side }] = [stations[k - 1], stations[k]];
      const x = from + ((to - from) * shear[k - 1]) / (shear[k - 1] - shear[k]);
      return { side, x, kind: arrives(k) ? 'reattachment' : 'separation' };
    })
    .sort((a, b) => (a.side === b.side ? a.x - b.x : a.side < b.side ? 1 : -1));
}

/** The length of wall along which the flow runs towards the nose, on the side that has more of it. */
export function reversedLength(volumes: Volumes, traction: Float64Array, body: Station[]): number {
  const reversed = body.filter((station) => !station.onBase && wallShear(volumes, traction, station) < 0);
  return Math.max(...['upper', 'lower'].map((name) => lengthOf(reversed.filter(({ side }) => side === name))));
}

/** A bubble closes ahead of this x. */
const LAST_REATTACHMENT = 0.9;

/** The stations of a body less those ahead of the last reattachment on their side, and so less its closed bubbles. */
export function behindBubbles(volumes: Volumes, traction: Float64Array, body: Station[]): Station[] {
  const [nose, tail] = extent(body, ({ x }) => x) as number[];
  const attached = body.filter(
    (station) => station.x < nose + LAST_REATTACHMENT * (tail - nose) && wallShear(volumes, traction, station) > 0,
  );
  const last = (name: string): number => Math.max(...attached.filter(({ side }) => side === name).map(({ x }) => x));
  const reattached = { upper: last('upper'), lower: last('lower') };
  return body.filter(({ side, x }) => x > reattached[side]);
}

/** Each point of transition, separation and reattachment, in order along each side. */
export function layerEvents({
  separation,
  transition,
  transitions,
}: { separation: LayerEvent[] } & TransitionSummary): LayerEvent[] {
  const turns = (transitions ?? [{ ...transition, body: separation[0]?.body }]).flatMap(({ body, ...sides }) =>
    (['upper', 'lower'] as const).flatMap((side) => {
      const x = sides[side];
      return x === undefined ? [] : [{ kind: 'transition', side, x, body }];
    }),
  );
  return sort(
    [...separation, ...turns],
    ({ body }) => body,
    ({ side }) => side === 'lower',
    ({ x }) => x,
  );
}

/** As in "separation on the upper side", with the body's name if there are several walls to tell apart. */
export function describeSeparation({ kind, side, body }: LayerEvent, boundaries: { kind: string }[]): string {
  const named = body && boundaries.filter((boundary) => boundary.kind === 'wall').length > 1;
  return `${kind} on the ${side} side${named ? ` of ${body}` : ''}`;
}
