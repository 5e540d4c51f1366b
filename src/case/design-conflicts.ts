import { refuse, refuseAny } from './refuse.js';
import type { Case } from './schema.js';

export function checkDesign({ design, airfoil, bodies, flap, mesh, flow, ground, reference = {}, solver }: Case): void {
  if (!design) return;
  if (bodies) refuse('bodies', 'a design changes one section', 'Give that as airfoil');
  if (flap)
    refuse('flap', 'a design changes a section with no flap', 'Remove it, or give the deflected outline as airfoil');
  if (ground) refuseAny('ground', ground, ['gap'], 'the lowest point moves as the shape changes', 'give ground.height');
  if (airfoil === undefined) {
    const key = mesh.file === undefined ? 'mesh.shape' : 'mesh.file';
    refuse(
      key,
      'a design meshes each shape itself, so it needs a section',
      'Give airfoil: a NACA code or a coordinate file',
    );
  }
  for (const [name, section] of Object.entries({ mesh, reference }))
    refuseAny(name, section, ['chord'], 'a design is in the section’s own chords', 'remove design');
  refuseAny('solver', solver, ['accuracy'], 'a design keeps to mesh.cells', 'ask it of a run on optimised.dat');
  if (design.minimise !== 'cp')
    refuseAny('design', design, ['target'], 'only Cp has a target', 'remove design.minimise');
  else if (!design.target)
    refuse('design.target', 'there is no Cp to aim at', 'Give a table of x and Cp, such as a surface.csv');
  else refuseAny('design', design, ['points'], 'a target is for one condition', 'remove design.target');
  if (flow.cl !== undefined) refuseAny('design', design, ['cl'], 'flow.cl already holds the lift', 'remove that');
  if (typeof design.cm === 'object' && design.cm.min! >= design.cm.max!)
    refuse('design.cm', `no moment lies between ${design.cm.min} and ${design.cm.max}`, 'Give a min below the max');
  design.points?.forEach((point, k) => {
    if (!flow.reynolds)
      refuseAny(`design.points.${k}`, point, ['reynolds'], 'the flow is inviscid', 'give flow.reynolds too');
    if (!ground) refuseAny(`design.points.${k}`, point, ['height'], 'the case has no ground', 'give ground.height too');
  });
}
