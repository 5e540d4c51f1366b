import type { Settings } from './address.js';

/** Settings of the form, by case key. The first example is the one that the page opens with. */
export const EXAMPLES: Record<string, Settings> = {
  Transonic: { airfoil: 'naca0012', 'flow.mach': '0.8', 'flow.alpha': '1.25' },
  Supersonic: { airfoil: 'naca0006', 'flow.mach': '1.5', 'flow.alpha': '3' },
  Ground: { airfoil: 'naca4412', 'flow.mach': '0.3', 'flow.alpha': '4', 'ground.height': '0.3' },
  Laminar: { airfoil: 'naca0012', 'flow.mach': '0.5', 'flow.alpha': '0', 'flow.reynolds': '5000' },
  Polar: {
    airfoil: 'naca2412',
    'flow.mach': '0.15',
    'flow.alpha': '-4:12:2',
    'flow.reynolds': '3e6',
    'flow.turbulence': 'sa',
    'mesh.cells': '12000',
  },
  Flap: { airfoil: 'naca0012', 'flap.angle': '10', 'flow.mach': '0.2', 'flow.alpha': '2' },
  Transition: {
    airfoil: 'naca2412',
    'flow.mach': '0.15',
    'flow.alpha': '2',
    'flow.reynolds': '1e6',
    'flow.turbulence': 'sa',
    'flow.transition': 'free',
  },
  Pitching: {
    airfoil: 'naca0012',
    'flow.mach': '0.755',
    'flow.alpha': '0.016',
    'motion.pitch.amplitude': '2.51',
    'motion.reducedFrequency': '0.0814',
    'mesh.cells': '6000',
  },
  Plunging: {
    airfoil: 'naca0012',
    'flow.mach': '0.8',
    'flow.alpha': '0',
    'motion.plunge.amplitude': '0.1',
    'motion.reducedFrequency': '0.5',
    'mesh.cells': '6000',
  },
};
