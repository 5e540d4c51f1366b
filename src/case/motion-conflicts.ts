import { refuse, refuseAny } from './refuse.js';
import type { Case } from './schema.js';
import { isCyclic, movesBody, seeksFlutter } from './traits.js';

type Motion = NonNullable<Case['motion']>;

const CYCLE_KEYS = ['stepsPerCycle', 'cycles', 'periodicity'] as const;

const hasSine = ({ pitch, plunge, flap, gust }: Partial<Motion>): boolean =>
  Boolean(pitch?.amplitude || plunge?.amplitude || flap?.amplitude || (gust?.shape === 'sine' && gust.amplitude));

/** A motion is made of sines of one frequency, or else runs once. */
function checkLaw({ structure, bodies = [] }: Case, motion: Motion): void {
  const sine = [motion, ...bodies.map((body) => body.motion ?? {})].some(hasSine);
  const { gust, table } = motion;
  if (table === '') refuse('motion.table', 'the name is empty', 'Give a name');
  if (!table) refuseAny('motion', motion, ['interpolation'], 'only a table has rows to join', 'give motion.table');
  if (gust?.shape === 'one-minus-cosine' && !gust.length) {
    refuse('motion.gust.length', 'a one-minus-cosine gust needs a length', 'Give it in chords');
  }
  if (gust && gust.shape !== 'one-minus-cosine') {
    refuseAny('motion.gust', gust, ['length'], `a ${gust.shape} gust has no length of its own`, 'change its shape');
  }

  const once = table ? 'a table' : gust && gust.shape !== 'sine' ? `a ${gust.shape} gust` : undefined;
  if (once && (sine || isCyclic(motion))) {
    refuse(
      isCyclic(motion) ? 'motion.reducedFrequency' : 'motion',
      `${once} runs once, and has no cycle`,
      'Remove the frequency and the sines, and put all of the motion in motion.table',
    );
  }
  if (sine && !isCyclic(motion)) {
    refuse('motion.reducedFrequency', 'a sine needs a frequency', 'Give k = w c / (2 U)');
  }
  if (!sine && !table && !gust?.amplitude && !(structure && !isCyclic(motion))) {
    refuse(
      'motion',
      structure ? 'nothing has this frequency' : 'nothing moves',
      `Give an amplitude to motion.${structure ? 'flap or gust, or remove motion.reducedFrequency' : 'pitch, plunge, flap or gust, or give motion.table, or remove motion'}`,
    );
  }
}

function checkOwnMotions({ bodies = [], motion, structure }: Case): void {
  bodies.forEach(({ name, motion: own }, k) => {
    if (!own) return;
    const key = `bodies.${k}.motion`;
    if (!hasSine(own))
      refuse(key, `nothing moves "${name}"`, 'Give an amplitude to its pitch, plunge or flap, or remove it');
    if (structure) refuse(key, 'the structure moves the bodies as one', 'Remove one of the two');
    if (motion!.mesh !== 'spring') refuse('motion.mesh', `only springs let "${name}" move by itself`, 'Use spring');
    refuseAny('motion', motion!, ['bodies'], 'the bodies have motions of their own', 'remove those');
  });
}

function checkStructure(spec: Case): void {
  const { structure, motion, time } = spec;
  if (!structure) return;
  const { xAlpha, rAlphaSquared, release } = structure;
  if (rAlphaSquared <= xAlpha ** 2) {
    refuse(
      'structure.rAlphaSquared',
      'the mass matrix is not positive definite, since the section would have no inertia about its centre of mass',
      `Give more than xAlpha squared, ${Number((xAlpha ** 2).toPrecision(6))}: the radius is about the elastic axis`,
    );
  }
  refuseAny('motion', motion!, ['pitch', 'plunge', 'table'], 'the structure moves the body', 'remove structure');
  if (seeksFlutter(spec)) return;
  if (!structure.speedIndex) {
    refuse('structure.speedIndex', 'the section has no speed', 'Give U / (b wa sqrt(mu)), or run kinefoil flutter');
  }
  if (time.integrator !== 'dual-time') {
    refuse('time.integrator', 'a structure is solved together with each implicit step', 'Use dual-time');
  }
  if (release && !release.pitch && !release.plunge && structure.preloaded && !motion!.gust && !motion!.flap) {
    refuse('structure.release', 'nothing disturbs the section', 'Give it a pitch or a plunge, or give motion.gust');
  }
}

export function checkMotion(spec: Case): void {
  const { motion, time, flow, ground, farfield, mesh, structure } = spec;
  if (!motion) return refuseAny('time', time, [...CYCLE_KEYS], 'a case with no motion has no cycle', 'add motion');
  checkOwnMotions(spec);
  checkStructure(spec);
  if (time.integrator === 'steady') {
    refuse(
      'time.integrator',
      'the steady solver cannot follow motion',
      'Use dual-time, imex or explicit, or remove motion',
    );
  }
  if (flow.mach === 0) refuse('flow.mach', 'a motion’s time needs a stream', 'Give a Mach number above 0');
  if (movesBody(motion)) checkLaw(spec, motion);
  else {
    if (mesh.shape !== 'rectangle' || structure)
      refuse('motion.mesh', 'only a rectangle can deform by itself', 'Use spring or rigid');
    if (!isCyclic(motion)) refuse('motion.reducedFrequency', 'a sine needs a frequency', 'Give k = w c / (2 U)');
    const keys = ['pitch', 'plunge', 'flap', 'table', 'gust'] as const;
    refuseAny('motion', motion, [...keys], 'a deforming rectangle has no body', 'change motion.mesh');
  }

  if (!isCyclic(motion))
    refuseAny('time', time, [...CYCLE_KEYS], 'this motion has no cycle', 'use time.step and time.end');
  if (time.cycles) refuseAny('time', time, ['end'], 'time.cycles already sets the length of the run', 'remove that');
  if (isCyclic(motion) && time.integrator === 'dual-time') {
    refuseAny('time', time, ['step'], 'in a cycle the step comes from time.stepsPerCycle', 'use imex or explicit');
  }
  if (motion.mesh === 'rigid' && (ground || farfield.type === 'pml')) {
    refuse(
      'motion.mesh',
      `a rigid mesh would carry the ${ground ? 'ground' : 'absorbing layer'} with it`,
      'Use spring',
    );
  }
}
