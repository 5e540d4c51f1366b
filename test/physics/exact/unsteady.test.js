import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { kussnerFunction, searsFunction, wagnerFunction } from '../../../src/physics/exact/indicial.js';
import { phasor } from '../../../src/physics/exact/phasor.js';
import { flapLoads, garrickPropulsion, theodorsenLoads } from '../../../src/physics/exact/theodorsen.js';
import { describeShared, shared } from '../../support/shared.js';

const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));
const parts = ({ amplitude, phase }) => phasor(amplitude, phase);

it('a flap that is hinged at the leading edge is a plate that pitches about it', () => {
  const { cl } = theodorsenLoads({ reducedFrequency: 0.4, pitch: { amplitude: 2, axis: 0 } });
  expect(parts(flapLoads(0.4, 0, 2).cl)).toEqual(near(parts(cl), 12));
});

describeShared('tables from a separate calculation', () => {
  const rowsOf = (name) =>
    readFileSync(shared(`data/unsteady/${name}.csv`), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').map(Number));

  it('have Sears’s function, a flap’s loads and Garrick’s thrust', () => {
    for (const [k, ...row] of rowsOf('gust_flap_thrust')) {
      const { cl, ch } = flapLoads(k, 0.75, 180 / Math.PI);
      const found = [...searsFunction(k), ...parts(cl), ...parts(ch), ...Object.values(garrickPropulsion(k, 0.5))];
      expect(found).toEqual(near([...row.slice(2, 6), ...row.slice(8)]));
    }
  });

  it('have Wagner’s and Küssner’s functions', () => {
    for (const [distance, ...row] of rowsOf('wagner_kussner').filter(([s]) => [1, 5, 20].includes(s))) {
      expect([wagnerFunction(distance), kussnerFunction(distance)]).toEqual(near(row));
    }
  });
});
