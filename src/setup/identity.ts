import { isMapping } from '../case/keys.js';
import { momentCentre, QUARTER_CHORD } from '../case/reference.js';
import { STEPS_PER_CYCLE } from '../case/resolve.js';
import type { Case } from '../case/schema.js';
import { InputError } from '../errors.js';
import { cellCount } from '../mesh/data.js';
import type { Configuration } from './configuration.js';

/** The mesh and each physical setting, by name. A run resumes only from a snapshot that agrees on all of them. */
export type Identity = Record<string, string>;

/** Keys that may change when a run is resumed: they say how long it goes on, not what it solves. */
const FREE_KEYS = ['time.cycles', 'time.end', 'time.periodicity'];

/** FNV-1a, a word at a time. @compiled */
function hashWords(hash: number, words: Int32Array): number {
  for (let k = 0; k < words.length; k++) hash = Math.imul(hash ^ words[k], 0x01000193);
  return hash;
}

export function digest(arrays: ArrayBufferView[]): string {
  let hash = 0x811c9dc5 | 0;
  for (const { buffer, byteOffset, byteLength } of arrays) {
    const words = new Int32Array(Math.ceil(byteLength / 4));
    new Uint8Array(words.buffer).set(new Uint8Array(buffer, byteOffset, byteLength));
    hash = hashWords(hash, words);
  }
  return (hash >>> 0).toString(16);
}

function flatten(value: unknown, key: string): [string, string][] {
  if (isMapping(value))
    return Object.entries(value).flatMap(([name, part]) => flatten(part, key ? `${key}.${name}` : name));
  return value === undefined || FREE_KEYS.includes(key) ? [] : [[key, JSON.stringify(value)]];
}

/** What makes two runs the same run: the mesh itself, however it was named, and each physical setting. */
export function identityOf(spec: Case, { mesh, kinds }: Configuration): Identity {
  const { flow, scheme, motion, flap, structure, ground, tunnel, time, initial, farfield } = spec;
  const { probes, rings, phases } = spec.output;
  const settings = {
    flow,
    scheme,
    motion,
    flap,
    bodies: Object.fromEntries((spec.bodies ?? []).map((body) => [body.name, { motion: body.motion }])),
    structure,
    ground,
    tunnel,
    time,
    initial,
    farfield,
    output: { probes, rings, phases },
  };
  const boundaries = mesh.boundaries.map(({ name }, k) => spec.mesh.boundaries?.[name] ?? kinds[k]);
  // The reference chord shows in the mesh. The usual centre is left out, as in checkpoints that know no other.
  const moment = JSON.stringify(momentCentre(spec));
  return {
    ...Object.fromEntries(flatten(settings, '')),
    ...(moment !== JSON.stringify(QUARTER_CHORD) && { 'reference.moment': moment }),
    mesh: `${cellCount(mesh)} cells with digest ${digest([mesh.nodes, mesh.cells])}`,
    'mesh.boundaries': JSON.stringify(boundaries),
  };
}

/** The case with which a `saved` run goes on. The default step of a cycle follows from the `FREE_KEYS`, but may not change with them. */
export function asResumed(spec: Case, saved?: Identity): { spec: Case; notes: string[] } {
  const { loop, history } = STEPS_PER_CYCLE;
  const [usual, other] = (spec.time.cycles ?? spec.time.end) ? [history, loop] : [loop, history];
  if (spec.time.stepsPerCycle !== usual || Number(saved?.['time.stepsPerCycle']) !== other) return { spec, notes: [] };
  return {
    spec: { ...spec, time: { ...spec.time, stepsPerCycle: other } },
    notes: [`The run keeps the ${other} steps a cycle that it began with.`],
  };
}

/** Refuses to resume from a snapshot of another run, and names the first thing that differs. */
export function checkIdentity(identity: Identity, saved: Identity): void {
  const key = Object.keys({ ...identity, ...saved }).find((name) => identity[name] !== saved[name]);
  if (key === undefined) return;
  throw new InputError(
    `the checkpoint has ${saved[key] ?? 'none'}, and this case has ${identity[key] ?? 'none'}`,
    'Resume with the same case, or start afresh without --resume',
    { key },
  );
}
