import type { Solution } from '../drivers/solution.js';
import { firstHarmonic, type Harmonic } from '../observe/harmonics.js';
import type { Table } from '../observe/table.js';
import { type Figure, near, ofKind, stated, withinPercent } from './check.js';

/** The amplitude in per cent and the phase in degrees. The moment is small, and hangs on where a shock stands. */
const LIMITS = { cl: { amplitude: 10, phase: 5 }, cm: { amplitude: 25, phase: 15 } };

export const LOOP_METHOD =
  'Landon’s eight points are taken as evenly spaced in time, and each load’s first harmonic is set against that of ' +
  'his own angle';

/** Of samples that are evenly spaced through one cycle. */
function harmonicOf(samples: number[]): Harmonic {
  const closed = [...samples, samples[0]];
  return firstHarmonic([...closed.keys()], closed, samples.length)!;
}

/** The last cycle of a run in pitch beside a measured one. `slack` widens the limits for a small form. */
export function besideMeasuredLoop({ result }: Solution, measured: Table, slack = 1): Figure[] {
  const pitch = result.case.motion!.pitch!;
  const angle = harmonicOf(measured.alpha);
  return (['cl', 'cm'] as const).flatMap((load) => {
    const [ours, theirs, limit, name] = [
      result.cycle![load],
      harmonicOf(measured[load]),
      LIMITS[load],
      load.toUpperCase(),
    ];
    const [gain, measuredGain] = [ours.amplitude / pitch.amplitude, theirs.amplitude / angle.amplitude];
    const [lead, measuredLead] = [ours.phase - pitch.phase, theirs.phase - angle.phase];
    const turns = 360 * Math.round((lead - measuredLead) / 360);
    return [
      withinPercent(`${name} amplitude a degree, against Landon`, gain, measuredGain, slack * limit.amplitude),
      near(`${name} phase, degrees, against Landon`, lead, measuredLead + turns, slack * limit.phase),
      stated(`mean ${name}, beside Landon’s`, ours.mean, theirs.mean),
    ].map((figure) => ofKind('measured', figure));
  });
}
