import { describe, expect, it } from 'vitest';
import { resolveCase } from '../../src/case/resolve.js';
import { InputError } from '../../src/errors.js';

const base = { airfoil: 'naca0012', flow: { mach: 0.5 } };
const flow = (keys) => ({ flow: { mach: 0.5, ...keys } });
const structure = { a: 0, xAlpha: 0.1, rAlphaSquared: 0.24, massRatio: 20, frequencyRatio: 0.4, speedIndex: 0.4 };
const motion = { reducedFrequency: 0.1, pitch: { amplitude: 2 } };
const fromFile = (keys) => ({ airfoil: undefined, mesh: { file: 'a.msh', ...keys } });
const tube = { airfoil: undefined, mesh: { shape: 'rectangle', divisions: [9, 1] }, flow: { mach: 0 } };
const resolve = (keys) => resolveCase({ ...base, ...keys });

function refusal(keys) {
  try {
    resolve(keys);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  throw new Error('the case was accepted');
}

describe('defaults', () => {
  it.each([
    [{}, { mesh: { cells: 16000, radius: 50 }, scheme: { flux: 'blended' }, time: { integrator: 'steady' } }],
    [flow({ reynolds: 5000 }), { mesh: { cells: 24000 }, solver: { tolerance: 1e-8, maxIterations: 400 } }],
    [{ motion }, { time: { integrator: 'dual-time', stepsPerCycle: 32 }, output: { phases: [0, 90, 180, 270] } }],
    [{ motion, time: { cycles: 2 } }, { time: { stepsPerCycle: 64 } }],
    [{ structure }, { motion: { mesh: 'spring' }, time: { integrator: 'dual-time' } }],
    [{ motion, farfield: { type: 'pml' } }, { mesh: { radius: 8 } }],
    [{ ...tube, time: { end: 1 } }, { time: { integrator: 'explicit', order: 3, cfl: 0.8 } }],
    [{ ...tube, time: { end: 1, step: 0.1 }, scheme: { model: 'watari65' } }, { time: { integrator: 'imex' } }],
    [{ motion, time: { integrator: 'explicit' }, scheme: { model: 'watari65' } }, { scheme: { flux: 'upwind' } }],
    [{ airfoil: 'NACA 23012', mesh: null }, { airfoil: 'naca23012' }],
    [flow({ mach: '0,8', reynolds: '6_000', alpha: '1.0D-1' }), flow({ mach: 0.8, reynolds: 6000, alpha: 0.1 })],
  ])('of %j are filled once and for all', (keys, expected) => {
    const spec = resolve(keys);
    expect(spec).toMatchObject(expected);
    expect(JSON.stringify(resolveCase(spec))).toBe(JSON.stringify(spec));
  });

  it('give a mesh file no size', () => expect(resolve(fromFile()).mesh).toEqual({ file: 'a.msh' }));
});

describe('a mistake is refused with its key and its fix', () => {
  it.each([
    [flow({ mach: -0.5 }), 'flow.mach', /at least 0/],
    [flow({ mach: NaN }), 'flow.mach', /NaN is not a finite number/],
    [flow({ alpha: Infinity }), 'flow.alpha', /finite/],
    [flow({ alpha: null }), 'flow.alpha', /nothing is not/],
    [flow({ gamma: 1 }), 'flow.gamma', /more than 1/],
    [{ flow: undefined }, 'flow.mach', /required/],
    [{ flow: 0.8 }, 'flow', /keys under it: mach/],
    [{ flow: { mahc: 0.5 } }, 'flow.mahc', /mean flow\.mach\?/],
    [{ flow: { Mach: 0.5 } }, 'flow.Mach', /mean flow\.mach\?/],
    [flow({ aoa: 1 }), 'flow.aoa', /mean flow\.alpha\?/],
    [{ reynolds: 1e6 }, 'reynolds', /mean flow\.reynolds\?/],
    [{ solver: { tol: 1e-6 } }, 'solver.tol', /mean solver\.tolerance\?/],
    [{ time: { steps_per_cycle: 9 } }, 'time.steps_per_cycle', /mean time\.stepsPerCycle\?/],
    [{ scheme: { model: 'watari56' } }, 'scheme.model', /mean watari65\?/],
    [{ mesh: { cells: '16,000' } }, 'mesh.cells', /thousands/],
    [{ mesh: { cells: 1e9 } }, 'mesh.cells', /limit/],
    [{ mesh: { cells: 10.5 } }, 'mesh.cells', /whole number/],
    [fromFile({ boundaries: { wing: 'wal' } }), 'mesh.boundaries.wing', /mean wall\?/],
    [fromFile({ boundaries: { wing: { type: 'wall', temperture: 1 } } }), 'mesh.boundaries.wing.temperture', /mean/],
    [{ version: 2, novelty: true }, 'version', /newer/],
    [{ airfoil: undefined }, 'airfoil', /no geometry/],
    [{ mesh: { file: 'a.msh' } }, 'mesh.file', /one of the two/],
    [fromFile({ cells: 100 }), 'mesh.cells', /as it is/],
    [{ ...fromFile(), ground: { height: 1 } }, 'ground.height', /mesh\.boundaries/],
    [flow({ mach: 0 }), 'flow.mach', /stream/],
    [flow({ turbulence: 'sa' }), 'flow.turbulence', /flow\.reynolds/],
    [{ motion, time: { integrator: 'steady' } }, 'time.integrator', /dual-time/],
    [{ motion: { reducedFrequency: 1 } }, 'motion', /nothing moves/],
    [{ motion: { pitch: { amplitude: 1 } } }, 'motion.reducedFrequency', /needs a frequency/],
    [{ motion: { ...motion, table: 'a.csv' } }, 'motion.reducedFrequency', /runs once/],
    [{ motion: { table: 'a.csv' }, time: { cycles: 2 } }, 'time.cycles', /time\.end/],
    [{ motion: { gust: { shape: 'one-minus-cosine', amplitude: 0.1 } } }, 'motion.gust.length', /chords/],
    [{ structure: { ...structure, xAlpha: -0.5 } }, 'structure.rAlphaSquared', /not positive definite.*0\.25/],
    [{ structure: { ...structure, frequencyRatio: 0 } }, 'structure.frequencyRatio', /0/],
    [{ structure: { ...structure, release: {} } }, 'structure.release', /nothing disturbs/],
    [{ structure, motion }, 'motion.pitch', /the structure moves/],
    [{ structure, time: { integrator: 'explicit' } }, 'time.integrator', /dual-time/],
    [{ motion: { ...motion, mesh: 'rigid' }, ground: { height: 1 } }, 'motion.mesh', /spring/],
    [{ motion, ...flow({ cl: 0.3 }) }, 'flow.cl', /steady/],
    [{ time: { cycles: 3 } }, 'time.cycles', /add motion/],
    [{ time: { integrator: 'imex' } }, 'time.end', /no end/],
    [{ scheme: { flux: 'central' } }, 'scheme.flux', /blended or streamed/],
    [{ scheme: { relaxationTime: 0.1 } }, 'scheme.relaxationTime', /watari65/],
    [{ scheme: { model: 'd2q13l2' }, ...flow({ reynolds: 100 }) }, 'flow.reynolds', /Euler/],
    [{ scheme: { model: 'watari65' }, ...flow({ reynolds: 1e6, turbulence: 'sa' }) }, 'flow.turbulence', /ddf12/],
    [
      { scheme: { model: 'd2q9', relaxationTime: 1 }, time: { end: 1, integrator: 'explicit' } },
      'time.integrator',
      /imex/,
    ],
    [{ farfield: { type: 'pml' } }, 'farfield.type', /unsteady/],
    [{ motion, farfield: { type: 'pml', pml: { form: 'unsplit' } } }, 'farfield.pml.form', /split/],
    [{ output: { probes: [{ name: 'a', at: [1, 0] }] } }, 'output.probes', /steady/],
  ])('%j', (keys, key, message) => {
    const error = refusal(keys);
    expect(error.place.key).toBe(key);
    expect(error.message).toMatch(message);
  });
});
