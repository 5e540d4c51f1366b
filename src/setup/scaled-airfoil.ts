import { referenceChord } from '../case/reference.js';
import type { Case } from '../case/schema.js';
import { nacaSection } from '../geometry/naca.js';
import { radians } from '../geometry/point.js';
import type { BodyAxes } from '../mesh/axes.js';
import { inChords } from '../mesh/data.js';
import { generateAirfoil, type Generated } from './generate.js';

/** The section's own chord, in the units of its file. */
async function ownChord(airfoil: string, readFile: (path: string) => Uint8Array): Promise<number> {
  if (nacaSection(airfoil)) return 1;
  return (await import('../geometry/coordinates.js')).readCoordinates(readFile(airfoil), airfoil).chord;
}

/** The case as the mesher must see it, which works in the section's own chords. The reference chord is `unit` of them. */
function inOwnChords(spec: Case, unit: number): Case {
  const { mesh, flow, ground, farfield } = spec;
  const scaled = (length?: number): number | undefined => length && length * unit;
  // The mesher pitches the section about its own quarter chord, and the case measures from that of the reference.
  const drop = 0.25 * (unit - 1) * Math.sin(radians(flow.alpha));
  return {
    ...spec,
    mesh: { ...mesh, radius: scaled(mesh.radius), maxSpacing: scaled(mesh.maxSpacing) },
    flow: { ...flow, reynolds: flow.reynolds && flow.reynolds / unit },
    ground: ground && { ...ground, height: ground.height * unit + drop },
    farfield: { ...farfield, pml: farfield.pml && { ...farfield.pml, thickness: scaled(farfield.pml.thickness) } },
  };
}

/** An airfoil's mesh in reference chords, with its axes. */
export async function generateScaledAirfoil(
  spec: Case,
  readFile: (path: string) => Uint8Array,
  firstRelease: boolean,
): Promise<Generated & { axes: BodyAxes }> {
  const given = referenceChord(spec);
  const unit = given ? given / (await ownChord(spec.airfoil!, readFile)) : 1;
  const generated = await generateAirfoil(inOwnChords(spec, unit), readFile, firstRelease);
  const incidence = radians(generated.incidence ?? 0);
  const [cos, sin] = [Math.cos(incidence), Math.sin(incidence)];
  const axes: BodyAxes = { leadingEdge: [(0.25 * (1 - cos)) / unit, (0.25 * sin) / unit], aft: [cos, -sin] };
  if (!given) return { ...generated, axes };

  // The reader's scaling to unit chord is undone here, so its note no longer holds.
  const notes = (generated.notes ?? []).filter((note) => !note.startsWith('The chord is scaled'));
  notes.push(
    `Lengths are in reference chords of ${given}, and the section is ${Number((1 / unit).toPrecision(6))} long.`,
  );
  return { ...generated, mesh: inChords(generated.mesh, [0, 0], unit), axes, notes };
}
