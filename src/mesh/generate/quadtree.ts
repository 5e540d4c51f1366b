/** A rectangle of `columns` by `rows` squares of side `size`. */
export interface Box {
  left: number;
  bottom: number;
  size: number;
  columns: number;
  rows: number;
}

/** A place that asks for cells of a certain size. */
export interface Source {
  x: number;
  y: number;
  size: number;
}

export interface Sizing {
  sources: Source[];
  /** What the wanted size gains for each unit of distance from a source. */
  growth: number;
  /** Whether the squares along the left, right and top of the box must stay whole. */
  evenBorder: boolean;
}

/** How quickly cells may shrink away from an even border. */
const BORDER_TAPER = 0.3;

/** The corners of a quadtree's squares: for each y, the x of every corner. The squares are within sqrt 2 of the wanted size. */
export function quadtreeCorners(box: Box, { sources, growth, evenBorder }: Sizing): Map<number, Set<number>> {
  const corners = new Map<number, Set<number>>();
  // u and v count root squares. They are binary fractions, so neighbours agree exactly on the corners they share.
  const add = (u: number, v: number): void => {
    const y = box.bottom + v * box.size;
    const row = corners.get(y) ?? corners.set(y, new Set()).get(y)!;
    row.add(box.left + u * box.size);
  };

  const refine = (u: number, v: number, half: number, candidates: Source[]): void => {
    const side = 2 * half * box.size;
    const inset = Math.min(u, box.columns - u, box.rows - v);
    if (evenBorder && side < Math.SQRT2 * box.size * (1 - BORDER_TAPER * (inset - half))) return;
    const x = box.left + u * box.size;
    const y = box.bottom + v * box.size;
    // A source that is content with this square is content with its quarters too, while `growth` is below 1.
    const near: Source[] = [];
    for (const source of candidates) {
      const dx = x - source.x;
      const dy = y - source.y;
      const reach = (side / Math.SQRT2 - source.size) / growth;
      if (reach > 0 && dx * dx + dy * dy < reach * reach) near.push(source);
    }
    if (near.length === 0) return;
    add(u, v);
    add(u - half, v);
    add(u + half, v);
    add(u, v - half);
    add(u, v + half);
    const quarter = half / 2;
    refine(u - quarter, v - quarter, quarter, near);
    refine(u + quarter, v - quarter, quarter, near);
    refine(u - quarter, v + quarter, quarter, near);
    refine(u + quarter, v + quarter, quarter, near);
  };

  for (let v = 0; v <= box.rows; v++) {
    for (let u = 0; u <= box.columns; u++) {
      add(u, v);
      if (u < box.columns && v < box.rows) refine(u + 0.5, v + 0.5, 0.5, sources);
    }
  }
  return corners;
}
