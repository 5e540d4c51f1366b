import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readMesh } from '../../../src/mesh/read/index.js';
import { bytesOf, mutations, refusal } from '../../support/files.js';
import { brokenInvariants, edgeCounts, geometryOf } from '../../support/mesh-data.js';

/** A C-grid of 17 x 4 points, unfolded by a square root: the wake cut joins i = 0..3 to 16..13. */
function cGrid(i, j) {
  const u = (i - 8) / 5;
  const v = 0.3 * j + 0.15 * Math.max(0, 1 - u * u);
  return [u * u - v * v, 2 * u * v];
}

const block = (sizes, at) => ({ sizes, at });
const whole = block([17, 4], cGrid);

function write(blocks, { count = true, blank, format = String, separator = ' ' } = {}) {
  const lines = [...(count ? [blocks.length] : []), ...blocks.map(({ sizes }) => sizes.join(separator))];
  for (const { sizes, at } of blocks) {
    const [ni, nj, nk = 1] = sizes;
    const points = Array.from({ length: ni * nj * nk }, (_, n) =>
      at(n % ni, Math.floor(n / ni) % nj, Math.floor(n / (ni * nj))),
    );
    lines.push(...sizes.map((_, axis) => points.map((point) => format(point[axis])).join(separator)));
    if (blank !== undefined) lines.push(`${points.length}*${blank}`);
  }
  return bytesOf(`${lines.join('\n')}\n`);
}

const read = (...layout) => readMesh(write(...layout), 'grid.xyz').mesh;

describe('Plot3D', () => {
  it('closes the wake cut of a C-grid', () => {
    const mesh = read([whole]);
    expect(brokenInvariants(mesh)).toEqual([]);
    expect([mesh.nodes.length / 2, edgeCounts(mesh)]).toEqual([17 * 4 - 4, { wall: 10, farfield: 22 }]);
  });

  it.each([
    ['no block count', [whole], { count: false }],
    ['Fortran exponents and commas', [whole], { format: (x) => x.toExponential(15).replace('e', 'D'), separator: ',' }],
    ['IBLANK with a repeat count', [whole], { blank: 1 }],
    ['one plane in 3-D', [block([17, 4, 1], (i, j) => [...cGrid(i, j), 0])], { count: false }],
    ['one cell thick in k', [block([17, 4, 2], (i, j, k) => [...cGrid(i, j), k])]],
    ['one cell thick in i, across y', [block([2, 17, 4], (i, j, k) => cGrid(j, k).toSpliced(1, 0, -i))]],
    ['two blocks of opposite hand', [block([7, 4], cGrid), block([4, 11], (i, j) => cGrid(j + 6, i))]],
    ['a cut that matches only to rounding', [block([17, 4], (i, j) => cGrid(i, j).map((x) => x + 1e-12 * i))]],
  ])('reads the same grid with %s', (_, blocks, options) => {
    expect(geometryOf(read(blocks, options))).toEqual(geometryOf(read([whole])));
  });

  it('closes the seam of an O-grid, and not its thin wall layer', () => {
    const ring = (i, j) => [Math.cos, Math.sin].map((f) => (1 + [0, 1e-8, 1][j]) * f((Math.PI * i) / 6));
    expect(edgeCounts(read([block([13, 3], ring)]))).toEqual({ wall: 12, farfield: 12 });
  });

  it('names the sides of a grid with no body', () => {
    expect(edgeCounts(read([block([4, 3], (i, j) => [i + 1, j + 1])]))).toEqual({ imin: 2, imax: 2, jmin: 3, jmax: 3 });
  });

  it('names what is wrong', () => {
    expect(refusal(() => read([block([3, 3, 3], (...point) => point)]))).toMatch(/3-D mesh.* 3 x 3 x 3/);
    expect(refusal(() => read([whole], { blank: 0 }))).toMatch(/:5: the grid has blanked points/);
    expect(refusal(() => readMesh(write([whole]).subarray(0, 900), 'a'))).toMatch(/cut off/);
    expect(refusal(() => readMesh(bytesOf('1\n100000 100000\n0.5 0.5\n'), 'a'))).toMatch(/limit/);
    expect(refusal(() => readMesh(Uint8Array.of(4, 0, 0, 0, 1, 0, 0, 0, 4), 'a'))).toMatch(/unformatted Plot3D/);
  });

  it('gives an InputError or a valid mesh for mutated files', async () => {
    const sound = (bytes) => void refusal(() => expect(brokenInvariants(readMesh(bytes, 'a').mesh)).toEqual([]));
    const original = write([whole], { format: (x) => x.toFixed(3) });
    await fc.assert(fc.property(mutations(original), sound), { seed: 7, numRuns: 400 });
  });
});
