import { EigenvalueDecomposition, inverse, Matrix as Dense } from 'ml-matrix';
import { sequence } from '../compute/records.js';
import { cubicSpline } from '../geometry/spline.js';
import { type Matrix, type Structure, structureOf, type TypicalSection } from '../motion/structure.js';
import { bisect } from '../physics/exact/bisect.js';
import type { Complex } from '../physics/complex.js';
import { appendRow, type Table } from './table.js';

/** The stability of the typical section by the p-k method (Hassig 1971), from its loads in harmonic motion. */

/** The loads on each freedom for a unit of each, by rows, at the reduced frequency `k`. */
export interface HarmonicLoads {
  k: number;
  loads: Complex[];
}

/** Frequencies are over the pitch spring's. A section that is stable as far as `searchedTo` has only that. */
export interface Flutter {
  /** The lowest U / (b wa sqrt(mu)) at which the section is unstable. */
  speedIndex?: number;
  /** U / (b wa) there. */
  speed?: number;
  /** 0 in divergence. */
  frequency?: number;
  reducedFrequency?: number;
  kind?: 'flutter' | 'divergence';
  /** The speed index at which it is stable again, where the boundary folds. */
  stableAgain?: number;
  searchedTo: number;
}

const SEARCH = { highest: 10, ratio: 1.03 };
/** Frequencies and speeds are found to this share of themselves. */
const PRECISION = 1e-7;
const PLOTTED = { speeds: 80, beyond: 1.4, otherwise: 4 };

type Mode = { damping: number; frequency: number; k: number };

const dense = (entries: readonly number[]): Dense => Dense.from1DArray(2, 2, [...entries]);

export class Stability {
  /** The real parts of the loads, and the imaginary parts over the frequency. Beyond the table both stay as they are. */
  private readonly loadsAt: (frequency: number) => { stiffness: Dense; damping: Dense };
  private readonly highestK: number;

  /** Time is in chord / free-stream speed, so a frequency is 2 k. */
  constructor(
    private readonly section: Omit<TypicalSection, 'speedIndex'>,
    table: HarmonicLoads[],
  ) {
    const rows = table.toSorted((a, b) => a.k - b.k);
    // The loads change fastest at the lowest frequencies, where the wake gives them a term in k log k.
    const knots = rows.map(({ k }) => Math.sqrt(k));
    const [real, imaginary] = [0, 1].map((part) =>
      sequence(4, (entry) =>
        cubicSpline(
          knots,
          rows.map(({ loads }) => loads[entry][part]),
        ),
      ),
    );
    this.highestK = rows.at(-1)!.k;
    this.loadsAt = (frequency) => {
      const k = Math.min(Math.max(frequency / 2, rows[0].k), this.highestK);
      const at = (parts: typeof real): Dense => dense(parts.map((part) => part(Math.sqrt(k))));
      return { stiffness: at(real), damping: at(imaginary).div(2 * k) };
    };
  }

  /** The speed index below which even the slower mode is too fast for the table. */
  get lowest(): number {
    return Math.PI / (this.highestK * this.structureAt(1).periods[0]);
  }

  flutter(): Flutter {
    const { highest, ratio } = SEARCH;
    const nextChange = (from: number, unstable: boolean): number | undefined => {
      for (let speed = from; speed < highest; speed *= ratio) {
        if (this.isUnstable(speed * ratio) === unstable) continue;
        return bisect((at) => (this.isUnstable(at) === unstable ? -1 : 1), speed, speed * ratio, PRECISION);
      }
      return undefined;
    };
    const speedIndex = this.isUnstable(this.lowest) ? this.lowest : nextChange(this.lowest, false);
    if (speedIndex === undefined) return { searchedTo: highest };
    const justAbove = speedIndex * (1 + 10 * PRECISION);
    const { frequency, k } = this.diverges(justAbove)
      ? { frequency: 0, k: 0 }
      : this.modes(justAbove).reduce((least, mode) => (mode.damping < least.damping ? mode : least));
    const stableAgain = nextChange(justAbove, true);
    return {
      speedIndex,
      speed: speedIndex * Math.sqrt(this.section.massRatio),
      frequency,
      reducedFrequency: k,
      kind: frequency > 0 ? 'flutter' : 'divergence',
      ...(stableAgain && { stableAgain }),
      searchedTo: highest,
    };
  }

  /** Each mode's damping ratio and frequency, the slower first, to somewhat beyond a speed index. They are not numbers off the table. */
  curves(speedIndex?: number): Table {
    const { speeds, beyond, otherwise } = PLOTTED;
    const table: Table = {};
    for (let row = 1; row <= speeds; row++) {
      const speed = ((speedIndex ? beyond * speedIndex : otherwise) * row) / speeds;
      const columns = this.modes(speed).flatMap(({ k, ...mode }, n) =>
        Object.entries(mode).map(([name, value]) => [`${name}${n + 1}`, k <= this.highestK ? value : NaN]),
      );
      if (speed >= this.lowest) appendRow(table, { speedIndex: speed, ...Object.fromEntries(columns) });
    }
    return table;
  }

  private structureAt(speedIndex: number): Structure {
    return structureOf({ ...this.section, speedIndex });
  }

  private diverges(speedIndex: number): boolean {
    const [a, b, c, d] = dense(this.structureAt(speedIndex).stiffness).sub(this.loadsAt(0).stiffness).to1DArray();
    return a * d - b * c < 0;
  }

  /** A mode that is too fast for the table sheds its energy as sound. */
  private isUnstable(speedIndex: number): boolean {
    return (
      this.diverges(speedIndex) || this.modes(speedIndex).some(({ damping, k }) => damping < 0 && k <= this.highestK)
    );
  }

  /** Each mode has the frequency at which its loads are taken. */
  private modes(speedIndex: number): Mode[] {
    const structure = this.structureAt(speedIndex);
    return [0, 1].map((n) => {
      const rootAt = (frequency: number): Complex => this.roots(structure, frequency)[n];
      const [growth, frequency] = rootAt(fixedPoint((guess) => rootAt(guess)[1], (2 * Math.PI) / structure.periods[n]));
      return {
        damping: -growth / Math.hypot(growth, frequency),
        frequency: frequency / structure.frequency,
        k: frequency / 2,
      };
    });
  }

  /** The two roots in the upper half plane, the slower first. Of real ones, those that grow fastest are taken. */
  private roots(
    { mass, damping, stiffness }: Record<'mass' | 'damping' | 'stiffness', Matrix>,
    frequency: number,
  ): Complex[] {
    const [air, perMass] = [this.loadsAt(frequency), inverse(dense(mass))];
    const motion = Dense.zeros(4, 4)
      .setSubMatrix(Dense.eye(2), 0, 2)
      .setSubMatrix(perMass.mmul(air.stiffness.sub(dense(stiffness))), 2, 0)
      .setSubMatrix(perMass.mmul(air.damping.sub(dense(damping))), 2, 2);
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(motion);
    const roots = realEigenvalues.map((real, n): Complex => [real, imaginaryEigenvalues[n]]);
    return roots.sort((a, b) => a[1] - b[1] || a[0] - b[0]).slice(2);
  }
}

/** Where a bounded function that is never negative equals its argument: by iteration or, if that is slow, by bisection. */
function fixedPoint(f: (x: number) => number, guess: number): number {
  let x = guess;
  for (let pass = 0; pass < 12; pass++) {
    const next = f(x);
    if (Math.abs(next - x) <= PRECISION * guess) return next;
    x = next;
  }
  let high = Math.max(x, guess);
  while (f(high) > high) high *= 2;
  return bisect((at) => at - f(at), 0, high, PRECISION);
}
