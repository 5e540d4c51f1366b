import { resolveCase } from '../case/resolve.js';
import type { CaseInput } from '../case/schema.js';
import type { Result, Solution } from '../drivers/solution.js';
import { InputError } from '../errors.js';
import { firstNonConvexCell } from '../mesh/quality.js';
import { compareBodies } from '../observe/measured/compare-bodies.js';
import type { Table } from '../observe/table.js';
import { plot } from '../output/plot.js';
import { flapLoads } from '../physics/exact/theodorsen.js';
import { attempt, meshOf, SECOND_HAND, solve, solveCase } from './cases.js';
import {
  atLeast,
  atMost,
  between,
  type Check,
  type CheckContext,
  type Figure,
  stated,
  withinPercent,
  withKnownMisses,
} from './check.js';
import { seededLayout } from './layouts.js';
import { caption, flowPicture, pressurePlot } from './pictures.js';
import { blocksOf, columnsOf, fileOf, solveFile, turbulent } from './turbulence-data.js';

/** Flaps, several elements and a wing near the ground, all on the default meshes. */

/** Draws Cp over that of each body in a file, and gives the RMS difference on each. */
function overTaps(
  context: CheckContext,
  run: Solution,
  picture: string,
  title: string,
  source: string,
  taps: [string, Table][],
): Figure[] {
  const { surfaces } = run;
  context.picture(
    picture,
    pressurePlot(
      'Surface pressure',
      [run],
      [
        ...surfaces!.map(([, table], k) => ({ label: k ? '' : 'computed', table, colour: 0 })),
        ...taps.map(([, table], k) => ({ label: k ? '' : source, table, style: 'points' as const, colour: 1 })),
      ],
    ),
  );
  return taps.map(([label, table]) =>
    stated(`${title}: RMS difference of Cp on the ${label}`, compareBodies({ label, table }, surfaces!).rms),
  );
}

const plainFlap: Check = {
  name: 'plain-flap',
  title: 'A NACA 0003 with a plain flap at 2 degrees, at Mach 0.1',
  kind: 'exact',
  source: 'thin-airfoil theory, as the steady limit of Theodorsen’s loads',
  async run(context) {
    const [angle, figures]: [number, Figure[]] = [2, []];
    for (const hinge of context.small ? [0.75] : [0.6, 0.75, 0.85]) {
      const own = { airfoil: 'naca0003', flow: { mach: 0.1, alpha: 0 }, flap: { hinge, angle } };
      const { result } = await solveCase('plain-flap', context, own, context.small && { 'mesh.cells': 3000 });
      const { cl, ch } = flapLoads(1e-9, hinge, angle);
      figures.push(
        withinPercent(`hinge at ${hinge}: CL`, result.cl, cl.amplitude, 5),
        withinPercent(`hinge at ${hinge}: hinge moment`, result.ch!, -ch.amplitude, context.small ? 10 : 5),
      );
    }
    return figures;
  },
};

const williams: Check = {
  name: 'williams',
  title: 'Williams’s two elements, inviscid, at Mach 0.05',
  kind: 'exact',
  source: `Williams (ARC R&M 3717), by conformal mapping, ${SECOND_HAND}. The taps at the trailing edges are left out`,
  needsData: true,
  async run(context) {
    const solution = await solveFile(context, 'williams_two_element', { flow: { mach: 0.05 } }, 6000);
    const exact = [...blocksOf(fileOf(context, 'williams_two_element'))].map(([name, rows]): [string, Table] => [
      name,
      columnsOf(rows.slice(0, -1), { x: 0, y: 1, cp: 2 }),
    ]);
    return [
      withinPercent('CL', solution.result.cl, 3.7386, 2),
      atMost('size of the spurious drag', Math.abs(solution.result.cd), context.small ? 0.015 : 0.003),
      ...overTaps(context, solution, 'cp', 'Two elements, Cp', 'exact', exact),
    ];
  },
};

const crm: Check = {
  name: 'crm-hl',
  title: 'The section of NASA’s high-lift Common Research Model, at Mach 0.2, alpha 16 and Re 5 million',
  kind: 'another-code',
  source: 'NASA’s Turbulence Modeling Resource: Spalart-Allmaras on adapted meshes, by several codes',
  needsData: true,
  async run(context) {
    const flow = { ...turbulent(0.2, 16, 5e6), temperature: 272.1 };
    const run = await solveFile(context, 'crmhl2d_coords', { flow }, 5000);
    const { result } = run;
    context.picture('mach', flowPicture(run));
    return [
      withinPercent('CL', result.cl, 3.803, context.small ? 15 : 3),
      withinPercent('CD', result.cd, 0.0605, 15),
      atMost('cells', result.cells, 120_000),
      stated('CM', result.cm, -0.383),
      stated('drag of friction', result.viscous!.cdFriction, 0.00938),
    ];
  },
};

const JAXA = [
  { alpha: 5.5, cl: 2.8766, cd: 0.040224, column: 1 },
  { alpha: 9.5, cl: 3.3305, cd: 0.045872, column: 2 },
];

const threeElements: Check = {
  name: '30p30n',
  title: 'The 30P30N at Mach 0.17 and Re 1.71 million',
  kind: 'another-code',
  source:
    `JAXA’s computation and its measured pressures (Murayama et al., AIAA 2018-3460), ${SECOND_HAND}. The taps have ` +
    'no y, so each is set against the side of its element that it is nearest to in Cp',
  needsData: true,
  async run(context) {
    const blocks = [...blocksOf(fileOf(context, '30p30n_cp_jaxa'))];
    const figures: Figure[] = [];
    for (const { alpha, cl, cd, column } of context.small ? JAXA.slice(0, 1) : JAXA) {
      const solution = await solveFile(context, '30p30n_coords', { flow: turbulent(0.17, alpha, 1.71e6) }, 4000);
      const taps = blocks.map(([name, rows]): [string, Table] => [name, columnsOf(rows, { x: 0, cp: column })]);
      figures.push(
        withinPercent(`alpha ${alpha}: CL`, solution.result.cl, cl, context.small ? 10 : 4),
        stated(`alpha ${alpha}: CD`, solution.result.cd, cd),
        ...overTaps(context, solution, `alpha${alpha}`, `30P30N, alpha ${alpha}`, 'measured', taps),
      );
    }
    return figures;
  },
};

const nlr: Check = {
  name: 'nlr7301',
  title: 'The NLR 7301 with a flap at 20 degrees, at Mach 0.185, alpha 13.1 and Re 2.51 million',
  kind: 'measured',
  source: `van den Berg (NLR TR 79009 U), ${SECOND_HAND}. The model’s transition was free, and ours is at the nose`,
  needsData: true,
  async run(context) {
    const { result } = await solveFile(context, 'nlr7301_gap26_coords', { flow: turbulent(0.185, 13.1, 2.51e6) }, 7000);
    return [withinPercent('CL', result.cl, 3.141, context.small ? 10 : 4), stated('CD', result.cd, 0.0445)];
  },
};

/** Zerihan computed his greatest height as free air. */
const FREE_AIR = 3;
/** The thickness of his wing's base, which our copy of the coordinates lacks, and the x from which it is put back. */
const BASE = { thickness: 0.007, from: 0.8 };

const SHARPENED = {
  'gap 3.36: downforce': 0.8305,
  'gap 0.671: downforce': 0.9898,
  'gap 0.448: downforce': 1.1027,
  'gap 0.313: downforce': 1.2498,
};

/** The wing with each side moved out by half of that base. */
async function withBase(context: CheckContext, input: CaseInput): Promise<Solution> {
  const [points] = blocksOf(fileOf(context, 'tyrrell026_coords')).values();
  const nose = points.findIndex(([x]) => x === 0);
  const rows = points.map(([x, y], k) => {
    const share = Math.max((x - BASE.from) / (1 - BASE.from), 0) ** 2;
    return `${x} ${y + (Math.sign(nose - k) * share * BASE.thickness) / 2}`;
  });
  const readFile = (): Uint8Array => new TextEncoder().encode(rows.join('\n'));
  return solve(resolveCase({ airfoil: 'blunt.dat', ...input }), context, { readFile });
}

const zerihan: Check = {
  name: 'zerihan',
  title: 'Zerihan’s inverted wing over a moving ground, at Mach 0.1 and Re 460,000',
  kind: 'another-code',
  source:
    `Zerihan’s thesis (Southampton, 2001): CFL3D with Spalart-Allmaras, ${SECOND_HAND}. His heights are taken as the ` +
    'gap, which they exceed by about 0.001. The measured wing was finite',
  needsData: true,
  async run(context) {
    const [all] = blocksOf(fileOf(context, 'tyrrell026_downforce')).values();
    const table = columnsOf(context.small ? all.slice(3, 4) : all, { gap: 0, measured: 1, reference: 2 });
    const flow = turbulent(0.1, 0, 4.6e5);
    const inputs = table.gap.map((gap) => ({ flow, ground: gap < FREE_AIR ? { gap } : undefined }));
    const runs: Solution[] = [];
    for (const input of inputs) runs.push(await solveFile(context, 'tyrrell026_coords', input, 4000));
    const downforce = runs.map(({ result }) => -result.cl);
    const series = [
      { label: 'computed', x: table.gap, y: downforce },
      { label: 'CFL3D', x: table.gap, y: table.reference, style: 'points' as const },
      { label: 'measured', x: table.gap, y: table.measured, style: 'points' as const },
    ];
    const axes = { x: { label: 'gap / c', log: true }, y: { label: 'downforce' } };
    context.picture('downforce', plot({ ...caption('Zerihan’s wing over a moving ground', ...runs), ...axes, series }));
    const peak = table.gap[downforce.indexOf(Math.max(...downforce))];
    const figures = table.gap.map((gap, k) =>
      withinPercent(`gap ${gap}: downforce`, downforce[k], table.reference[k], context.small ? 10 : 5),
    );
    if (context.small) return figures;
    const blunt: Figure[] = [];
    for (const [k, input] of inputs.entries()) {
      const { cl } = (await withBase(context, input)).result;
      blunt.push(withinPercent(`gap ${table.gap[k]}, with a base: downforce`, -cl, table.reference[k], 5));
    }
    return [
      ...withKnownMisses(
        figures,
        SHARPENED,
        `his wing has a base ${BASE.thickness} thick, and our copy of its coordinates was sharpened by a later author. ` +
          'Putting a base back recovers most of the difference; three times the cells change nothing',
      ),
      // A peak at the least gap would be no peak.
      between('gap of the greatest downforce', peak, 0.1, 0.18),
      ...blunt,
    ];
  },
};

const layouts: Check = {
  name: 'layouts',
  title: 'Seeded layouts of two to four elements with gaps down to 0.005, at Mach 0.2 and Re 3 million',
  kind: 'self-consistency',
  source: 'every cell convex, and eight orders of residual from a cold start with Spalart-Allmaras',
  async run(context) {
    const [meshed, solved] = context.small ? [4, 1] : [100, 20];
    const results: Result[] = [];
    let sound = 0;
    for (let seed = 0; seed < meshed; seed++) {
      const { bodies, alpha } = seededLayout(seed);
      const spec = resolveCase({
        bodies,
        flow: turbulent(0.2, alpha, 3e6),
        mesh: context.small ? { cells: 3000 } : {},
      });
      try {
        if (firstNonConvexCell(await meshOf(spec)) < 0) sound++;
        if (seed < solved) results.push((await attempt(spec, context)).result);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    const missed = results.filter(({ residual }) => !(residual <= 1e-8));
    return [
      atLeast(`of ${meshed}, meshed with no folded cell`, sound, meshed),
      atLeast(`of ${solved}, converged`, results.length - missed.length, Math.ceil(0.9 * solved)),
      atMost('cases that missed and did not say so', missed.filter(({ status }) => status === 'converged').length, 0),
    ];
  },
};

export const highLiftChecks = [plainFlap, williams, crm, threeElements, nlr, zerihan, layouts];
