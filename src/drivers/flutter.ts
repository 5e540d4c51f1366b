import { type HarmonicLoads, Stability } from '../observe/flutter.js';
import { appendRow, type Table } from '../observe/table.js';
import type { FlutterPlan } from '../setup/flutter-plan.js';
import type { Amplitude } from '../solvers/frequency-domain.js';
import { stalledResponse } from './linear.js';
import { Responder } from './responder.js';
import type { Outcome, Run } from './run.js';
import { runSteady } from './steady.js';

/** The reduced frequencies at which the loads are found first. The lowest stands for a steady deflection. */
const FREQUENCIES = [0.002, 0.025, 0.05, 0.1, 0.2, 0.35, 0.6, 1, 1.6];
/** They are then found at the flutter frequency itself, unless one of them is within this share of it. */
const NEAR = { share: 0.03, attempts: 3 };

/** Solves for the steady flow, and then for its response to each freedom of the structure at several frequencies. */
export async function runFlutter(
  run: Run,
  plan: FlutterPlan,
  state: Float64Array,
  similar?: Float64Array[],
): Promise<Outcome> {
  const { problem, reporter } = run;
  const steady = await runSteady(run, state, similar);
  if (steady.failure) return steady;
  problem.domain.parameters.circulation = problem.system.flow(state).lift;
  reporter.observer.note?.('The steady flow has converged. Solving for its response to pitch and plunge.');
  const air = new Aerodynamics(run, plan, state);
  const work = (): Outcome => ({ ...steady, evaluations: steady.evaluations + air.responder.solver.evaluations });

  for (let wanted = FREQUENCIES, attempt = 0; ; attempt++) {
    for (const k of wanted) {
      const failure = await air.solveAt(k);
      if (failure)
        return { ...work(), status: 'stalled', failure: `At the reduced frequency ${k.toPrecision(3)}: ${failure}` };
    }
    const stability = new Stability(plan.section, air.table);
    const flutter = stability.flutter();
    const k = flutter.reducedFrequency;
    wanted = k && k > FREQUENCIES[0] && air.table.every((row) => Math.abs(row.k / k - 1) > NEAR.share) ? [k] : [];
    if (wanted.length && attempt < NEAR.attempts) continue;
    if (flutter.speedIndex === stability.lowest) {
      reporter.warn(
        `The section is unstable at the lowest speed that was searched, where its slower mode has the reduced frequency ` +
          `${FREQUENCIES.at(-1)}. So its flutter speed is lower still: follow it with kinefoil run.`,
      );
    }
    return {
      ...work(),
      flutter,
      stability: { modes: stability.curves(flutter.speedIndex), loads: loadTable(air.table) },
    };
  }
}

/** The loads in harmonic motion, at each frequency that has been asked for. */
class Aerodynamics {
  readonly responder: Responder;
  readonly table: HarmonicLoads[] = [];
  private readonly response: Amplitude;

  constructor(
    run: Run,
    private readonly plan: FlutterPlan,
    steady: Float64Array,
  ) {
    this.responder = new Responder(run, steady);
    this.response = this.responder.solver.amplitude();
  }

  /** Adds a row to the table, or says why it could not. */
  async solveAt(k: number): Promise<string | undefined> {
    const { responder, response, plan } = this;
    const columns = [];
    for (const motion of plan.motionsAt(k)) {
      const failure = stalledResponse(await responder.solve(motion, response, plan.tolerance), plan.tolerance);
      if (failure) return failure;
      columns.push(responder.amplitudes(motion, response, motion.forces));
    }
    this.table.push({ k, loads: [columns[0][0], columns[1][0], columns[0][1], columns[1][1]] });
    return undefined;
  }
}

const ENTRIES = ['clPlunge', 'clPitch', 'cmPlunge', 'cmPitch'];

function loadTable(rows: HarmonicLoads[]): Table {
  const table: Table = {};
  for (const { k, loads } of rows.toSorted((a, b) => a.k - b.k)) {
    const parts = loads.flatMap(([real, imaginary], n) => [
      [`${ENTRIES[n]}Real`, real],
      [`${ENTRIES[n]}Imaginary`, imaginary],
    ]);
    appendRow(table, { k, ...Object.fromEntries(parts) });
  }
  return table;
}
