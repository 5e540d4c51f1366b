import { resolveCase } from '../case/resolve.js';
import type { CaseInput } from '../case/schema.js';
import { sum } from '../compute/records.js';
import type { Solution } from '../drivers/solution.js';
import { placing, turnedAbout } from '../geometry/element.js';
import { distance, type Point, pointAt, radians } from '../geometry/point.js';
import { deformationOf } from '../mesh/deformation.js';
import { nodeHost } from '../node/host.js';
import { byCoefficient, type Coefficient, COEFFICIENTS } from '../observe/loads.js';
import { figures } from '../output/report/figures.js';
import { type MeshWithMeaning, withBodies } from '../setup/configuration.js';
import { reopen } from '../setup/reopen.js';
import { freshMemory, SteadySolver } from '../solvers/steady.js';
import { solve } from './cases.js';
import { atMost, type Check, type CheckContext, type Figure } from './check.js';

type Loads = Record<Coefficient, number>;
/** What is differenced: the loads with one quantity changed by a step, and the size of that. */
type Probe = { step: number; at(step: number): Promise<Loads> };

const TIGHT = { tolerance: 1e-12, maxIterations: 40 };
/** A case has steps of its own where these drown in round-off, or reach a kink of the limiter or of the wall distance. */
const STEPS = { alpha: 2e-4, mach: 2e-6, height: 1e-5, bump: 1e-6 };
type Steps = typeof STEPS;

const turbulent = { reynolds: 3e6, turbulence: 'sa' } as const;
const CASES: { label: string; input: CaseInput; smallCells?: number; steps?: Partial<Steps> }[] = [
  { label: 'inviscid, Mach 0.8', input: { airfoil: 'naca0012', flow: { mach: 0.8, alpha: 1.25 } }, smallCells: 800 },
  {
    label: 'inviscid, near the ground',
    input: {
      airfoil: 'naca4412',
      flow: { mach: 0.4, alpha: 3 },
      ground: { height: 0.3 },
      reference: { moment: [0.5, 0.1] },
    },
    smallCells: 1200,
    steps: { alpha: 2e-3, mach: 1e-4, height: 5e-5, bump: 1e-5 },
  },
  {
    label: 'turbulent, Mach 0.72',
    input: { airfoil: 'naca2412', flow: { mach: 0.72, alpha: 1.5, ...turbulent } },
    smallCells: 1500,
  },
  {
    label: 'turbulent, near the ground',
    input: { airfoil: 'naca4412', flow: { mach: 0.2, alpha: 4, ...turbulent }, ground: { height: 0.3 } },
    steps: { alpha: 4e-5, height: 2e-7 },
  },
];

/** The loads of a flow that is converged afresh, with other settings or on another mesh of the same cells. */
function loadsWith(
  { result, snapshot }: Solution,
  flow: { alpha?: number; mach?: number },
  mesh = snapshot.mesh,
): Promise<Loads> {
  const changed = {
    alpha: flow.alpha ?? result.alpha,
    case: { ...result.case, flow: { ...result.case.flow, ...flow } },
  };
  return reopen(
    { result: changed, snapshot: { ...snapshot, mesh } },
    { host: nodeHost },
    async ({ system, conditions }, state) => {
      const solver = new SteadySolver(system, state, { ...freshMemory(true), cfl: 1e5 }, conditions.stream);
      while (!solver.verdict(TIGHT.tolerance, TIGHT.maxIterations)) solver.iterate(TIGHT.tolerance);
      return { ...system.flow(state).loads };
    },
  );
}

/** A mesh whose boundary of some name has its nodes put in other places. */
function moved(given: MeshWithMeaning, name: string, place: (point: Point, node: number) => Point): MeshWithMeaning {
  const { mesh, kinds } = given;
  const walls = new Float64Array(mesh.nodes.length);
  for (const node of mesh.boundaries.find((boundary) => boundary.name === name)!.edges) {
    const from = pointAt(mesh.nodes, node);
    walls.set(
      place(from, node).map((to, axis) => to - from[axis]),
      2 * node,
    );
  }
  const nodes = deformationOf(mesh, kinds)
    .spread(walls)
    .map((shift, k) => mesh.nodes[k] + shift);
  return { ...given, mesh: { ...mesh, nodes } };
}

function probesOf(solution: Solution, steps: Steps): Record<string, Probe & { exact: Loads }> {
  const { alpha, derivatives, case: spec } = solution.result;
  const own = solution.snapshot.mesh!;
  const by = (name: 'alpha' | 'mach' | 'height', at: Probe['at']): Probe & { exact: Loads } => {
    return { step: steps[name], at, exact: byCoefficient((load) => derivatives![load][name]!) };
  };
  const pitched = (step: number): MeshWithMeaning => {
    const [turn, incidence] = [placing(turnedAbout([0.25, 0], step)), own.incidence + step];
    const aft: Point = [Math.cos(radians(incidence)), -Math.sin(radians(incidence))];
    return { ...moved(own, 'airfoil', turn), incidence, axes: { leadingEdge: turn(own.axes.leadingEdge), aft } };
  };

  // A bump over the upper side, along the normals of the table.
  const table = solution.sensitivity!;
  const heights = table.x.map(
    (x, row) => Math.max(table.ny[row], 0) * Math.max(1 - (distance([x, 0], [0.5, 0]) / 0.4) ** 2, 0) ** 3,
  );
  const rows = new Map(Array.from(withBodies(spec, own).monitored[0].nodes, (node, row) => [node, row]));
  const toMesh = placing({ nose: [0, 0], chord: 1, angle: own.incidence });
  const bumped = (step: number): MeshWithMeaning =>
    moved(own, 'airfoil', ([x, y], node) => {
      const row = rows.get(node)!;
      const [nx, ny] = toMesh([table.nx[row], table.ny[row]]);
      return [x + step * heights[row] * nx, y + step * heights[row] * ny];
    });
  return {
    alpha: by('alpha', (step) => loadsWith(solution, { alpha: alpha + step }, spec.ground ? pitched(step) : own)),
    'Mach number': by('mach', (step) => loadsWith(solution, { mach: spec.flow.mach + step })),
    ...(spec.ground && {
      height: by('height', (step) =>
        loadsWith(
          solution,
          {},
          moved(own, 'ground', ([x, y]) => [x, y - step]),
        ),
      ),
    }),
    'a bump': {
      step: steps.bump,
      at: (step) => loadsWith(solution, {}, bumped(step)),
      exact: byCoefficient((load) => sum(heights.map((height, row) => height * table.length[row] * table[load][row]))),
    },
  };
}

async function differenced(
  { label, input, smallCells, steps }: (typeof CASES)[0],
  context: CheckContext,
): Promise<Figure[]> {
  const mesh = context.small ? { cells: smallCells } : {};
  const solution = await solve(
    resolveCase({ ...input, mesh, solver: { tolerance: 1e-10 }, output: { derivatives: true } }),
    context,
  );
  if (label === CASES[0].label) context.picture('cd', figures(solution)['sensitivity-cd.svg']);
  const found: Figure[] = [];
  for (const [name, { step, at, exact }] of Object.entries(probesOf(solution, { ...STEPS, ...steps }))) {
    const [ahead, behind] = [await at(step), await at(-step)];
    const errors = COEFFICIENTS.map((load) => Math.abs((ahead[load] - behind[load]) / (2 * step * exact[load]) - 1));
    found.push(
      atMost(
        `${label}, by ${name}: worst relative error of CL, CD and CM`,
        Math.max(...errors),
        input.flow.reynolds ? 1e-3 : 1e-4,
      ),
    );
  }
  return found;
}

export const derivatives: Check = {
  name: 'derivatives',
  title: 'The adjoint’s derivatives by incidence, Mach number, height and the shape of the wall, on the default meshes',
  kind: 'self-consistency',
  source:
    'central differences of flows that are converged to 1e-12. Where a wall moves, the mesh is deformed and not made anew',
  async run(context) {
    const found: Figure[] = [];
    for (const each of CASES) if (!context.small || each.smallCells) found.push(...(await differenced(each, context)));
    return found;
  },
};
