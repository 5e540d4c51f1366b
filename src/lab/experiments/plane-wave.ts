import type { Host } from '../../compute/host.js';
import { sequence, sum } from '../../compute/records.js';
import { InputError } from '../../errors.js';
import type { Point } from '../../geometry/point.js';
import { meshRectangle } from '../../mesh/generate/shapes.js';
import {
  complex,
  type Complex,
  exp,
  im,
  log,
  modulus,
  over,
  plus,
  polar,
  re,
  scaled,
  times,
} from '../../physics/complex.js';
import { followWave } from '../analysis/modes.js';
import { kineticScheme } from '../analysis/schemes.js';
import { momentsOfGas, planeWave } from '../analysis/waves.js';
import { CATALOGUE, CONDITIONS } from '../catalogue.js';
import { experiment } from '../experiment.js';
import type { Kinetics } from '../kinetics.js';
import { Lattice } from '../lattice/lattice.js';
import { choice, whole } from '../parameters.js';
import { march } from '../volumes/solve.js';
import { withSystem } from '../volumes/system.js';

const AMPLITUDE = 1e-6;
const ALONG_X: Point = [1, 0];

/** A wave that has fallen this far is lost among the others. */
const FAINT = 1e-3;

/**
 * The rate of the leading exponential in a series of unit steps. It is the ratio of two sums a step apart, each taken
 * through a window with that exponential removed; the window lengthens as the estimate improves.
 */
function leadingRate(series: Complex[]): Complex {
  let rate = log(over(series[1], series[0]));
  for (let length = 4; length < 4 * series.length; length *= 2) {
    const count = Math.min(length, series.length - 1);
    const windowed = (shift: number): Complex =>
      sequence(count, (n) => {
        const weight = Math.sin((Math.PI * (n + 0.5)) / count) ** 4;
        return scaled(times(series[n + shift], exp(scaled(rate, -n))), weight);
      }).reduce(plus);
    rate = log(over(windowed(1), windowed(0)));
  }
  return rate;
}

/** A row of cells one wavelength long: `advance` takes it a unit of time on, and gives each cell's place and moments. */
type Recorder = (advance: () => [x: number, moments: ArrayLike<number>][]) => Complex[];
type Start = (x: number) => number[];

function onLattice(kinetics: Kinetics, points: number, start: Start, record: Recorder): Complex[] {
  const lattice = new Lattice(kinetics, { columns: points, rows: 1 }, start);
  return record(() => {
    lattice.advance();
    return sequence(points, (x) => [x, lattice.moments(x)]);
  });
}

function onVolumes(
  host: Host,
  kinetics: Kinetics,
  points: number,
  initial: Start,
  record: Recorder,
): Promise<Complex[]> {
  // The cells are tall, so that the step is set by the direction of the wave.
  const mesh = meshRectangle({ x: [0, points], y: [0, 30], nx: points, ny: 3 });
  return withSystem(host, { mesh, kinetics, initial }, (system) => {
    const advance = march(system, 0.3);
    return record(() => {
      advance(1);
      return system.sample((moments, x) => [x, moments]);
    });
  });
}

export const planeWaveRun = experiment(
  'A plane wave in a uniform stream, beside what the analyser predicts for it',
  {
    model: choice(...new Set(['d2q9', ...Object.keys(CATALOGUE)])),
    transport: choice('finite-volume', 'lattice'),
    wave: choice('sound', 'reverse', 'carried'),
    ...CONDITIONS,
    points: whole(32, 4, 1024),
    /** In cell crossings at the lattice speed. */
    time: whole(600, 16, 1e5),
  },
  async (parameters, { host }) => {
    const { model, transport, points, time, tau } = parameters;
    const subject = CATALOGUE[model](parameters);
    const { kinetics, stream, gamma, sound } = subject;
    const count = kinetics.invariants.length;
    if (count === 1 && parameters.wave !== 'carried') {
      throw new InputError('a scalar model has no sound', 'Use the wave carried', { key: 'wave' });
    }
    const k = (2 * Math.PI) / points;
    const wave = planeWave(subject, count, parameters.wave, ALONG_X);
    const mean = momentsOfGas(stream, gamma, count);
    const start: Start = (x) => mean.map((moment, j) => moment + AMPLITUDE * wave.shape[j] * Math.cos(k * x));

    const record: Recorder = (advance) => {
      const series: Complex[] = [];
      while (
        series.length < 8 ||
        (series.length < time && modulus(series[series.length - 1]) > FAINT * modulus(series[0]))
      ) {
        const terms = advance().map(([x, moments]) =>
          polar(sum(mean.map((moment, j) => (moments[j] - moment) * wave.shape[j])), -k * x),
        );
        series.push(terms.reduce(plus, complex(0)));
      }
      return series;
    };
    const series =
      transport === 'lattice'
        ? onLattice(kinetics, points, start, record)
        : await onVolumes(host, kinetics, points, start, record);

    const rate = leadingRate(series);
    const [predicted] = followWave(kineticScheme(subject, tau, transport), wave, ALONG_X, [k]);
    const speedOf = (own: Complex): number => (-im(own) / k - wave.drift) / (wave.speed || sound);
    const relative = series.map((value) => over(value, series[0]));
    return {
      figures: {
        speed: speedOf(rate),
        predictedSpeed: speedOf(predicted),
        diffusivity: -re(rate) / k ** 2,
        predictedDiffusivity: -re(predicted) / k ** 2,
        viscosity: subject.viscosity,
      },
      table: {
        time: series.map((_, n) => n),
        signal: relative.map(re),
        predicted: series.map((_, n) => re(exp(scaled(predicted, n)))),
      },
    };
  },
);
