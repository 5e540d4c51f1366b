import { sequence } from '../../compute/records.js';
import { acousticPulse } from '../../physics/exact/pulse.js';

export const gaussian = (radius: number, halfWidth: number): number => 0.5 ** ((radius / halfWidth) ** 2);

/** Samples to a half-width: linear interpolation is then good to about 1e-4 of the crest. */
const SAMPLES = 64;

/** The density of a unit `gaussian` pulse, by the distance from its centre, once sound has gone `travelled`. */
export function pulseProfile(halfWidth: number, travelled: number): (radius: number) => number {
  const solution = acousticPulse({ centre: [0, 0], amplitude: 1, halfWidth }, { rho: 1, u: 0, v: 0, p: 1 }, 1);
  const spacing = halfWidth / SAMPLES;
  const count = Math.ceil(travelled / spacing) + 6 * SAMPLES;
  const samples = sequence(count + 1, (i) => solution(i * spacing, 0, travelled).rho - 1);
  return (radius) => {
    const i = Math.floor(radius / spacing);
    return i < count ? samples[i] + (radius / spacing - i) * (samples[i + 1] - samples[i]) : 0;
  };
}

/** The sum of a radial profile about the origin and its eight nearest images in a periodic square. */
export function withImages(profile: (radius: number) => number, period: number): (x: number, y: number) => number {
  const shifts = [-period, 0, period];
  return (x, y) => {
    let sum = 0;
    for (const dx of shifts) for (const dy of shifts) sum += profile(Math.sqrt((x + dx) ** 2 + (y + dy) ** 2));
    return sum;
  };
}
