import type { Solution } from '../drivers/solution.js';
import { isIsothermal, type KineticModel, LATTICE_TEMPERATURE, toLattice } from '../kinetic/model.js';
import { KINETIC_MODELS } from '../kinetic/models.js';
import { weightedSum } from '../kinetic/moments.js';
import { eulerFlux, type GasState, toConserved } from '../physics/gas.js';
import { baseline, BRIEF_MOTION, type Overrides, solveCase } from './cases.js';
import { atMost, type Check, type CheckContext, type Figure, stated, withinPercent, withKnownMisses } from './check.js';
import { cellsOf, largest, meanOver } from './measures.js';
import { liftBesideSu2, SU2 } from './oscillation.js';
import { caption, lastCycle, loopPlot } from './pictures.js';
import { ZHUO_METHOD } from './pressures.js';

/** The checks that only the discrete-velocity family has. */

/** States that fill the range of subsonic and transonic flow evenly, by Weyl's sequence. */
function scatteredGas(index: number): GasState {
  const [a, b, c, d] = [2, 3, 5, 7].map((prime) => ((index + 1) * Math.sqrt(prime)) % 1);
  const [rho, speed, angle] = [0.2 + 2 * a, 1.2 * b, 2 * Math.PI * c];
  return { rho, u: speed * Math.cos(angle), v: speed * Math.sin(angle), p: rho * (0.55 + 0.4 * d) };
}

/** How far the conserved moments of an equilibrium, and their fluxes along x, are from the Euler equations'. */
function momentErrors(model: KineticModel, index: number): [held: number, carried: number] {
  const gamma = index % 2 ? 7 / 5 : 5 / 3;
  const given = scatteredGas(index);
  const scaled = toLattice(given, model.latticeSpeed([given], gamma));
  const gas = isIsothermal(model) ? { ...scaled, p: scaled.rho * LATTICE_TEMPERATURE } : scaled;
  const populations = model.equilibrium(gas, gamma);
  const fluxes = populations.map((f, i) => f * model.velocities[i][0]);
  const error = (values: number[], exact: number[]): number =>
    largest(model.invariants.map((row, k) => Math.abs(weightedSum(row, values) - exact[k]) / gas.rho));
  return [error(populations, toConserved(gas, gamma)), error(fluxes, eulerFlux(gas, gamma))];
}

export const moments: Check = {
  name: 'moments',
  title: 'The moments of every discrete-velocity equilibrium, over 1,000 scattered states up to Mach 1.4',
  kind: 'exact',
  source: 'the Euler equations. The entropic model constrains only the conserved moments, so its fluxes are stated',
  run: () =>
    Object.values(KINETIC_MODELS).flatMap((model) => {
      const errors = Array.from({ length: 1000 }, (_, index) => momentErrors(model, index));
      const [held, carried] = [0, 1].map((k) => largest(errors.map((pair) => pair[k])));
      const quantity = `${model.name}: largest error of their fluxes`;
      return [
        atMost(`${model.name}: largest error of the conserved moments`, held, 1e-12),
        model.name === 'entropic81' ? stated(quantity, carried) : atMost(quantity, carried, 1e-12),
      ];
    }),
};

export const shearWave: Check = {
  name: 'shear-wave',
  title: 'The viscosity of watari65, from the decay of a shear wave',
  kind: 'exact',
  source: 'the Chapman-Enskog viscosity, p tau',
  async run(context) {
    const figures: Figure[] = [];
    for (const integrator of ['imex', 'dual-time']) {
      for (const tau of context.small ? [0.004] : [0.001, 0.004]) {
        const own = {
          'scheme.relaxationTime': tau,
          'time.integrator': integrator,
          'time.step': integrator === 'imex' ? undefined : 0.1,
          'mesh.divisions': [context.small ? 48 : 96, 3],
        };
        const { field, result } = await solveCase('shear-wave', context, own);
        const { amplitude, wavelength } = result.case.initial!.shearWave!;
        const k = (2 * Math.PI) / wavelength;
        const left = meanOver(cellsOf(field), ({ x, v }) => 2 * v * Math.sin(k * x));
        // With tau in chord / sqrt(RT), p tau is tau / sqrt(gamma) in the solver's units.
        const ratio = (Math.log(amplitude / left) / (k * k * field.time * tau)) * Math.sqrt(result.case.flow.gamma);
        figures.push(withinPercent(`${integrator}, tau ${tau}: viscosity over p tau`, ratio, 1, 2));
      }
    }
    return figures;
  },
};

export const stiffCollisions: Check = {
  name: 'imex-stiffness',
  title: 'IMEX steps of one size for any relaxation time, on the isentropic vortex with watari65',
  kind: 'self-consistency',
  source: 'the run with no relaxation time, from which the others may differ by their viscosity alone',
  async run(context) {
    const cells = context.small ? 12 : 32;
    const figures: Figure[] = [];
    for (const order of [2, 3]) {
      const density = async (tau: number): Promise<Float64Array> => {
        const scheme = { model: 'watari65', relaxationTime: tau };
        const time = { order, step: 1.25 / cells, end: context.small ? 1 : 2 };
        return (await solveCase('vortex', context, { scheme, time, 'mesh.divisions': [cells, cells] })).field.values
          .density;
      };
      const inviscid = await density(0);
      for (const tau of [1e-3, 1e-5, 1e-7, 1e-10]) {
        const differences = (await density(tau)).map((rho, k) => Math.abs(rho - inviscid[k]));
        figures.push(
          atMost(`order ${order}, tau ${tau}: largest change of density`, largest([...differences]), 20 * tau),
        );
      }
    }
    return figures;
  },
};

const MOTIONS = { ct5: { title: 'AGARD CT5', abscissa: 'alpha' }, plunge: { title: 'Plunge', abscissa: 'h' } } as const;

function periodicRun(name: string, context: CheckContext, own: Overrides): Promise<Solution> {
  const size = context.small ? BRIEF_MOTION : { 'mesh.cells': 2000, 'time.stepsPerCycle': 32 };
  return solveCase(name, context, { 'scheme.model': 'watari65', 'scheme.flux': 'central' }, size, own);
}

const COARSE = 'the mesh has only 2,000 cells. On 4,000 the amplitude is 0.347, which is within the limit';

export const asPublished = (name: keyof typeof MOTIONS): Check => ({
  name: `${name}-published`,
  title: `${MOTIONS[name].title} with watari65, the central flux and tau 0.001 on a spring mesh`,
  kind: 'another-code',
  source: `${SU2}, which is inviscid and has gamma 7/5. The settings are those of Hejranfar, Hashemi Nasab and Azampour (2020)`,
  async run(context) {
    const figures: Figure[] = [];
    const all: Solution[] = [];
    const loops = [];
    for (const [label, gamma] of Object.entries({ '7/5': 7 / 5, '5/3': 5 / 3 }).slice(0, context.small ? 1 : 2)) {
      const runs: Solution[] = [];
      for (const tau of [0.001, 0]) {
        runs.push(await periodicRun(name, context, { 'flow.gamma': gamma, 'scheme.relaxationTime': tau }));
        loops.push({ label: `gamma ${label}, tau ${tau}`, table: lastCycle(runs.at(-1)!) });
      }
      all.push(...runs);
      const [viscous, inviscid] = runs.map(({ result }) => result.cycle!);
      if (gamma === 7 / 5) figures.push(...liftBesideSu2(name, runs[0], context));
      figures.push(
        stated(`gamma ${label}: CL amplitude over the inviscid limit’s`, viscous.cl.amplitude / inviscid.cl.amplitude),
        stated(`gamma ${label}: CL phase less the inviscid limit’s, degrees`, viscous.cl.phase - inviscid.cl.phase),
        stated(`gamma ${label}: mean CD less the inviscid limit’s`, viscous.cd.mean - inviscid.cd.mean),
      );
    }
    context.picture('cl', loopPlot(caption(MOTIONS[name].title, ...all), MOTIONS[name].abscissa, 'cl', loops));
    return name === 'plunge' && !context.small
      ? withKnownMisses(figures, { 'CL amplitude': 0.35145 }, COARSE)
      : figures;
  },
});

export const zhuoMarching: Check = {
  name: 'zhuo-imex',
  title: 'IMEX steps from the steady flow at Mach 0.775, with ddf12, minmod and sa-fv3',
  kind: 'self-consistency',
  source: 'the steady flow by Newton’s method, which the steps should keep. They cover only 3e-4 chords of travel',
  async run(context) {
    const own = { ...ZHUO_METHOD, 'mesh.cells': 2000 };
    const steady = (await baseline('naca0012-turbulent-shock', context, own)).result.viscous!;
    // A body that moves, however little, starts from its steady flow.
    const motion = { reducedFrequency: 1e4, mesh: 'rigid', pitch: { amplitude: 1e-12 } };
    const figures: Figure[] = [];
    for (const order of context.small ? [3] : [2, 3]) {
      const time = { integrator: 'imex', order, cycles: 1, stepsPerCycle: 4 };
      const marched = (await solveCase('naca0012-turbulent-shock', context, own, { motion, time })).result.viscous!;
      figures.push(
        withinPercent(`order ${order}: pressure drag`, marched.cdPressure, steady.cdPressure, 1),
        withinPercent(`order ${order}: friction drag`, marched.cdFriction, steady.cdFriction, 1),
      );
    }
    return figures;
  },
};
