import { radians } from '../geometry/point.js';
import { INTERFACE_MODELS, type ParsedCase } from './schema.js';

/** What a case says without a key of its own. */

export const isInterfaceModel = (model: ParsedCase['scheme']['model']): boolean =>
  (INTERFACE_MODELS as readonly string[]).includes(model);

export const isTurbulent = ({ turbulence }: ParsedCase['flow']): boolean => (turbulence ?? 'none') !== 'none';

/** Whether a turbulent flow's boundary layers are laminar at first. */
export const beginsLaminar = ({ transition, trip }: ParsedCase['flow']): boolean =>
  transition === 'free' || trip !== undefined;

/** Whether there is a motion that repeats itself. */
export const isCyclic = (motion: ParsedCase['motion']): boolean => motion?.reducedFrequency !== undefined;

/** The period of a case's motion, in its own time. Infinite if it has none. */
export const periodOf = ({ motion }: Pick<ParsedCase, 'motion'>): number => Math.PI / (motion?.reducedFrequency ?? 0);

/** Whether there is a motion, and it is more than a test in which the mesh deforms by itself. */
export const movesBody = (motion: ParsedCase['motion']): boolean =>
  motion?.mesh === 'spring' || motion?.mesh === 'rigid';

/** In chords behind the leading edge. */
export const pitchAxisOf = ({ motion, structure }: Pick<ParsedCase, 'motion' | 'structure'>): number =>
  structure ? (1 + structure.a) / 2 : (motion?.pitch?.axis ?? 0.25);

/** Whether the mesh is generated round sections. */
export const hasSections = ({ airfoil, bodies }: Pick<ParsedCase, 'airfoil' | 'bodies'>): boolean =>
  (airfoil ?? bodies) !== undefined;

/** `naca0012` for "NACA 0012", "naca-0012" or "0012"; nothing for what may be a file's name. */
export function nacaName(airfoil: unknown): string | undefined {
  if (typeof airfoil !== 'string' && typeof airfoil !== 'number') return undefined;
  const digits = /^(?:naca[\s_-]*)?(\d{4,5})$/i.exec(String(airfoil).trim())?.[1];
  return digits && `naca${digits}`;
}

/** The mesh file, or the coordinate files. */
export function geometryFiles({ airfoil, bodies = [], mesh }: ParsedCase): string[] {
  const sections = [airfoil, ...bodies.map((body) => body.airfoil)].filter((name) => !nacaName(name));
  return [...new Set([mesh.file, ...sections])].filter((file) => file !== undefined);
}

/** The code, file or shape after which a case is named; for several sections, their names. */
export const geometryName = ({ airfoil, bodies, mesh }: ParsedCase): string =>
  airfoil ?? mesh.file ?? mesh.shape ?? bodies?.map(({ name }) => name).join('+') ?? '';

/** Whether the flow is followed step by step, and not found for a whole cycle at once. */
export const marches = ({ time }: Pick<ParsedCase, 'time'>): boolean =>
  time.integrator !== 'linear' && time.integrator !== 'time-spectral';

/** The largest amplitude among the sines of a case and of its bodies: in radians, in chords, or over the stream's speed. */
export function amplitudeOf({ motion, bodies = [] }: Pick<ParsedCase, 'motion' | 'bodies'>): number {
  const amplitudes = [motion, ...bodies.map((body) => body.motion)].flatMap((sines) => [
    ...[sines?.pitch, sines?.flap].map((sine) => radians(sine?.amplitude ?? 0)),
    sines?.plunge?.amplitude ?? 0,
  ]);
  return Math.max(...[...amplitudes, motion?.gust?.amplitude ?? 0].map(Math.abs));
}

/** A structure with the `linear` integrator is not followed in time: its flutter speed is found from the steady flow. */
export const seeksFlutter = ({ time, structure }: Pick<ParsedCase, 'time' | 'structure'>): boolean =>
  time.integrator === 'linear' && structure !== undefined;

/** Whether the flow that a run gives is a steady one. */
export const isSteady = (spec: Pick<ParsedCase, 'time' | 'structure'>): boolean =>
  spec.time.integrator === 'steady' || seeksFlutter(spec);
