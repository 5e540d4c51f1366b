import type { Case } from '../case/schema.js';
import { IN_PLACE, placing } from '../geometry/element.js';
import { radians } from '../geometry/point.js';
import { inMesh } from '../mesh/axes.js';
import { COORDINATES, oscillation, type Pose } from '../motion/kinematics.js';
import { cyclicLaw, type PoseLaw } from '../motion/law.js';
import type { BodyMotion } from '../motion/mesh-motion.js';
import { springMotion } from '../motion/spring-motion.js';
import { streamwise } from '../observe/loads.js';
import { virtualWork } from '../system/moving.js';
import type { Flow } from '../system/system.js';
import { hingeOfBody } from './hinges.js';
import type { Problem } from './problem.js';

/** A body that moves within its layout. */
export interface OwnMotion {
  law: PoseLaw;
  motion: BodyMotion;
  /** Its columns of the history, and the power that the air gives to this motion, while the layout has some pitch. */
  record(time: number, pitch: number, flow: Flow): { columns: Record<string, number>; power: number };
}

/** Those of the case's bodies that have a `motion`. The cells `frozen` stay still. */
export function ownMotionsOf(spec: Case, problem: Problem, frozen?: Int32Array): OwnMotion[] {
  const { configuration, conditions, mesh, domain, nodes } = problem;
  const { reducedFrequency: k, springs } = spec.motion!;
  const [cos, sin] = streamwise(conditions.stream);
  return (spec.bodies ?? []).flatMap(({ name, motion: sines }) => {
    if (!sines) return [];
    const part = configuration.parts!.find((each) => each.name === name)!;
    const body = configuration.bodies.find(({ names }) => names.includes(name))!;
    const law = cyclicLaw(oscillation(sines), k!);
    const motion = springMotion(mesh, {
      moving: [name],
      frozen,
      springs,
      poses: law.course.map(({ pose }) => pose),
      pivot: { axis: inMesh(part.axes, [part.chord * (sines.pitch?.axis ?? 0), 0]), up: [-sin, cos] },
      hinge: sines.flap && hingeOfBody(spec, configuration, mesh, body, true),
    });
    const record: OwnMotion['record'] = (time, pitch, flow) => {
      const [pose, turned] = [law.poseAt(time), placing({ ...IN_PLACE, angle: pitch })];
      // No other body moves with this one's coordinates, so the work over all walls is its own.
      const force = (coordinate: keyof Pose): number => {
        const shift = motion.derivative(coordinate, pose);
        return virtualWork(domain, nodes, conditions.stream, flow, (node) => turned(shift(node)));
      };
      const quarterAhead = oscillation(sines)(2 * k! * time + Math.PI / 2);
      const moved = COORDINATES.filter((coordinate) => sines[coordinate]);
      const rate = (coordinate: keyof Pose): number =>
        2 * k! * (coordinate === 'plunge' ? quarterAhead.plunge : radians(quarterAhead[coordinate]));
      return {
        columns: {
          ...Object.fromEntries(moved.map((coordinate) => [`${name}.${coordinate}`, pose[coordinate]])),
          ...(sines.flap && { [`${name}.ch`]: force('flap') }),
        },
        power: moved.reduce((sum, coordinate) => sum + force(coordinate) * rate(coordinate), 0),
      };
    };
    return { law, motion, record };
  });
}

export function ownColumns(own: OwnMotion[], time: number, pitch: number, flow: Flow): Record<string, number> {
  if (own.length === 0) return {};
  const records = own.map(({ record }) => record(time, pitch, flow));
  const ownPower = records.reduce((sum, { power }) => sum + power, 0);
  return Object.assign({}, ...records.map(({ columns }) => columns), { ownPower });
}
