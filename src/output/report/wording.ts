import type { Case } from '../../case/schema.js';
import { geometryName, isTurbulent, seeksFlutter } from '../../case/traits.js';
import type { Result } from '../../drivers/solution.js';
import type { Coefficient } from '../../observe/loads.js';
import { nearestRow, type Table } from '../../observe/table.js';
import { ncritOf } from '../../setup/transition.js';
import { brief, reynoldsDigits, roundedUp, significant } from '../../text/numbers.js';

/** Sets a true minus sign before each negative number, and none before one that was rounded to zero. */
export const withMinus = (text: string): string =>
  text.replace(/(?<=^| )-([\d.]+)/g, (_, digits) => (Number(digits) === 0 ? digits : `−${digits}`));

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** JSON holds a number that is not finite as null, so a result read from a file may have either. */
const shown = (value: number, digits: () => string): string => (Number.isFinite(value) ? withMinus(digits()) : '—');

/** As `brief`, with a true minus sign, or a dash for what is not a number. */
export const numberText = (value: number): string => shown(value, () => brief(value));

/** A tenth of a count of drag, and a count of lift or moment. */
const DECIMALS = { cl: 4, cd: 5, cm: 4 };

export const loadText = (load: Coefficient, value: number): string =>
  shown(value, () => (Math.abs(value) < 1e4 ? value.toFixed(DECIMALS[load]) : value.toExponential(2)));

/** The band about a load, if it has one, to the load's own decimals. It is rounded up, so that it never reads as zero. */
export function bandText({ uncertainty }: Pick<Result, 'uncertainty'>, load: Coefficient): string {
  return uncertainty ? `± ${loadText(load, roundedUp(uncertainty[load], DECIMALS[load]))}` : '';
}

/** "NACA 0012", or the name of a file or shape. */
export const sectionName = (name: string): string =>
  name.replace(/^.*[\\/]/, '').replace(/^(?:naca[ -]?)?(\d+)$/i, 'NACA $1');

/** More bodies than this go by their names alone. */
const MOST_DESCRIBED = 3;

/** What was solved. */
export function subject(spec: Case): string {
  const { airfoil, bodies = [], design } = spec;
  if (airfoil === undefined && bodies.length > 0 && bodies.length <= MOST_DESCRIBED)
    return bodies.map((body) => `${body.name} ${sectionName(body.airfoil!)}`).join(' + ');
  return sectionName(geometryName(spec) || 'Flow') + (design ? ', optimised' : '');
}

export const reynoldsText = (reynolds: number): string => `Re ${reynoldsDigits(reynolds)}`;

export const OBJECTIVES = { cd: 'CD', 'cd/cl': 'CD / CL', cp: 'RMS error of Cp' };

const TURBULENCE_NAMES: Record<string, string> = {
  sa: 'Spalart-Allmaras',
  'sa-fv3': 'Spalart-Allmaras fv3',
  sst: 'SST',
};

function viscosityPhrases({ flow, scheme }: Case): (string | false | undefined)[] {
  const { reynolds, turbulence, transition, intensity, trip } = flow;
  if (!isTurbulent(flow)) return [reynolds || scheme.relaxationTime ? 'laminar' : 'inviscid'];
  const trips = Object.entries(trip ?? {}).map(([side, x]) => `${x} ${side}`);
  return [
    TURBULENCE_NAMES[turbulence!] ?? turbulence,
    transition === 'free' && 'free transition',
    transition === 'free' && (intensity ? `Tu ${intensity} %` : `Ncrit ${ncritOf(flow)}`),
    trip && `trip at ${trip.upper === trip.lower ? trip.upper : trips.join(', ')}`,
  ];
}

function sinePhrases({
  pitch,
  plunge,
  flap,
}: Pick<NonNullable<Case['motion']>, 'pitch' | 'plunge' | 'flap'> = {}): string[] {
  return [
    ...(pitch?.amplitude ? [`pitch ±${pitch.amplitude}°`] : []),
    ...(plunge?.amplitude ? [`plunge ±${plunge.amplitude} c`] : []),
    ...(flap?.amplitude ? [`flap ±${flap.amplitude}°`] : []),
  ];
}

/** The conditions of a case, as a line under its subject. */
export function conditions(spec: Case): string {
  const { flow, motion, bodies = [], structure, flap, ground, tunnel, scheme } = spec;
  const phrases = [
    `Mach ${flow.mach}`,
    flow.cl === undefined ? `α ${flow.alpha}°` : `CL ${significant(flow.cl)}`,
    flow.reynolds && reynoldsText(flow.reynolds),
    ...viscosityPhrases(spec),
    ...sinePhrases(motion),
    ...bodies.flatMap((body) => sinePhrases(body.motion).map((phrase) => `${body.name} ${phrase}`)),
    motion?.gust && `${motion.gust.shape} gust of ${motion.gust.amplitude} U`,
    motion?.reducedFrequency && `k ${motion.reducedFrequency}`,
    motion?.table?.replace(/^.*[\\/]/, ''),
    structure && (seeksFlutter(spec) ? `mass ratio ${structure.massRatio}` : `speed index ${structure.speedIndex}`),
    flap?.angle && `flap at ${flap.angle}°`,
    ground && `${ground.fixed ? 'fixed ' : ''}ground ${ground.gap ? `gap ${ground.gap}` : `at ${ground.height}`} c`,
    tunnel && `tunnel ${tunnel.height} c high`,
    scheme.model,
  ];
  return withMinus(phrases.filter(Boolean).join(' · '));
}

/** All that a picture of a case must say, since it may travel alone. */
export const provenance = (spec: Case): string => `${subject(spec)} · ${conditions(spec)}`;

/** The phrases that several cases have in common. */
export function sharedProvenance(cases: Case[], describe = provenance): string {
  const [first = [], ...others] = cases.map((spec) => describe(spec).split(' · '));
  return first.filter((phrase) => others.every((phrases) => phrases.includes(phrase))).join(' · ');
}

/** An instant of an unsteady run: its phase or time, and where the body then is. */
export function instant({ motion, structure }: Case, history: Table, time: number): string {
  const k = motion?.reducedFrequency;
  const when = k ? `ωt ${Math.round((360 * k * time) / Math.PI) % 360}°` : `t ${numberText(time)}`;
  if (!(motion ?? structure) || !history.time?.length) return when;
  const row = nearestRow(history.time, time);
  const places = [
    `α ${history.alpha[row].toFixed(2)}°`,
    history.h.some(Boolean) && `h ${history.h[row].toFixed(3)}`,
    history.flap?.some(Boolean) && `flap ${history.flap[row].toFixed(2)}°`,
  ];
  return withMinus([when, ...places].filter(Boolean).join(' · '));
}
