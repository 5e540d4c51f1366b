import { MAX_MESH_CELLS } from '../limits.js';
import { checkAdjoint } from './adjoint-conflicts.js';
import { checkLayout } from './body-conflicts.js';
import { checkDesign } from './design-conflicts.js';
import { checkMotion } from './motion-conflicts.js';
import { checkPeriodicMethod } from './periodic-conflicts.js';
import { refuse, refuseAny } from './refuse.js';
import type { Case } from './schema.js';
import { checkTransition } from './transition-conflicts.js';
import { hasSections, isCyclic, isInterfaceModel, isSteady, isTurbulent } from './traits.js';

function checkGeometry(spec: Case): void {
  const { airfoil, bodies, mesh, ground, flow, reference = {} } = spec;
  const sources = Object.entries({
    ...(airfoil === undefined ? { bodies } : { airfoil }),
    'mesh.file': mesh.file,
    'mesh.shape': mesh.shape,
  });
  const given = sources.filter(([, value]) => value !== undefined);
  if (given.length === 0) {
    refuse('airfoil', 'the case has no geometry', 'Give airfoil (--airfoil naca0012) or mesh.file (--mesh FILE)');
  }
  if (given.length > 1) refuse(given[1][0], `${given[0][0]} also gives the geometry`, 'Keep one of the two');
  if (given[0][1] === '') refuse(given[0][0], 'the name is empty', 'Give a name');
  if (!hasSections(spec)) refuseAny('mesh', mesh, ['smooth'], 'only coordinates are smoothed', 'give airfoil');
  if (reference.chord) refuseAny('mesh', mesh, ['chord'], 'reference.chord also gives the chord', 'remove that');

  if (mesh.file !== undefined) {
    const generatorKeys = ['cells', 'radius', 'maxSpacing', 'x', 'y', 'divisions', 'elements', 'thickness'] as const;
    refuseAny('mesh', mesh, [...generatorKeys], 'a mesh file is used as it is', 'give airfoil in place of mesh.file');
    if (ground) {
      refuse(
        ground.gap ? 'ground.gap' : 'ground.height',
        'a mesh file has its own outline, so no ground can be added',
        'Remove it, and give the ground’s boundary the kind `ground` in mesh.boundaries',
      );
    }
    return;
  }
  if (mesh.shape !== 'rectangle') {
    refuseAny('mesh', mesh, ['x', 'y', 'divisions'], 'only a rectangle has this', 'set mesh.shape to rectangle');
  }
  for (const axis of ['x', 'y'] as const) {
    const [low, high] = mesh[axis] ?? [0, 1];
    if (low >= high) refuse(`mesh.${axis}`, `the extent from ${low} to ${high} is empty`, 'Give the lower end first');
  }
  if (mesh.divisions) refuseAny('mesh', mesh, ['cells'], 'mesh.divisions already sets the size', 'remove that');
  const cells = mesh.divisions ? mesh.divisions[0] * mesh.divisions[1] : (mesh.cells ?? 0);
  if (cells > MAX_MESH_CELLS) {
    const key = mesh.divisions ? 'mesh.divisions' : 'mesh.cells';
    refuse(key, `${cells} cells are over the limit of ${MAX_MESH_CELLS} for any mesh`, 'Ask for fewer');
  }
  if (!hasSections(spec)) {
    for (const [name, section] of Object.entries({ mesh, reference })) {
      refuseAny(name, section, ['chord'], 'a shape is already in chords', 'give airfoil or mesh.file');
    }
    if (ground)
      refuse(
        ground.gap ? 'ground.gap' : 'ground.height',
        'the ground goes under an airfoil',
        'Remove it, or give airfoil',
      );
    return;
  }
  refuseAny('mesh', mesh, ['elements', 'thickness'], 'an airfoil’s mesh has no such setting', 'give mesh.shape');
  if (flow.mach === 0) refuse('flow.mach', 'an airfoil has no loads without a stream', 'Give a Mach number above 0');
}

function checkModel({ flow, scheme }: Case): void {
  const { model, flux } = scheme;
  if (flow.reynolds === undefined) {
    if (isTurbulent(flow)) {
      refuse('flow.turbulence', 'a turbulence model needs a Reynolds number', 'Give flow.reynolds (--reynolds)');
    }
    if (!scheme.relaxationTime) {
      refuseAny('flow', flow, ['wallTemperature'], 'an inviscid flow conducts no heat', 'give flow.reynolds');
    }
  }
  const fluxes = isInterfaceModel(model) ? ['blended', 'streamed'] : ['upwind', 'central'];
  if (!fluxes.includes(flux)) {
    refuse('scheme.flux', `${model} has no ${flux} flux`, `Use ${fluxes.join(' or ')}, or change scheme.model`);
  }
  if (model !== 'exponential21' && model !== 'entropic81') {
    const why = 'the Knudsen sensor is made for the entropic equilibria';
    refuseAny('scheme', scheme, ['knudsenSensor'], why, 'use exponential21 or entropic81');
  }
  if (isInterfaceModel(model)) {
    const why = `this is for discrete-velocity models, and ${model} is an interface model`;
    return refuseAny('scheme', scheme, ['relaxationTime', 'k2', 'k4'], why, 'use a model such as watari65');
  }
  if (flux !== 'central') {
    refuseAny('scheme', scheme, ['k2', 'k4'], 'only the central flux has this', 'set scheme.flux to central');
  }
  if (flow.reynolds === undefined) return;
  refuseAny('scheme', scheme, ['relaxationTime'], 'flow.reynolds already sets the viscosity', 'remove flow.reynolds');
  if (model === 'd2q13l2') {
    refuse('flow.reynolds', 'd2q13l2 recovers only the Euler equations', 'Remove it, or use d1q4, ddf12 or ddf13');
  }
  if (isTurbulent(flow) && model !== 'ddf12' && model !== 'ddf13') {
    refuse('flow.turbulence', `${model} has no turbulence model`, 'Set scheme.model to d1q4, ddf12 or ddf13');
  }
}

function checkTime(spec: Case): void {
  const { time, motion, flow, scheme, output } = spec;
  const { integrator } = time;
  if (integrator !== 'imex' && integrator !== 'explicit') {
    refuseAny('time', time, ['order', 'cfl'], `the ${integrator} solver has no such setting`, 'use imex or explicit');
  }
  if (isSteady(spec)) {
    refuseAny(
      'time',
      time,
      ['end', 'step'],
      'a steady run has no time',
      'use dual-time, imex or explicit with time.end',
    );
    const recorder = (['probes', 'rings'] as const).find((key) => output[key]?.length);
    if (recorder)
      refuse(`output.${recorder}`, 'a steady run has no signal to record', 'Use output.lines, or give time.end');
    return;
  }
  refuseAny('flow', flow, ['cl'], 'only a steady run can seek a lift', 'find the angle in a steady run first');
  if (time.step) refuseAny('time', time, ['cfl'], 'time.step already sets the step', 'remove that');
  if (!motion && !time.end) refuse('time.end', `the ${integrator} run has no end`, 'Give time.end, or motion');
  if (!motion && !time.step && integrator === 'dual-time') {
    refuse('time.step', 'dual time with no motion needs a step', 'Give time.step, or use imex or explicit');
  }
  if (integrator === 'explicit' && !isInterfaceModel(scheme.model) && (scheme.relaxationTime || flow.reynolds)) {
    refuse(
      'time.integrator',
      `the collisions of a viscous ${scheme.model} are too stiff for explicit steps`,
      'Use imex',
    );
  }
}

function checkFarField({ farfield, time, flow, scheme, mesh }: Case): void {
  if (farfield.type !== 'pml') {
    return refuseAny('farfield', farfield, ['pml'], 'the far field is characteristic', 'set farfield.type to pml');
  }
  if (time.integrator === 'steady') {
    refuse(
      'farfield.type',
      'an absorbing layer is for unsteady runs',
      'Use characteristic, or give motion or time.end',
    );
  }
  if (flow.mach >= 1) refuse('farfield.type', 'an absorbing layer needs a subsonic stream', 'Use characteristic');
  const layer = farfield.pml ?? {};
  if (layer.form === 'unsplit' && isInterfaceModel(scheme.model)) {
    refuse(
      'farfield.pml.form',
      'the unsplit layer is for discrete-velocity models',
      'Use split, or change scheme.model',
    );
  }
  if (mesh.file === undefined) {
    refuseAny('farfield.pml', layer, ['region'], 'a generated mesh has no named regions', 'give mesh.file');
  }
  if (layer.region) refuseAny('farfield.pml', layer, ['thickness'], 'the region already is the layer', 'remove that');
}

function checkOutput({ output, motion }: Case): void {
  if (!isCyclic(motion))
    refuseAny('output', output, ['phases'], 'only a cycle has phases', 'add motion with a reducedFrequency');
  for (const key of ['lines', 'probes', 'rings'] as const) {
    const seen = new Set<string>();
    output[key]?.forEach(({ name }, index) => {
      if (seen.has(name)) refuse(`output.${key}.${index}.name`, `"${name}" is used twice`, 'Give each its own name');
      seen.add(name);
    });
  }
}

/** Refuses keys that contradict each other, or that the run would silently ignore. */
export function checkConflicts(spec: Case): void {
  for (const check of [
    checkGeometry,
    checkLayout,
    checkModel,
    checkTransition,
    checkPeriodicMethod,
    checkMotion,
    checkTime,
    checkFarField,
    checkOutput,
    checkAdjoint,
    checkDesign,
  ])
    check(spec);
}
