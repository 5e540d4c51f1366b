import { OUTER_NAMES } from '../mesh/data.js';
import { refuse, refuseAny } from './refuse.js';
import { BODY_NAME } from './schema-layout.js';
import type { Case } from './schema.js';
import { hasSections } from './traits.js';

function checkBodies({ airfoil, bodies = [], flap }: Case): void {
  bodies.forEach((body, k) => {
    const [key, { name }] = [`bodies.${k}`, body];
    if (!BODY_NAME.test(name)) {
      refuse(
        `${key}.name`,
        'this cannot be part of a file’s name',
        'Use up to 32 letters, digits, - and _, with a letter first',
      );
    }
    if (Object.values(OUTER_NAMES).includes(name))
      refuse(`${key}.name`, `"${name}" names a side of the mesh`, 'Choose another');
    if (bodies.findIndex((other) => other.name.toLowerCase() === name.toLowerCase()) < k) {
      refuse(`${key}.name`, `"${name}" is used twice`, 'Give each its own name');
    }
    if (airfoil !== undefined && body.airfoil !== undefined)
      refuse('bodies', 'airfoil also gives the geometry', 'Keep one of the two');
    if (airfoil === undefined && !body.airfoil) {
      const others = bodies.filter((other) => other.airfoil).map((other) => `"${other.name}"`);
      const or = others.length ? `, or name one of ${others.join(', ')}` : '';
      refuse(`${key}.airfoil`, `"${name}" has no section`, `Give a NACA code or a coordinate file${or}`);
    }
  });
  if (bodies.length && flap)
    refuse('flap', 'the case lists its bodies', 'Give the flap to one of them, as bodies.NAME.flap');
}

function checkGround({ ground, tunnel, flow }: Case): void {
  if (!ground) return;
  if (ground.height) refuseAny('ground', ground, ['gap'], 'ground.height already places the ground', 'remove that');
  else if (!ground.gap) refuse('ground', 'the ground has no place', 'Give ground.gap or ground.height');
  if (ground.fixed && !flow.reynolds) {
    refuse('ground.fixed', 'an inviscid flow slips over any ground', 'Remove it, or give flow.reynolds');
  }
  if (!ground.fixed) refuseAny('ground', ground, ['lead'], 'a moving ground has no start', 'set ground.fixed to true');
  if (tunnel) refuseAny('tunnel', tunnel, ['offset'], 'the ground is the tunnel’s floor', 'remove ground');
}

/** Refuses bodies, flaps and walls that contradict each other, or that have no section to go with. */
export function checkLayout(spec: Case): void {
  checkBodies(spec);
  checkGround(spec);
  if (hasSections(spec)) return;
  if (spec.tunnel)
    refuse('tunnel', 'walls are added only to the mesh of an airfoil', 'Remove it, or give airfoil or bodies');
  if (spec.flap?.angle) refuse('flap.angle', 'the shape of a mesh is fixed', 'Remove it, or give airfoil');
}
