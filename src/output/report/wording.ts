import type { Case } from '../../case/schema.js';
import { geometryName, isTurbulent, seeksFlutter } from '../../case/traits.js';
import type { Result } from '../../drivers/solution.js';
import type { Coefficient } from '../../observe/loads.js';
import { nearestRow, type Table } from '../../observe/table.js';
import { brief, reynoldsDigits, significant } from '../../text/numbers.js';

/** JSON holds a number that is not finite as null, so a result read from a file may have either. */
const shown = (value: number, digits: () => string): string =>
  Number.isFinite(value)
    ? digits()
        .replace(/^-(?![0.]*$)/, '−')
        .replace(/^-/, '')
    : '—';

/** As `brief`, with a true minus sign, or a dash for what is not a number. */
export const numberText = (value: number): string => shown(value, () => brief(value));

/** A load to a tenth of a count of drag, or a count of lift or moment. */
export const loadText = (load: Coefficient, value: number): string =>
  shown(value, () => (Math.abs(value) < 1e4 ? value.toFixed(load === 'cd' ? 5 : 4) : value.toExponential(2)));

/** The band about a load, if it has one. A narrow band keeps its digits, so that it never reads as zero. */
export function bandText({ uncertainty }: Pick<Result, 'uncertainty'>, load: Coefficient): string {
  return uncertainty ? `± ${significant(uncertainty[load], 2)}` : '';
}

/** "NACA 0012", or the name of a file or shape. */
export const sectionName = (name: string): string =>
  name.replace(/^.*[\\/]/, '').replace(/^(?:naca[ -]?)?(\d+)$/i, 'NACA $1');

/** What was solved. */
export const subject = (spec: Case): string =>
  sectionName(geometryName(spec) || 'Flow') + (spec.design ? ', optimised' : '');

export const reynoldsText = (reynolds: number): string => `Re ${reynoldsDigits(reynolds)}`;

export const OBJECTIVES = { cd: 'CD', 'cd/cl': 'CD / CL', cp: 'RMS error of Cp' };

/** The conditions of a case, as a line under its subject. */
export function conditions(spec: Case): string {
  const { flow, motion, structure, flap, ground, tunnel, scheme } = spec;
  const phrases = [
    `Mach ${flow.mach}`,
    flow.cl === undefined ? `α ${flow.alpha}°` : `CL ${significant(flow.cl)}`,
    flow.reynolds && reynoldsText(flow.reynolds),
    !isTurbulent(flow) && (flow.reynolds || scheme.relaxationTime ? 'laminar' : 'inviscid'),
    flow.turbulence?.startsWith('sa') && 'Spalart-Allmaras',
    flow.turbulence === 'sst' && 'SST',
    flow.transition === 'free' && 'free transition',
    flow.trip && 'tripped',
    motion?.pitch?.amplitude && `pitch ±${motion.pitch.amplitude}°`,
    motion?.plunge && `plunge ±${motion.plunge.amplitude} c`,
    motion?.flap && `flap ±${motion.flap.amplitude}°`,
    motion?.gust && `${motion.gust.shape} gust of ${motion.gust.amplitude} U`,
    motion?.reducedFrequency && `k ${motion.reducedFrequency}`,
    motion?.table?.replace(/^.*[\\/]/, ''),
    structure && (seeksFlutter(spec) ? `mass ratio ${structure.massRatio}` : `speed index ${structure.speedIndex}`),
    flap?.angle && `flap at ${flap.angle}°`,
    ground && `${ground.fixed ? 'fixed ' : ''}ground ${ground.gap ? `gap ${ground.gap}` : `at ${ground.height}`} c`,
    tunnel && `tunnel ${tunnel.height} c high`,
    scheme.model,
  ];
  return phrases.filter(Boolean).join(' · ');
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
  const places = [`α ${history.alpha[row].toFixed(2)}°`, history.h.some(Boolean) && `h ${history.h[row].toFixed(3)}`];
  return [when, ...places].filter(Boolean).join(' · ');
}
