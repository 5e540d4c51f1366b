import type { Case } from '../case/schema.js';
import { isIsothermal, type KineticModel } from '../kinetic/model.js';
import { KINETIC_MODELS } from '../kinetic/models.js';
import { checkCapacity, newtonSolvers } from './capacity.js';

/** What a discrete-velocity model cannot do, apart from the range of its states. */

/** Bytes for each unknown of a cell, as measured. Most of a Newton solver's are its Krylov vectors. */
const FOR_EACH_POPULATION = { inEquilibrium: 24, transport: 48, rungeKutta: 96, dualTime: 48, newton: 365 };
/** Bytes for each cell that the family needs whatever its model. */
const FOR_EACH_CELL = 1300;

/** `relaxing` says whether the populations are the unknowns. */
function populationBytes(spec: Case, model: KineticModel, relaxing: boolean): number {
  const { inEquilibrium, transport, rungeKutta, dualTime, newton } = FOR_EACH_POPULATION;
  const { integrator } = spec.time;
  const stepping = integrator === 'steady' ? 0 : integrator === 'dual-time' ? dualTime : rungeKutta;
  const each = relaxing ? transport + stepping + newtonSolvers(spec) * newton : inEquilibrium;
  return FOR_EACH_CELL + model.velocities.length * each;
}

export const mostPopulationBytes = (spec: Case): number =>
  populationBytes(spec, KINETIC_MODELS[spec.scheme.model as keyof typeof KINETIC_MODELS], true);

export function checkMeshSize(spec: Case, model: KineticModel, relaxing: boolean, cells: number): void {
  checkCapacity(spec, cells, populationBytes(spec, model, relaxing));
}

/** Warnings of what the case asks for and the model does not have. */
export function modelWarnings({ flow, initial, mesh }: Case, model: KineticModel): string[] {
  if (flow.wallTemperature && !flow.reynolds)
    return ['Without flow.reynolds the walls slip and pass no heat, so flow.wallTemperature is not used.'];
  if (isIsothermal(model)) {
    const heated =
      flow.wallTemperature ??
      Object.values(mesh.boundaries ?? {}).find((each) => typeof each === 'object' && each.temperature);
    return heated || initial?.regions?.some(({ pressure }) => pressure !== undefined)
      ? [
          `${model.name} is isothermal: its pressure follows its density, and the case’s temperatures and pressures are not used.`,
        ]
      : [];
  }
  return flow.reynolds && !model.damp && flow.prandtl !== 1
    ? [`${model.name} has a Prandtl number of 1, not ${flow.prandtl}. Set flow.prandtl to 1, or use ddf12 or ddf13.`]
    : [];
}
