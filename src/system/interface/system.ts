import { fillRecords } from '../../compute/records.js';
import { runStages, type Stage, stage } from '../../compute/stages.js';
import { GAS_WIDTH, widthOf } from '../../equations/equations.js';
import { multigrid } from '../../linear/multigrid.js';
import { transposeBlocks } from '../../linear/transpose.kernels.js';
import type { GasState } from '../../physics/gas.js';
import { faceMatrix, withImaginaryDiagonal } from '../assembly.js';
import { asValues, fromPrimitives } from '../cells.js';
import { type Domain, gasOf, limiterOf, type Physics } from '../domain.js';
import { type FieldArguments, type Fields, fieldsOn } from '../fields.js';
import { findConserved, findLargest, findWaveRates, limitChange } from '../fields.kernels.js';
import { linearisationOf } from '../linearisation.js';
import type { Preconditioner, System } from '../system.js';
import { frontAdvanceOf } from '../transition.js';
import { boundaryJacobians, cellJacobians, findRestraint, interiorJacobians } from './jacobian.kernels.js';
import { boundaryFluxes, fluxAlong, interiorFluxes, roughFluxes, sumFluxes } from './residual.kernels.js';
import { type InterfaceScheme, roughReachAt, tuningOf } from './tuning.js';

/**
 * The fill of the incomplete factors. Boundary layers need more than inviscid flow, and a separation bubble so much
 * `more` that only a solve that stagnates is given it.
 */
const FILL = { inviscid: 1, viscous: 3, more: 3 };

/** See `firstOrderAt`. Incomplete factors become unstable at about twice this, and the sooner the more fill they have. */
const CENTRING = 0.15;

type SchemeArguments = FieldArguments & ReturnType<typeof tuningOf> & { fluxes: Float64Array };

/** The stages of the scheme, with arrays of their own. */
interface Evaluation {
  fluxes: Float64Array;
  argumentsFor(state: Float64Array): SchemeArguments;
  boundary: Stage<SchemeArguments>[];
  /** Follows `boundary`. */
  interior(rough?: boolean): Stage<SchemeArguments & { residual: Float64Array }>[];
}

function evaluationOf(domain: Domain, { equations }: Physics, scheme: InterfaceScheme, fields: Fields): Evaluation {
  const { engine, geometry, parameters } = domain;
  const fluxes = engine.f64(widthOf(equations) * geometry.faces);
  const limiter = limiterOf(scheme);
  return {
    fluxes,
    argumentsFor: (state) =>
      Object.assign(fields.argumentsFor(state), tuningOf(scheme, parameters.mach, !domain.nodes), { fluxes }),
    boundary: fields.throughBoundary<SchemeArguments>((boundary) => [
      stage(boundaryFluxes({ ...boundary, equations }), boundary),
    ]),
    interior: (rough) => [
      stage(
        (rough ? roughFluxes : interiorFluxes)({ model: scheme.model, equations, limiter }),
        geometry.interiorFaces,
      ),
      stage(sumFluxes({ equations }), geometry.cells),
    ],
  };
}

/** The system whose unknowns are the conserved variables, with a lattice Boltzmann flux at each face. */
export function interfaceSystem(
  domain: Domain,
  physics: Physics,
  scheme: InterfaceScheme,
  fields = fieldsOn(domain, physics),
): System {
  const { engine, geometry } = domain;
  const { cells } = geometry;
  const { equations, gamma } = physics;
  const width = widthOf(equations);
  const { fluxes, argumentsFor, boundary, interior } = evaluationOf(domain, physics, scheme, fields);
  const [rates, largest] = [engine.f64(cells), engine.f64(1)];
  const stages = {
    residual: [...boundary, ...interior()],
    rough: [...boundary, ...interior(!equations.viscous)],
    flow: [...boundary, fields.loads],
    restraint: [...boundary, stage(findRestraint({ equations }), cells)],
    rates: [fields.primitives, stage(findWaveRates({ equations }), cells, { rates })],
  };

  const restrain: System['restrain'] = (state, residual, restraint) =>
    runStages(engine, stages.restraint, { ...argumentsFor(state), residual, restraint });

  const flow: System['flow'] = (state) => {
    runStages(engine, stages.flow, argumentsFor(state));
    return fields.flow();
  };

  const preconditioner = (imaginary?: Float64Array, transposed = false): Preconditioner => {
    const matrix = faceMatrix(engine, geometry, width, transposed);
    const fill = equations.viscous ? FILL.viscous : FILL.inviscid;
    const shifted = imaginary && withImaginaryDiagonal(engine, matrix);
    const solver = multigrid(engine, shifted?.matrix ?? matrix, domain.aggregations(), fill);
    const approximation = { centring: CENTRING };
    const jacobians: Stage<SchemeArguments & { terms: Float32Array; diagonal: Float64Array }>[] = [
      ...boundary,
      stage(interiorJacobians({ model: scheme.model, equations }), geometry.interiorFaces, approximation),
      ...domain.boundaries.map((each) => stage(boundaryJacobians({ ...each, equations }), each)),
      stage(cellJacobians({ equations }), cells),
    ];
    return {
      update(state, diagonal) {
        runStages(engine, jacobians, { ...argumentsFor(state), terms: matrix.blocks, diagonal });
        if (transposed) engine.run(transposeBlocks({ width }), matrix.blocks.length / width ** 2, matrix);
        shifted?.update(imaginary!);
        solver.update();
      },
      solve: solver.solve,
      convergesAlone: !equations.viscous,
      strengthen() {
        approximation.centring = 0;
        solver.refill(fill + FILL.more);
      },
    };
  };

  return {
    engine,
    rows: cells,
    width,
    volume: geometry.area,
    restrain: domain.layers || equations.turbulence?.beginsLaminar ? restrain : undefined,
    frontAdvance: domain.layers && frontAdvanceOf((state) => flow(state).amplified!),
    weighted: equations.scalars.flatMap(({ weight }, k) => (weight ? [{ unknown: GAS_WIDTH + k, ...weight }] : [])),
    faceFluxes: fluxes,
    preconditioner,
    linearisation() {
      const own = fieldsOn(domain, physics);
      const evaluation = evaluationOf(domain, physics, scheme, own);
      const residual = engine.f64(cells * width);
      const all = [...evaluation.boundary, own.loads, ...evaluation.interior()];
      return {
        ...linearisationOf(domain, all, (state) => ({ ...evaluation.argumentsFor(state), residual }), cells * width),
        transposedPreconditioner: () => preconditioner(undefined, true),
      };
    },
    impose(state, gas) {
      const stream = gasOf(physics, domain.parameters.mach);
      const scalars = equations.scalars.map((scalar) => scalar.freeStream(stream));
      const recordOf = (own: GasState): number[] => fromPrimitives([...asValues(own), ...scalars], gamma);
      if (typeof gas !== 'function') fillRecords(state.subarray(0, cells * width), recordOf(gas));
      else for (let cell = 0; cell < cells; cell++) state.set(recordOf(gas(cell)), cell * width);
      equations.scalars.forEach(({ nearWall }, k) => {
        for (let cell = 0; nearWall && cell < cells; cell++)
          state[cell * width + GAS_WIDTH + k] = state[cell * width] * nearWall(stream, geometry.wallDistance[cell]);
      });
    },
    adopt: (state, primitives) => engine.run(findConserved({ width }), cells, { state, primitives, gamma }),
    roughReach: equations.viscous ? undefined : roughReachAt(domain.parameters.mach),
    residual: (state, residual, rough) =>
      runStages(engine, rough ? stages.rough : stages.residual, Object.assign(argumentsFor(state), { residual })),
    fluxAlong([nx, ny], listed, flux) {
      const { primitives } = fields.flow();
      engine.run(fluxAlong({ width }), listed.length, { primitives, gamma, nx, ny, listed, flux });
    },
    waveRates(state) {
      runStages(engine, stages.rates, fields.argumentsFor(state));
      return rates;
    },
    limitChange(state, change) {
      engine.run(limitChange({ equations }), cells, { state, change, updateRatio: rates, gamma });
      engine.run(findLargest, cells, { values: rates, largest });
      return largest[0];
    },
    flow,
  };
}
