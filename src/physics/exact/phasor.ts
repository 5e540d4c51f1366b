import { degrees, radians } from '../../geometry/point.js';

/** amplitude sin(wt + phase), with the phase in degrees. */
export interface Sinusoid {
  amplitude: number;
  phase: number;
}

export type Complex = readonly [real: number, imaginary: number];

export const add = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const multiply = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const phasor = (amplitude: number, phase = 0): Complex => [
  amplitude * Math.cos(radians(phase)),
  amplitude * Math.sin(radians(phase)),
];
export const sinusoid = ([real, imaginary]: Complex, scale: number): Sinusoid => ({
  amplitude: scale * Math.hypot(real, imaginary),
  phase: degrees(Math.atan2(imaginary, real)),
});
