import { type MeshData, NO_NODE } from '../data.js';

/**
 * Every cell in four, with straight sides. Cell c's children are 4 c to 4 c + 3, each at its corner, and a triangle's last in
 * its middle. Each boundary edge becomes two in its place.
 */
export function quartered({ nodes, cells, boundaries }: MeshData): MeshData {
  const count = nodes.length / 2;
  // At most one new node for each side, and one for each cell.
  const all = new Float64Array(nodes.length + 2.5 * cells.length);
  all.set(nodes);
  const firstMiddle = new Int32Array(count).fill(NO_NODE);
  const [nextMiddle, laterEnd] = [new Int32Array(all.length / 2), new Int32Array(all.length / 2)];
  let made = count;
  const between = (a: number, b: number): number => {
    all[2 * made] = (all[2 * a] + all[2 * b]) / 2;
    all[2 * made + 1] = (all[2 * a + 1] + all[2 * b + 1]) / 2;
    return made++;
  };
  const middleOf = (a: number, b: number): number => {
    const [earlier, later] = a < b ? [a, b] : [b, a];
    for (let middle = firstMiddle[earlier]; middle !== NO_NODE; middle = nextMiddle[middle])
      if (laterEnd[middle] === later) return middle;
    nextMiddle[made] = firstMiddle[earlier];
    laterEnd[made] = later;
    return (firstMiddle[earlier] = between(a, b));
  };

  const children = new Int32Array(4 * cells.length);
  for (let k = 0; k < cells.length; k += 4) {
    const [a, b, c, d] = [cells[k], cells[k + 1], cells[k + 2], cells[k + 3]];
    const [ab, bc] = [middleOf(a, b), middleOf(b, c)];
    if (d === NO_NODE) {
      const ca = middleOf(c, a);
      children.set([a, ab, ca, d, ab, b, bc, d, ca, bc, c, d, bc, ca, ab, d], 4 * k);
      continue;
    }
    const [cd, da] = [middleOf(c, d), middleOf(d, a)];
    const centre = between(ab, cd);
    children.set([a, ab, centre, da, ab, b, bc, centre, centre, bc, c, cd, da, centre, cd, d], 4 * k);
  }
  const halved = boundaries.map(({ name, edges }) => ({
    name,
    edges: new Int32Array(2 * edges.length).map((_, k) => {
      const [a, b] = [edges[2 * (k >> 2)], edges[2 * (k >> 2) + 1]];
      return k % 4 === 0 ? a : k % 4 === 3 ? b : middleOf(a, b);
    }),
  }));
  return { nodes: all.slice(0, 2 * made), cells: children, boundaries: halved, regions: [] };
}
