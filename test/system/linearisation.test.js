import { describe, expect, it } from 'vitest';
import { runStages } from '../../src/compute/stages.js';
import { freshMemory, SteadySolver } from '../../src/solvers/steady.js';
import { geometryStages } from '../../src/system/domain.js';
import { dot, problemOf, randomNumbers, relativeGap, stateOf } from '../support/solver.js';

const wing = (flow, rest) => ({
  airfoil: 'naca2412',
  mesh: { cells: 900 },
  flow: { mach: 0.75, alpha: 2, ...flow },
  ...rest,
});
const duct = (boundaries, flow, scheme) => ({
  mesh: { shape: 'channel', cells: 150, elements: 'triangles', boundaries },
  flow: { mach: 0.6, ...flow },
  scheme,
});

/** Between them these have every lattice, limiter, boundary and model of turbulence, with both kinds of vortex. */
const CASES = {
  'a transonic airfoil': wing(),
  'a turbulent one': wing({ reynolds: 1e5, turbulence: 'sa' }),
  'one over a moving ground': wing(
    { mach: 0.3, reynolds: 2e4, turbulence: 'sa-fv3' },
    { ground: { height: 0.5 }, mesh: { cells: 1500 } },
  ),
  'a heated duct': duct(
    { inlet: 'inflow', outlet: 'outflow' },
    { reynolds: 300, wallTemperature: 1.2 },
    { model: 'd1q3', limiter: 'minmod' },
  ),
  'a supersonic one': duct({ outlet: 'extrapolate' }, { mach: 1.7 }, { model: 'd1q5', flux: 'streamed' }),
};

function place({ domain: { engine, geometry, nodes } }, positions) {
  nodes.nodes.set(positions);
  runStages(engine, geometryStages(geometry, nodes), { ...geometry, ...nodes });
}

/** A flow on its way to the solution, roughened with its mesh so that it lies on none of the scheme's kinks. */
async function roughFlow(input, options) {
  const problem = await problemOf(input, options);
  const { system, conditions } = problem;
  const state = stateOf(problem, () => conditions.stream);
  const solver = new SteadySolver(system, state, freshMemory(false), conditions.stream);
  for (let k = 0; k < 8; k++) solver.iterate(1e-8);
  const random = randomNumbers(5);
  state.forEach((value, k) => (state[k] = value * (1 + 1e-3 * random())));
  const shift = jiggle({ ...problem, random });
  place(
    problem,
    problem.nodes.nodes.map((x, k) => x + 0.003 * shift[k]),
  );
  const linear = system.linearisation();
  linear.about(state);
  return { ...problem, state, linear, random };
}

/** A small change of each node, in proportion to the shortest face that it ends. */
function jiggle({ nodes: { nodes, faceNodes }, domain: { geometry }, random }) {
  const reach = new Float64Array(nodes.length / 2).fill(Infinity);
  faceNodes.forEach((node, end) => (reach[node] = Math.min(reach[node], geometry.faceGeometry[8 * (end >> 1) + 2])));
  return nodes.map((_, k) => reach[k >> 1] * random());
}

/** The residual and the loads with every input moved by `step` times a change, and then put back. */
function outputsAt(problem, change, step) {
  const { system, domain, nodes, state } = problem;
  const { engine, parameters } = domain;
  const [rest, given] = [nodes.nodes.slice(), { ...parameters }];
  place(
    problem,
    rest.map((x, k) => x + step * (change.nodes?.[k] ?? 0)),
  );
  for (const name of ['mach', 'incidence']) parameters[name] += step * (change[name] ?? 0);
  const [moved, residual] = [
    engine.f64(state.map((x, k) => x + step * (change.state?.[k] ?? 0))),
    engine.f64(state.length),
  ];
  system.residual(moved, residual);
  const loads = Object.values(system.flow(moved).loads);
  Object.assign(parameters, given);
  place(problem, rest);
  return { residual, loads };
}

describe.each(Object.entries(CASES))('the linearisation of %s', (_, input) => {
  it('agrees with central differences, by the state, the nodes, the incidence and the Mach number', async () => {
    const flow = await roughFlow(input);
    const changes = [
      { state: flow.state.map((value) => value * flow.random()) },
      { nodes: jiggle(flow) },
      { incidence: 1 },
      { mach: 1 },
    ];
    for (const change of changes) {
      const step = change.nodes ? 1e-5 : 1e-7;
      const [ahead, behind] = [step, -step].map((each) => outputsAt(flow, change, each));
      const { residual, loads } = flow.linear.product(change);
      const slope = (part) => ahead[part].map((value, k) => (value - behind[part][k]) / (2 * step));
      expect(relativeGap(residual, slope('residual')), Object.keys(change)[0]).toBeLessThan(1e-6);
      expect(relativeGap(Object.values(loads), slope('loads')), Object.keys(change)[0]).toBeLessThan(1e-5);
    }
  });

  it('has a transpose that is exact, on two threads too', async () => {
    const flow = await roughFlow(input, { threads: 2 });
    const { linear, state, random } = flow;
    const weights = { residual: state.map(random), loads: { cl: 0.3, cd: -2, cm: 0.7, cdFriction: 1 } };
    const weighed = ({ residual, loads }) =>
      dot(weights.residual, residual) + dot(Object.values(weights.loads), Object.values(loads));
    const [v, x] = [state.map(random), jiggle(flow)];
    expect(Math.abs(dot(linear.transposed(weights), v) / weighed(linear.product({ state: v })) - 1)).toBeLessThan(
      1e-11,
    );
    expect(
      Math.abs(dot(linear.transposedByNodes(weights), x) / weighed(linear.product({ nodes: x })) - 1),
    ).toBeLessThan(1e-11);
  });
});

it('a model that has none says so by name', async () => {
  const { system } = await problemOf(wing({}, { scheme: { model: 'watari65' } }));
  expect(() => system.linearisation()).toThrow(/scheme\.model: watari65 has no exact linearisation/);
});

it.each(['d1q4', 'ddf13'])(
  'the residual and loads of %s depend on nothing but their inputs, and change none',
  async (model) => {
    const problem = await problemOf(wing({ mach: 0.5, reynolds: 1e5, turbulence: 'sa' }, { scheme: { model } }));
    const { system, domain, conditions } = problem;
    const [state, other] = [0.01, -0.03].map((turn) =>
      stateOf(problem, (x, y) => ({
        ...conditions.stream,
        p: conditions.stream.p * (1 + turn * Math.tanh(30 * y + x)),
      })),
    );
    const inputs = () =>
      structuredClone([
        state.slice(),
        domain.parameters,
        Object.values(domain.geometry).map((each) => each.slice?.() ?? each),
      ]);
    const outputs = () => {
      const residual = system.engine.f64(state.length);
      system.residual(state, residual);
      return [residual.slice(), system.flow(state).loads];
    };
    const [given, first] = [inputs(), outputs()];
    system.residual(other, system.engine.f64(state.length));
    system.preconditioner().update(other, system.waveRates(other));
    expect(outputs()).toEqual(first);
    expect(inputs()).toEqual(given);

    // The circulation is an input like any other.
    domain.parameters.circulation = system.flow(state).lift;
    expect(outputs()).toEqual(first);
    domain.parameters.circulation += 1;
    expect(relativeGap(outputs()[0], first[0])).toBeGreaterThan(1e-4);
  },
);
