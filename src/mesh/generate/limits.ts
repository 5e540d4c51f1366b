import { InputError } from '../../errors.js';
import { significant } from '../../text/numbers.js';

const FEWEST_CELLS = 200;
const SMALLEST_RADIUS = 2;

export function checkCells(cells: number, fewest: number): void {
  if (!(cells >= fewest)) {
    throw new InputError(`${cells} cells are too few for this shape`, `Allow at least ${fewest}`, {
      key: 'mesh.cells',
    });
  }
}

/** Refuses a mesh round a body that is too coarse or too tight to be built. */
export function checkExtent({ cells, radius }: { cells: number; radius: number }): void {
  checkCells(cells, FEWEST_CELLS);
  if (!(radius >= SMALLEST_RADIUS && radius < Infinity)) {
    throw new InputError(
      `a far field at ${radius} chords leaves no room for a mesh`,
      `Use ${SMALLEST_RADIUS} or more`,
      { key: 'mesh.radius' },
    );
  }
}

export const tooFewCells = (cells: number, needed: number): InputError =>
  new InputError(
    `${cells} cells are too few to fill this domain and resolve the body`,
    `Allow about ${significant(needed, 2)}, or choose a smaller radius, a larger maxSpacing or fewer PML cells`,
    { key: 'mesh.cells' },
  );
