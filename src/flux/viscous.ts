import { dot, type Face, gap, leftShare, type Sample, span } from '../mesh/face.js';
import type { Conserved } from '../physics/gas.js';

/**
 * A quantity on a face, from the cells on each side. The mean gradient is corrected along the normal until it matches
 * the difference between the two cells, which couples them and so damps odd-even modes.
 */
export function onFace(face: Face, left: Sample, right: Sample): Sample {
  const normal = [face.nx, face.ny];
  const across = span(face);
  const scale = 1 / gap(face);
  const share = leftShare(face);
  const mix = (a: number, b: number): number => a + share * (b - a);
  const mean = left.gradient.map((slope, k) => mix(slope, right.gradient[k]));
  const missing = (right.value - left.value - dot(mean, across)) * scale;
  return { value: mix(left.value, right.value), gradient: mean.map((slope, k) => slope + missing * normal[k]) };
}

export interface ViscousFace {
  u: Sample;
  v: Sample;
  temperature: Sample;
  viscosity: number;
  conductivity: number;
}

/** Newton's stress with Stokes's hypothesis, and Fourier's conduction, as a flux along the normal. */
export function viscousFlux({ nx, ny }: Face, { u, v, temperature, viscosity, conductivity }: ViscousFace): Conserved {
  const [[ux, uy], [vx, vy]] = [u.gradient, v.gradient];
  const dilatation = (2 / 3) * (ux + vy);
  const stressX = viscosity * ((2 * ux - dilatation) * nx + (uy + vx) * ny);
  const stressY = viscosity * ((uy + vx) * nx + (2 * vy - dilatation) * ny);
  const conduction = conductivity * dot(temperature.gradient, [nx, ny]);
  return [0, -stressX, -stressY, -(stressX * u.value + stressY * v.value + conduction)];
}
