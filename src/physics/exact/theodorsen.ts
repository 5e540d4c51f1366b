import { radians } from '../../geometry/point.js';
import { bessel } from './bessel.js';
import { type Complex, plus, scaled, times } from '../complex.js';
import { phasor, type Sinusoid, sinusoid } from './phasor.js';

/** As a case gives it: pitch in degrees, nose up, about `axis` chords behind the leading edge; plunge in chords, up. */
interface SectionMotion {
  /** k = w c / (2 U). */
  reducedFrequency: number;
  pitch?: { amplitude: number; axis: number; phase?: number };
  plunge?: { amplitude: number; phase?: number };
}

/** C(k) = H1 / (H1 + i H0), with Hankel functions of the second kind, as F and G. */
export function theodorsenFunction(k: number): Complex {
  if (k === 0) return [1, 0];
  const { j: j0, y: y0 } = bessel(0, k);
  const { j: j1, y: y1 } = bessel(1, k);
  const norm = (j1 + y0) ** 2 + (y1 - j0) ** 2;
  return times([j1, -y1], [(j1 + y0) / norm, (y1 - j0) / norm]);
}

/** Lift, and nose-up moment about the quarter chord, of a flat plate in incompressible flow (Theodorsen 1935). */
export function theodorsenLoads({ reducedFrequency: k, pitch, plunge }: SectionMotion): { cl: Sinusoid; cm: Sinusoid } {
  const alpha = phasor(radians(pitch?.amplitude ?? 0), pitch?.phase);
  const height = phasor(plunge?.amplitude ?? 0, plunge?.phase);
  // In units of the half chord and the stream's speed, a time derivative is a factor i k.
  const rate = (quantity: Complex): Complex => times([0, k], quantity);
  /** The incidence felt at x chords behind the leading edge. */
  const incidence = (x: number): Complex =>
    plus(times([1, 2 * k * (x - (pitch?.axis ?? 0))], alpha), scaled(rate(height), -2));

  const circulatory = scaled(times(theodorsenFunction(k), incidence(3 / 4)), 2);
  const addedMass = rate(incidence(1 / 2));
  // The circulatory lift acts at the quarter chord, so the moment has no C(k).
  const noseDown = plus(rate(alpha), rate(incidence(5 / 8)));
  return {
    cl: sinusoid(plus(circulatory, addedMass), Math.PI),
    cm: sinusoid(scaled(noseDown, -1), Math.PI / 4),
  };
}

/**
 * The lift and the hinge moment of a flap that turns by `amplitude` sin(wt) degrees about a hinge so many chords behind
 * the leading edge. The T's are those of Theodorsen (1935).
 */
export function flapLoads(k: number, hinge: number, amplitude: number): { cl: Sinusoid; ch: Sinusoid } {
  const e = 2 * hinge - 1;
  const [t, u] = [Math.acos(e), Math.sqrt(1 - e * e)];
  const t1 = e * t - (u * (2 + e * e)) / 3;
  const t3 = -(1 / 8 + e * e) * t * t + (e * u * t * (7 + 2 * e * e)) / 4 - (u * u * (5 * e * e + 4)) / 8;
  const [t4, t5, t10] = [e * u - t, 2 * e * u * t - u * u - t * t, u + t];
  const [t11, t12] = [t * (1 - 2 * e) + u * (2 - e), u * (2 + e) - t * (1 + 2 * e)];
  const circulatory = times(theodorsenFunction(k), [2 * t10, k * t11]);
  const atHinge = plus([t4 * t10 - t5 - t3 * k * k, (t4 * t11 * k) / 2], scaled(circulatory, -t12 / 2));
  return {
    cl: sinusoid(plus([t1 * k * k, -t4 * k], circulatory), radians(amplitude)),
    ch: sinusoid(atHinge, radians(amplitude) / (2 * Math.PI)),
  };
}

/** The mean thrust and the propulsive efficiency of a plate that plunges by `amplitude` chords (Garrick 1936). */
export function garrickPropulsion(k: number, amplitude: number): { thrust: number; efficiency: number } {
  const [f, g] = theodorsenFunction(k);
  return { thrust: 4 * Math.PI * (k * amplitude) ** 2 * (f * f + g * g), efficiency: (f * f + g * g) / f };
}
