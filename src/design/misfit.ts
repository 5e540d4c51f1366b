import { sum } from '../compute/records.js';
import { lengthOf, type Station, wallPressure } from '../observe/surface.js';
import { dynamicPressure } from '../physics/gas.js';
import type { Problem } from '../setup/problem.js';
import type { TargetPressure } from './target.js';

/** The mean square of Cp less its target along a wall, and its derivative by the traction. */
export type Misfit = (traction: Float64Array) => { value: number; traction: Float64Array };

/** Each face keeps the target and the weight that it has at rest, since a shape's variables leave its x as it is. */
export function misfitOf(
  { domain, conditions: { stream } }: Problem,
  stations: Station[],
  target: TargetPressure,
): Misfit {
  const { geometry } = domain;
  const aimed = stations.flatMap((station) => {
    const cp = station.onBase ? undefined : target.at(station.side, station.x);
    return cp === undefined ? [] : [{ ...station, cp }];
  });
  const [total, q] = [lengthOf(aimed), dynamicPressure(stream)];
  return (traction) => {
    const slopes = new Float64Array(traction.length);
    const squares = aimed.map((station) => {
      const excess = (wallPressure(geometry, traction, station) - stream.p) / q - station.cp;
      slopes[3 * (station.face - geometry.interiorFaces)] = (2 * station.length * excess) / (total * q);
      return station.length * excess ** 2;
    });
    return { value: sum(squares) / total, traction: slopes };
  };
}
