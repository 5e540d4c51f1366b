import { join } from 'node:path';
import { expect, it } from 'vitest';
import { encodeCheckpoint, readCheckpoint } from '../../src/output/checkpoint.js';
import { scratchFolder } from '../support/folder.js';

const checkpoint = {
  case: { airfoil: 'é\n.dat' },
  frames: [0.1, 0.2],
  snapshot: {
    identity: { mesh: 'abc' },
    mesh: { mesh: { nodes: Float64Array.of(0.1, 2), cells: Int32Array.of(7, 0, 1, -1).subarray(1) }, kinds: ['wall'] },
    numbers: { cfl: Infinity, zero: -0, unset: NaN, third: 1 / 3 },
    arrays: { state: Float64Array.of(9, Math.PI, 5e-324, -0).subarray(1), empty: new Float64Array() },
  },
};
const bytes = Buffer.concat(encodeCheckpoint(checkpoint));
const read = (content) => readCheckpoint(join(scratchFolder({ saved: content }), 'saved'));

it('gives back every bit', () => expect(read(bytes)).toEqual(checkpoint));

it('notices a changed byte or a cut anywhere', () => {
  for (let at = 0; at < bytes.length; at += 7) {
    expect(() => read(bytes.map((byte, i) => (i === at ? byte ^ 4 : byte)))).toThrow(/damaged/);
    expect(() => read(bytes.subarray(0, at))).toThrow(/damaged/);
  }
});

it('names a newer format', () => expect(() => read('kinefoil checkpoint 3\n{}')).toThrow(/format 3.*newer/));
