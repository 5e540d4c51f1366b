import { degrees, radians } from '../../geometry/point.js';
import { argument, type Complex, modulus, polar } from '../complex.js';

/** amplitude sin(wt + phase), with the phase in degrees. */
export interface Sinusoid {
  amplitude: number;
  phase: number;
}

export const phasor = (amplitude: number, phase = 0): Complex => polar(amplitude, radians(phase));

export const sinusoid = (value: Complex, scale: number): Sinusoid => ({
  amplitude: scale * modulus(value),
  phase: degrees(argument(value)),
});
