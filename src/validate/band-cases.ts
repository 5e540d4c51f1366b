import type { CaseInput } from '../case/schema.js';

/** The cases on which the error band is tested, all on their default meshes. `tools/fine-meshes.ts` refines them. */

const inviscid = (code: string, mach: number, alpha: number): CaseInput => ({
  airfoil: `naca${code}`,
  flow: { mach, alpha },
});

const viscous = (code: string, mach: number, alpha: number, reynolds: number, turbulence?: 'sa'): CaseInput => ({
  airfoil: `naca${code}`,
  flow: { mach, alpha, reynolds, turbulence },
});

/** Those by which the rule was chosen. */
const SEEN: CaseInput[] = [
  inviscid('0012', 0.8, 1.25),
  inviscid('0012', 0.5, 1.25),
  inviscid('0012', 0.85, 1),
  inviscid('0012', 1.2, 7),
  inviscid('0006', 0.6, 2),
  inviscid('2412', 0.3, 6),
  inviscid('2412', 0.7, 2),
  inviscid('2415', 0.75, 2),
  inviscid('4412', 0.72, 1),
  inviscid('23015', 0.72, 2),
  inviscid('0009', 2, 4),
  { ...inviscid('4412', 0.3, 4), ground: { height: 0.3 } },
  viscous('0012', 0.15, 10, 6e6, 'sa'),
  viscous('2412', 0.72, 1.5, 6.5e6, 'sa'),
  inviscid('0015', 0.76, 0.5),
  inviscid('0021', 0.4, 5),
  inviscid('1408', 0.78, 1),
  inviscid('2410', 0.95, 2),
  inviscid('4415', 0.2, 12),
  inviscid('6409', 0.55, 0),
  inviscid('23012', 0.63, 3),
  inviscid('2408', 1.5, 3),
  viscous('0012', 0.5, 2, 2000),
  viscous('0012', 0.775, 2.05, 1e7, 'sa'),
  viscous('4412', 0.2, 12, 3e6, 'sa'),
  viscous('23012', 0.4, 2, 3e6, 'sa'),
];

/** Those that were first looked at when it was fixed. */
const UNSEEN: CaseInput[] = [
  inviscid('0010', 0.82, 0.5),
  inviscid('2414', 0.68, 3),
  inviscid('4409', 0.45, 4),
  inviscid('1412', 1.3, 2),
  inviscid('23018', 0.66, 1),
  inviscid('3412', 0.77, -1),
  viscous('2415', 0.3, 6, 6e6, 'sa'),
  viscous('0010', 0.7, 3, 9e6, 'sa'),
];

function labelOf({ airfoil, flow: { mach, alpha, reynolds }, ground }: CaseInput): string {
  const parts = [
    airfoil,
    `Mach ${mach}`,
    `alpha ${alpha}`,
    reynolds && `Re ${reynolds.toExponential().replace('+', '')}`,
    ground && `height ${ground.height}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export const BAND_CASES = [...SEEN, ...UNSEEN].map((input) => ({
  label: labelOf(input),
  input,
  unseen: UNSEEN.includes(input),
}));
