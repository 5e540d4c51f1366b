/**
 * Reverse Cuthill-McKee order of cells, each with up to four `neighbours` (negative where there is none). It keeps
 * neighbours close in memory and makes an incomplete factorisation accurate. Each connected piece is walked from the
 * first of its cells in the list `seed`, 0, 1, 2 and so on.
 * @compiled
 */
export function reverseCuthillMcKee(neighbours: Int32Array, seed: number): Int32Array {
  const cells = neighbours.length / 4;
  const order = new Int32Array(cells);
  const seen = new Uint8Array(cells);
  let found = 0;
  for (let head = 0, unseen = 0; head < cells; head++) {
    if (head === found) {
      while (seen[unseen]) unseen++;
      order[found++] = head ? unseen : seed;
      seen[order[head]] = 1;
    }
    for (let side = 0; side < 4; side++) {
      const next = neighbours[4 * order[head] + side];
      if (next < 0 || seen[next]) continue;
      seen[next] = 1;
      order[found++] = next;
    }
  }
  return order.reverse();
}
