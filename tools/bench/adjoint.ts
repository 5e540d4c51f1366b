import type { CaseInput } from '../../src/case/schema.js';
import type { Result } from '../../src/drivers/solution.js';
import { COEFFICIENTS } from '../../src/observe/loads.js';
import { command, kinefoil, OUT, type Run, weighed } from './kinefoil.js';
import { interleaved } from './processes.js';
import { atLeast, atMost, type Figure, type Row, type Section } from './section.js';
import { turbulent } from './turbulent.js';

const TRANSONIC: CaseInput = { airfoil: 'naca0012', flow: { mach: 0.8, alpha: 1.25 } };
const CASES = { inviscid: TRANSONIC, turbulent: turbulent({ airfoil: 'naca2412' }, 0.72, 1.5, 3e6) };

/** The drag of `TRANSONIC` on an infinitely fine mesh, by Vassberg and Jameson (2010), and a count. */
const DRAG = { limit: 0.02248, within: 1e-4 };
const UNIFORM = [12_000, 24_000, 48_000, 96_000, 192_000];

async function optimised(input: CaseInput): Promise<Run> {
  const { seconds, output } = await command('optimise', input, ['--threads', '1', '--out', OUT]);
  const result: Result = JSON.parse(output);
  if (result.failure) throw new Error(result.failure);
  return { seconds, result };
}

/** The first mesh of the family whose own error band is as narrow as the adjoint was asked for, or else its finest. */
async function uniformly(accuracy: number): Promise<CaseInput> {
  let input = TRANSONIC;
  for (const cells of UNIFORM) {
    input = { ...TRANSONIC, mesh: { cells } };
    const { cd, uncertainty } = (await kinefoil(input)).result;
    if (uncertainty!.cd <= accuracy && Math.abs(cd - DRAG.limit) <= DRAG.within) break;
  }
  return input;
}

export const ADJOINT: Section = {
  name: 'adjoint',
  title: 'Adjoints and design',
  method:
    'The fastest of three runs of each, on the defaults. One adjoint costs a third of what `output.derivatives` adds to a ' +
    'run, since that solves for three loads. The inviscid case is the NACA 0012 at Mach 0.8, and the turbulent one the ' +
    'NACA 2412 at Mach 0.72. Uniform refinement doubles the cells until the run’s own band for drag is half a count, and ' +
    'only its last run is timed.',
  needs: [],
  async run() {
    const table: Row[] = [['Run', 'Cells', 'Seconds', 'Peak memory, MB', 'CD, counts']];
    const add = (name: string, { seconds, result, megabytes }: Run & { megabytes?: number }): void =>
      void table.push([name, result.cells, seconds, megabytes ?? '', (1e4 * result.cd).toFixed(1)]);
    const figures: Figure[] = [];
    for (const [name, input] of Object.entries(CASES)) {
      const { flow, all } = await interleaved(3, {
        flow: () => weighed(input),
        all: () => weighed({ ...input, output: { derivatives: true } }),
      });
      add(`Flow, ${name}`, flow);
      add(`Flow and derivatives, ${name}`, all);
      figures.push(
        atMost(`One adjoint over one flow, ${name}`, (all.seconds / flow.seconds - 1) / COEFFICIENTS.length, 1),
        atMost(`Its memory over the flow’s, ${name}`, all.megabytes / flow.megabytes, 2),
      );
    }
    const accuracy = DRAG.within / 2;
    const fine = await uniformly(accuracy);
    const { flow, design, adapted, uniform } = await interleaved(3, {
      flow: () => kinefoil(TRANSONIC),
      design: () => optimised({ ...TRANSONIC, design: { minimise: 'cd', cl: 'keep', thickness: 'keep' } }),
      adapted: () => kinefoil({ ...TRANSONIC, solver: { accuracy: { cd: accuracy } } }),
      uniform: () => kinefoil(fine),
    });
    add('Least drag', design);
    add('Half a count, by the adjoint', adapted);
    add('Half a count, by uniform refinement', uniform);
    figures.push(
      atMost('The inviscid optimisation, in cold solves', design.seconds / flow.seconds, 40),
      atLeast('Half a count: uniform refinement’s time over the adjoint’s', uniform.seconds / adapted.seconds, 1),
    );
    return { figures, table };
  },
};
