import { refuse, refuseAny } from './refuse.js';
import type { Case } from './schema.js';
import { beginsLaminar, isTurbulent } from './traits.js';

export function checkTransition({ flow, output }: Case): void {
  const { transition, trip, ncrit } = flow;
  if (flow.reynolds === undefined)
    refuseAny('output', output, ['profiles'], 'an inviscid flow has no boundary layer', 'give flow.reynolds');
  if (transition !== 'free')
    refuseAny('flow', flow, ['ncrit', 'intensity'], 'this is for free transition', 'set flow.transition to free');
  if (ncrit !== undefined)
    refuseAny('flow', flow, ['intensity'], 'flow.ncrit also says how quiet the stream is', 'remove flow.ncrit');
  if (trip && trip.upper === undefined && trip.lower === undefined)
    refuse('flow.trip', 'neither side has a trip', 'Give its place as flow.trip.upper, flow.trip.lower or both');
  if (beginsLaminar(flow) && !isTurbulent(flow)) {
    refuse(
      transition === 'free' ? 'flow.transition' : 'flow.trip',
      'transition needs a model of the turbulence that follows it',
      `Set flow.turbulence to sa${flow.reynolds ? '' : ', and give flow.reynolds'}`,
    );
  }
}
