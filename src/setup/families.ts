import type { Case } from '../case/schema.js';
import { isInterfaceModel } from '../case/traits.js';
import type { InterfaceModel } from '../flux/models.js';
import type { Domain } from '../system/domain.js';
import type { Family } from '../system/family.js';
import { interfaceSystem } from '../system/interface/system.js';
import type { System } from '../system/system.js';
import type { Conditions } from './conditions.js';

export async function loadFamily(spec: Case, conditions: Conditions): Promise<Family> {
  const { scheme } = spec;
  if (!isInterfaceModel(scheme.model)) return (await import('./discrete-family.js')).discreteFamily(spec, conditions);
  const system = (domain: Domain): System =>
    interfaceSystem(domain, conditions.physics, {
      ...scheme,
      model: scheme.model as InterfaceModel,
      flux: scheme.flux as 'blended' | 'streamed',
    });
  return { system, starter: system };
}
