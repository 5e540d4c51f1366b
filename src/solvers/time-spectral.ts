import { sequence } from '../compute/records.js';
import type { Mover, Preconditioner, System } from '../system/system.js';
import type { Continuable } from './continuation.js';
import { derivativeWeights, phasesOf } from './fourier.js';
import { blend, byVolume } from './states.kernels.js';
import { addSpectralTerm, carryOver } from './time-spectral.kernels.js';

/**
 * Puts a mesh at one instant of a cycle. Each face's speed is the spectral derivative of the area that it sweeps from
 * there, so the speeds round a cell add up to that of its volume, with any number of harmonics.
 */
export function moveToInstant(move: Mover, frequency: number, harmonics: number, instant: number): void {
  const times = phasesOf(harmonics).map((phase) => phase / frequency);
  const intervals = derivativeWeights(harmonics)[instant].map((weight, j) => ({
    from: times[instant],
    to: times[j],
    weight: frequency * weight,
  }));
  move(times[instant], intervals.toSpliced(instant, 1));
}

/** Each instant's part of a vector that holds them all. */
export function partsOf<Vector extends Float64Array | Float32Array>(all: Vector, instants: number): Vector[] {
  const length = all.length / instants;
  return sequence(instants, (n) => all.subarray(n * length, (n + 1) * length) as Vector);
}

/**
 * The equations of a periodic flow at an odd number of instants, as one steady problem: each instant's residual, plus the
 * spectral derivative of volume times state. Each system's mesh must be at its instant.
 */
export function timeSpectral(instants: System[], frequency: number): Continuable {
  const [{ engine, rows, width, weighted, roughReach }, count] = [instants[0], instants.length];
  const length = rows * width;
  const [volume, rates, amount] = [rows, rows, length].map((each) => engine.f64(count * each));
  instants.forEach((system, n) => volume.set(system.volume, n * rows));
  const weights = engine.f64(
    derivativeWeights((count - 1) / 2)
      .flat()
      .map((weight) => frequency * weight),
  );

  return {
    engine,
    rows: count * rows,
    width,
    volume,
    weighted,
    roughReach,
    preconditioner: () => marchingPreconditioner(instants, frequency),
    impose: (state, gas) => partsOf(state, count).forEach((part, n) => instants[n].impose(part, gas)),
    residual(state, residual, rough) {
      const residuals = partsOf(residual, count);
      partsOf(state, count).forEach((part, n) => instants[n].residual(part, residuals[n], rough));
      engine.run(byVolume, count * rows, { width, x: state, volume, power: 1, out: amount });
      engine.run(addSpectralTerm, length, { instants: count, length, weights, amount, residual });
    },
    waveRates(state) {
      partsOf(state, count).forEach((part, n) => rates.set(instants[n].waveRates(part), n * rows));
      return rates;
    },
    limitChange(state, change) {
      const changes = partsOf(change, count);
      return Math.max(...partsOf(state, count).map((part, n) => instants[n].limitChange(part, changes[n])));
    },
  };
}

/**
 * Goes once round the cycle by backward Euler steps. Each instant keeps its own Jacobian, which matters where a shock
 * travels. The step's rate is raised so that it has the size of the spectral derivative at the highest harmonic.
 */
function marchingPreconditioner(instants: System[], frequency: number): Preconditioner {
  const [{ engine, rows, width }, count] = [instants[0], instants.length];
  const steps = instants.map((system) => system.preconditioner());
  const rate = (frequency * count) / 4;
  const diagonal = engine.f64(rows);
  return {
    update(state, pseudoDiagonal) {
      const [states, diagonals] = [partsOf(state, count), partsOf(pseudoDiagonal, count)];
      steps.forEach((step, n) => {
        engine.run(blend, rows, { a: 1, x: diagonals[n], b: rate, y: instants[n].volume, out: diagonal });
        step.update(states[n], diagonal);
      });
    },
    solve(rightSides, solution) {
      const changes = partsOf(solution, count);
      partsOf(rightSides, count).forEach((rightSide, n) => {
        if (n > 0)
          engine.run(carryOver, rows, {
            width,
            rate,
            volume: instants[n - 1].volume,
            change: changes[n - 1],
            rightSide,
          });
        steps[n].solve(rightSide, changes[n]);
      });
    },
    strengthen: () => steps.forEach((step) => step.strengthen?.()),
  };
}
