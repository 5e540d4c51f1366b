import type { Result } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { attempt, coarse, dataFile, loadCase } from './cases.js';
import { atLeast, atMost, type Check, type Figure, near, stated } from './check.js';
import { NACA0012 } from './steady.js';

/** Whether cold starts converge. These checks say nothing of the loads that they converge to. */

const MACH_NUMBERS = [0.3, 0.6, 0.72, 0.8, 0.88, 0.97, 1.3, 2];
const ANGLES = [-2, 0, 2, 4, 1];

const envelope: Check = {
  name: 'envelope',
  title: 'Cold starts on the default meshes of five sections, from Mach 0.3 to 2 and alpha -2 to 4',
  kind: 'self-consistency',
  source: 'eight orders of residual. Each section meets each Mach number once; the RAE 2822 needs --data',
  usesData: true,
  async run(context) {
    const sections = ['naca0006', 'naca0012', 'naca2412', 'naca23012'];
    if (context.data) sections.push(dataFile(context, '../airfoils/rae2822.dat'));
    const points = sections.flatMap((airfoil, s) =>
      MACH_NUMBERS.map((mach, m) => ({ airfoil, flow: { mach, alpha: ANGLES[(s + m) % ANGLES.length] } })),
    );
    const results: Result[] = [];
    for (const point of points.filter((_, k) => !context.small || k % 5 === 0)) {
      results.push((await attempt(await loadCase(NACA0012, coarse(context, 1000), point), context)).result);
    }
    const missed = results.filter(({ residual }) => !(residual <= 1e-8));
    return [
      stated('cases', results.length),
      atLeast('share converged, %', 100 * (1 - missed.length / results.length), 95),
      atMost('cases that missed and did not say so', missed.filter(({ status }) => status === 'converged').length, 0),
      ...missed.map(({ case: { airfoil, flow }, residual, status }) =>
        stated(`${airfoil!.split(/[/\\]/).at(-1)}, Mach ${flow.mach}, alpha ${flow.alpha}: ${status} at`, residual),
      ),
    ];
  },
};

const SOUND_FILES = [
  'MainFoil_N50.csv',
  'ag24.dat',
  'ah93w480b.dat',
  'e337.dat',
  'e850.dat',
  'goe187.dat',
  'n642415.dat',
  'nasasc2-0714.dat',
  'rae2822.dat',
];

/** The line at which each must be refused. The first has dots for a number, and the second holds two sections. */
const FAULTY_FILES = { 'naca4412.dat': 2, 's1221.dat': 77 };

const coordinateFiles: Check = {
  name: 'sections',
  title: 'Published coordinate files at Mach 0.5 and alpha 1, on 6,000 cells',
  kind: 'self-consistency',
  source: 'eight orders of residual for nine sound files, and a refusal at the faulty line for two others',
  needsData: true,
  async run(context) {
    const { small } = context;
    const solveFile = async (file: string): Promise<Result> => {
      const own = { airfoil: dataFile(context, `../airfoils/${file}`), flow: { mach: 0.5, alpha: 1 } };
      return (await attempt(await loadCase(NACA0012, own, { 'mesh.cells': small ? 1500 : 6000 }), context)).result;
    };
    const lineOf = (error: unknown): number => {
      if (error instanceof InputError && error.place.line !== undefined) return error.place.line;
      throw error;
    };
    const figures: Figure[] = [];
    for (const file of small ? SOUND_FILES.slice(0, 3) : SOUND_FILES) {
      figures.push(atMost(`${file}: residual`, (await solveFile(file)).residual, 1e-8));
    }
    for (const [file, line] of Object.entries(FAULTY_FILES)) {
      figures.push(near(`${file}: refused at line`, await solveFile(file).then(() => NaN, lineOf), line, 0));
    }
    return figures;
  },
};

export const robustnessChecks = [envelope, coordinateFiles];
