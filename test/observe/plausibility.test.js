import { expect, it } from 'vitest';
import { panelFlow } from '../../src/observe/panel.js';
import { reviewFacts } from '../../src/observe/plausibility/index.js';
import { karmanTrefftz } from '../geometry/outlines.js';

const along = (alpha) => [Math.cos((alpha * Math.PI) / 180), Math.sin((alpha * Math.PI) / 180)];
const { points, lift } = karmanTrefftz(12, 240);

const BODY = { outline: points, chord: 1, thickness: 0.12, base: 0, incidence: 4, separated: 0 };
const SOUND = {
  ...{ mach: 0.05, gamma: 1.4, temperature: 288, direction: along(4), inviscid: true, turbulent: false },
  ...{ steady: true, order: 2, tolerance: 1e-8, succeeded: true, cl: lift(4), cd: 1e-4, cells: 16000 },
  ...{ peakMach: 0.1, hasWall: true, layeredMesh: false },
};
const TURBULENT = { inviscid: false, turbulent: true, reynolds: 3e6, cd: 0.01, cl: 0.9 * lift(4) };
const LAMINAR = { inviscid: false, reynolds: 5000, cd: 0.06, cl: 0.1 };
const CYLINDER = { thickness: 1 };

const review = (facts, body) =>
  Object.values(reviewFacts({ ...SOUND, ...facts, body: { ...BODY, alone: true, inFreeAir: true, ...body } }));

it.each([0, 12, 30])('the panels give the exact lift of a section with a %d degree edge', (wedge) => {
  const exact = karmanTrefftz(wedge, 258);
  const { cl, cp, lift: weights } = panelFlow(exact.points, along(5));
  expect(Math.abs(cl / exact.lift(5) - 1)).toBeLessThan(0.003);
  expect(Math.abs(cp.reduce((sum, value, k) => sum + value * weights[k], 0) / cl - 1)).toBeLessThan(0.02);
});

it('the panels do not depend on how the two sides are divided', () => {
  const uneven = points.filter((_, k) => k > 120 || k % 4 === 0);
  expect(Math.abs(panelFlow(uneven, along(5)).cl / lift(5) - 1)).toBeLessThan(0.005);
});

it.each([
  ['inviscid flow', {}],
  ['turbulent flow', TURBULENT],
  ['laminar flow, which loses most of its lift', LAMINAR, { separated: 0.6 }],
  ['a steady cylinder at Re 40', { ...LAMINAR, reynolds: 40, mach: 0.3, cd: 1.6 }, CYLINDER],
  ['a shedding cylinder at Re 100', { ...LAMINAR, reynolds: 100, steady: false }, CYLINDER],
  ['the lift that a ground adds', { cl: 1.3 * lift(4) }, { inFreeAir: false }],
  ['a cold hypersonic tunnel', { mach: 8, peakMach: 9, temperature: 60, cd: 0.1 }],
])('%s raises no alarm', (_, facts, body) => expect(review(facts, body)).toEqual([]));

it.each([
  [/drag is negative/, { cd: -3e-4 }],
  [/All of CD 0.004 .* first-order/, { cd: 0.004, order: 1 }],
  [/About 0.003 of CD 0.01 is spurious/, { ...TURBULENT, entropyDrag: () => 0.003 }],
  [/potential flow .* error of the mesh/, { cl: 0.97 * lift(4) }],
  [/does not add so much lift/, { ...LAMINAR, cl: 1.3 * lift(4) }],
  [/stalled or the mesh/, { ...TURBULENT, cl: 0.4 * lift(4) }],
  [/no sharp trailing edge/, {}, { outline: karmanTrefftz(170, 240).points }],
  [/transition decides.*drag is too high/, { ...TURBULENT, reynolds: 2e5 }],
  [/transition decides.*lift may be far too low/, { ...LAMINAR, reynolds: 2e5 }],
  [/Mach 1.90/, { mach: 0.8, peakMach: 1.9, cd: 0.1 }],
  [/buffet/, { ...TURBULENT, mach: 0.75, peakMach: 1.4 }, { separated: 0.5 }],
  [/so bluff a body/, {}, CYLINDER],
  [/three-dimensional/, { ...LAMINAR, steady: false }, CYLINDER],
  [/reaches 3974 K/, { mach: 8, peakMach: 9, cd: 0.1 }],
  [/Knudsen number is 0.074/, { ...LAMINAR, mach: 0.5, reynolds: 10 }],
])('warns %s', (pattern, facts, body) => expect(review(facts, body)).toEqual([expect.stringMatching(pattern)]));
