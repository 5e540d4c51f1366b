import { InputError } from '../../errors.js';
import type { Grid } from '../../mesh/grid.js';
import type { Mover, Preconditioner, System } from '../system.js';
import type { Absorption } from './absorption.js';
import { FORMS } from './forms.js';
import { splittingOf } from './splitting.js';

export interface PmlOptions {
  form: keyof typeof FORMS;
  /** See `timeShift`. */
  beta: number;
  /** The fastest wave of the free stream. */
  speed: number;
}

/** A system with a perfectly matched layer, which absorbs every departure from a base flow. */
export interface Pml {
  /** Its rows are the cells', and then auxiliary rows for the layer's cells. */
  system: System;
  /** All that a step needs of the base flow. */
  base: Record<'outflow' | 'outflowX' | 'fluxX', Float64Array>;
  /** Takes this flow for the base. If it is steady without the layer, it is so with it. */
  setBase(flow: Float64Array): void;
  /** Sets the auxiliary rows of a first state, in which they are zero. */
  begin(state: Float64Array): void;
  /** Keeps the system in step with a mesh that moves. The layer's own cells must stay still. */
  following(move: Mover): Mover;
}

export function withPml(inner: System, grid: Grid, absorption: Absorption, options: PmlOptions): Pml {
  const { engine, width, stiff } = inner;
  const { cells, axis } = absorption;
  const form = FORMS[options.form](engine, absorption);
  const splitting = splittingOf(inner, grid, cells, axis);
  const rows = inner.rows + form.owners.length;
  const volume = engine.f64([...inner.volume, ...form.owners.map((cell) => inner.volume[cell])]);
  const rates = engine.f64(rows);

  const [outflow, outflowX, fluxX, baseState] = [0, 1, 2, 3].map(() => engine.f64(cells.length * width));
  const args = {
    width,
    firstRow: inner.rows,
    listed: engine.i32(cells),
    area: inner.volume,
    beta: options.beta,
    sigmaX: engine.f64(absorption.sigmaX),
    sigmaY: engine.f64(absorption.sigmaY),
    outflowX: splitting.outflowX,
    fluxX: splitting.fluxX,
    baseOutflow: outflow,
    baseOutflowX: outflowX,
    baseFluxX: fluxX,
  };
  const ofCells = <Values extends Float64Array | Float32Array>(values: Values): Values =>
    values.subarray(0, inner.rows * width) as Values;
  const rowOf = (values: Float64Array, row: number): Float64Array => values.subarray(row * width, (row + 1) * width);

  /** Block triangular. It leaves out how the layer weakens transport, which is little while a step resolves the waves. */
  const preconditioner = (): Preconditioner => {
    const cellwise = inner.preconditioner();
    const diagonal = engine.f64(rows);
    return {
      strengthen: cellwise.strengthen,
      update(state, given) {
        diagonal.set(given);
        cellwise.update(ofCells(state), diagonal.subarray(0, inner.rows));
      },
      solve(rightSide, solution) {
        // A stiff term rescales the cells' equations, and the pull would then do more harm than good.
        form.eliminate({ ...args, pull: stiff ? 0 : 1, diagonal, rightSide, solution });
        cellwise.solve(ofCells(rightSide), ofCells(solution));
      },
    };
  };

  const system: System = {
    ...inner,
    rows,
    volume,
    preconditioner,
    linearisation() {
      throw new InputError('the absorbing layer has no exact linearisation', 'Use characteristic', {
        key: 'farfield.type',
      });
    },
    stiff: stiff && {
      relax: (state, step) => stiff.relax(ofCells(state), step),
      complete: (state, residual) => stiff.complete(ofCells(state), ofCells(residual)),
    },
    residual(state, residual, rough) {
      inner.residual(ofCells(state), ofCells(residual), rough);
      splitting.update();
      form.absorb({ ...args, state, residual });
    },
    waveRates(state) {
      rates.set(inner.waveRates(ofCells(state)));
      makeRoomForAbsorption(rates, volume, absorption, options);
      form.owners.forEach((cell, k) => (rates[inner.rows + k] = rates[cell]));
      return rates;
    },
    limitChange: (state, change) => inner.limitChange(ofCells(state), ofCells(change)),
  };

  return {
    system,
    base: { outflow, outflowX, fluxX },
    setBase(flow) {
      const residual = engine.f64(flow.length);
      inner.residual(flow, residual);
      splitting.update();
      outflowX.set(splitting.outflowX);
      fluxX.set(splitting.fluxX.subarray(0, fluxX.length));
      cells.forEach((cell, index) => {
        rowOf(outflow, index).set(rowOf(residual, cell));
        rowOf(baseState, index).set(rowOf(flow, cell));
      });
    },
    begin(state) {
      if (!form.departureRow) return;
      cells.forEach((cell, index) => {
        const departure = rowOf(state, cell).map((value, k) => value - baseState[index * width + k]);
        rowOf(state, inner.rows + form.departureRow!(index)).set(departure);
      });
    },
    following(move) {
      volume.set(inner.volume);
      return (time, intervals) => {
        move(time, intervals);
        volume.set(inner.volume);
      };
    },
  };
}

/**
 * The shortest wave decays at 4/3 of its wave rate by upwinding, and the layer's rate adds to that. A Runge-Kutta step
 * bears a sum of 2, so a layer of the usual strength hardly shortens it.
 */
function makeRoomForAbsorption(
  rates: Float64Array,
  volume: Float64Array,
  { cells, sigmaX, sigmaY }: Absorption,
  { beta, speed }: PmlOptions,
): void {
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const absorbing = (sigmaX[index] * (1 + beta * speed) + sigmaY[index]) * volume[cell];
    rates[cell] = Math.max(rates[cell], ((4 / 3) * rates[cell] + absorbing) / 2);
  }
}
