import type { CaseInput } from '../../src/case/schema.js';
import { nacaSection } from '../../src/geometry/naca.js';
import { meshAirfoil } from '../../src/mesh/generate/airfoil.js';
import { onSu2Mesh, secondCall, steadyKinefoil } from './kinefoil.js';
import { fastest, type Timing } from './processes.js';
import { atLeast, atMost, geometricMean, type Row, type Section, stated } from './section.js';
import { FULL_ORDERS, settle, SETTLED, shareOfAccuracy, type SteadySolver } from './settling.js';
import { type Settings, steadySu2, writeSu2Mesh } from './su2.js';

/** Steady flows, against tuned SU2. */

const TUNINGS = ['steady_newton', 'steady_multigrid'];
const HELD = 'Largest error of a settled load, over that allowed';

/** One solver's best times to eight orders and to settled loads. */
class Entrant {
  full = Infinity;
  settled = Infinity;
  orders = NaN;
  error = NaN;

  constructor(private readonly solve: SteadySolver) {}

  async round(): Promise<void> {
    const converged = await this.solve(FULL_ORDERS);
    if (converged.seconds === Infinity) return;
    const run = await settle(this.solve, converged);
    this.full = Math.min(this.full, converged.seconds);
    this.settled = Math.min(this.settled, run.seconds);
    [this.orders, this.error] = [run.orders, shareOfAccuracy(run.loads, converged.loads)];
  }
}

/** `also` takes its turn in each round. */
async function race(rounds: number, solvers: SteadySolver[], also?: () => Promise<unknown>): Promise<Entrant[]> {
  const entrants = solvers.map((solve) => new Entrant(solve));
  for (let round = 0; round < rounds; round++) {
    for (const entrant of entrants) await entrant.round();
    await also?.();
  }
  return entrants;
}

const CONDITIONS = [
  [0.8, 1.25],
  [0.8, 0],
  [0.85, 1],
  [0.5, 2],
  [1.2, 0],
];

export const EULER: Section = {
  name: 'euler',
  title: 'Steady Euler flow',
  method:
    'NACA 0012 on SU2’s mesh of 10,216 triangles, with no vortex correction; best of four. Each solver runs to eight ' +
    `orders, and to settled loads: ${SETTLED}. SU2 has the faster of its two tunings, Newton-Krylov and multigrid, in ` +
    'each cell of the table. It has 5,233 unknown states on this mesh, half of ours. The second call of the library ' +
    'follows one at another condition, reads the mesh again, runs to eight orders and writes nothing.',
  needs: ['shared', 'su2'],
  async run() {
    const at = (mach: number, alpha: number): CaseInput => ({
      ...onSu2Mesh('mesh_NACA0012_inv.su2'),
      flow: { mach, alpha },
    });
    const table: Row[] = [
      [
        'Mach, alpha',
        'kinefoil, s',
        'SU2, s',
        'Second call, s',
        'kinefoil settled, s',
        'Orders',
        'SU2 settled, s',
        'Orders',
      ],
    ];
    const [full, settled, library, errors]: number[][] = [[], [], [], []];
    for (const [mach, alpha] of CONDITIONS) {
      const tuned = TUNINGS.map((name) => steadySu2(name, { MACH_NUMBER: mach, AOA: alpha }, 15));
      const calls: Timing[] = [];
      const [ours, ...peers] = await race(4, [steadyKinefoil(at(mach, alpha)), ...tuned], async () =>
        calls.push(await secondCall(at(0.7, 1), at(mach, alpha))),
      );
      const call = fastest(calls);
      const peerFull = Math.min(...peers.map((peer) => peer.full));
      const [peer] = peers.sort((a, b) => a.settled - b.settled);
      table.push([
        `${mach}, ${alpha}`,
        ours.full,
        peerFull,
        call.seconds,
        ours.settled,
        ours.orders,
        peer.settled,
        peer.orders,
      ]);
      full.push(peerFull / ours.full);
      library.push(peerFull / call.seconds);
      settled.push(peer.settled / ours.settled);
      errors.push(ours.error, peer.error);
    }
    const figures = [
      atLeast('Eight orders: times faster than tuned SU2, geometric mean', geometricMean(full), 2),
      stated('Eight orders: the least of the five', Math.min(...full)),
      atLeast('Eight orders: a second call of the library, geometric mean', geometricMean(library), 4),
      atLeast('Settled loads: times faster than tuned SU2, geometric mean', geometricMean(settled), 2),
      atMost(HELD, Math.max(...errors), 1),
    ];
    return { figures, table };
  },
};

export const RAE2822: Section = {
  name: 'rae2822',
  title: 'RAE 2822 with Spalart-Allmaras',
  method:
    'Mach 0.729, alpha 2.31 and Re 6.5e6 on SU2’s mesh of 22,842 cells, with no vortex correction; best of two. ' +
    `Each solver runs to eight orders, and to ${SETTLED}.`,
  needs: ['shared', 'su2'],
  async run() {
    const flow = { mach: 0.729, alpha: 2.31, reynolds: 6.5e6, turbulence: 'sa' } as const;
    const input = { ...onSu2Mesh('mesh_RAE2822_turb.su2'), flow };
    const [ours, peer] = await race(2, [steadyKinefoil(input), steadySu2('rae2822_sa')]);
    return {
      figures: [
        atLeast('Eight orders: times faster than tuned SU2', peer.full / ours.full, 8),
        atLeast('Settled loads: times faster than tuned SU2', peer.settled / ours.settled, 8),
        atMost(HELD, Math.max(ours.error, peer.error), 1),
      ],
      table: [
        ['Solver', 'Eight orders, s', 'Settled, s', 'Orders'],
        ['kinefoil', ours.full, ours.settled, ours.orders],
        ['SU2', peer.full, peer.settled, peer.orders],
      ],
    };
  },
};

/** Vassberg and Jameson's converged drag, scaled to our chord: with a far-field vortex, and with none at 150 chords. */
const DRAG = { vortex: 0.02248, plain: 0.02228, tolerance: 0.0002 };
const LADDER = [4000, 8000, 16000, 32000, 64000];
/** Enough to know the loads that a looser run must hold. */
const LADDER_ORDERS = 6;
/** SU2's tunings for its own triangles do not converge on these meshes from 8,000 cells on. With these changes they do. */
const GENTLER: Record<string, Settings> = {
  steady_multigrid: { CFL_NUMBER: 100, CENTRAL_JACOBIAN_FIX_FACTOR: 2, LINEAR_SOLVER_ITER: 5 },
  steady_newton: { CFL_NUMBER: 10, CFL_ADAPT_PARAM: '(0.5, 1.5, 10, 1e6, 0.8)', CENTRAL_JACOBIAN_FIX_FACTOR: 2 },
};

export const DRAG_RACE: Section = {
  name: 'drag',
  title: 'Time to the right drag',
  method:
    'NACA 0012 at Mach 0.8 and alpha 1.25. Each solver doubles its cells until CD is within 2 counts of the converged ' +
    'value for its own far field: 0.02248 for kinefoil, with its vortex correction, and 0.02228 for SU2, with none at ' +
    `150 chords. The run on that mesh is timed once, at ${SETTLED}. kinefoil’s time includes making the mesh. SU2 is ` +
    'handed our O-meshes with a mild trailing edge, and lower CFL numbers than on its own mesh so that it converges; ' +
    'another family might suit it better. Its discretisation is the same under both tunings, so one finds the mesh.',
  needs: ['shared', 'su2'],
  async run() {
    const table: Row[] = [['Solver', 'Cells', 'Orders', 'CD', 'Seconds']];
    const climb = async (name: string, drag: number, solversOn: (cells: number) => SteadySolver[]): Promise<number> => {
      for (const cells of LADDER) {
        const solvers = solversOn(cells);
        const first = await solvers[0](LADDER_ORDERS);
        table.push([name, cells, LADDER_ORDERS, first.loads.cd.toFixed(5), first.seconds]);
        if (!(Math.abs(first.loads.cd - drag) <= DRAG.tolerance)) continue;
        const runs = [await settle(solvers[0], first)];
        for (const solve of solvers.slice(1)) {
          const converged = await solve(LADDER_ORDERS);
          if (converged.seconds < Infinity) runs.push(await settle(solve, converged));
        }
        const { orders, loads, seconds } = fastest(runs);
        table.push([`**${name}**`, cells, orders, loads.cd.toFixed(5), seconds]);
        return seconds;
      }
      return NaN;
    };
    const ours = await climb('kinefoil', DRAG.vortex, (cells) => [
      steadyKinefoil({ airfoil: 'naca0012', mesh: { cells }, flow: { mach: 0.8, alpha: 1.25 } }),
    ]);
    const peer = await climb('SU2', DRAG.plain, (cells) => {
      const mesh = writeSu2Mesh(meshAirfoil(nacaSection('naca0012')!, { cells, radius: 150, explicit: true }));
      return TUNINGS.map((name) => steadySu2(name, { ...GENTLER[name], MESH_FILENAME: mesh }, cells / 500));
    });
    return { figures: [atLeast('Times faster than tuned SU2', peer / ours, 3)], table };
  },
};
