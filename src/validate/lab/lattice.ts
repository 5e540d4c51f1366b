import { atLeast, atMost, type Check, type Figure, near, ofKind, stated, withinPercent } from '../check.js';
import { ordersOf } from '../convergence.js';
import { levelsOf, measure } from './measure.js';

/** The orders of an experiment's error on half as many nodes, these and twice as many. The finer must be near 2. */
async function orders(name: string, lab: string, nodes: number, parameters: object = {}): Promise<Figure[]> {
  const levels = await levelsOf(lab, 'nodes', [nodes / 2, nodes, 2 * nodes], parameters);
  const [coarser, finer, error] = ordersOf(name, levels);
  return [coarser, near(finer.quantity, finer.value, 2, 0.2), error];
}

/** Ohwada and Asinari's table 3, by nodes: the errors at beta 2 and 4, and after extrapolation. */
const VORTEX_ERRORS = { 32: [2.4026e-2, 5.1574e-2, 5.3276e-3], 64: [5.4618e-3, 1.1127e-2, 2.6499e-4] };

export const latticeChecks: Check[] = [
  {
    name: 'lab-vectorial',
    title: 'Vectorial D1Q2: the Burgers equation and Sod’s tube',
    kind: 'another-code',
    source: 'Graille (2014), tables 3 and 7',
    async run(context) {
      const burgers = async (rate: number, published: number): Promise<Figure> =>
        withinPercent(
          `Burgers error, rate ${rate}`,
          (await measure('vectorial-burgers', { rate })).error,
          published,
          4,
        );
      const sod = async (rates: number[], published: number): Promise<Figure> => {
        const [massRate, momentumRate, energyRate] = rates;
        const { error } = await measure('vectorial-sod', { massRate, momentumRate, energyRate }, context);
        return withinPercent(`Sod density error, rates ${rates.join(', ')}`, error, published, 4);
      };
      return [
        await burgers(2, 2.036e-5),
        await burgers(1.9, 7.977e-5),
        await burgers(1, 1.448e-3),
        await sod([1, 1, 1], 1.651e-2),
        await sod([1.5, 1.5, 1.5], 1.023e-2),
        await sod([1.9, 1.5, 1.4], 1.008e-2),
      ];
    },
  },
  {
    name: 'lab-scalars',
    title: 'Burgers on D1Q5 and D1Q7, and convection-diffusion on D1Q2',
    kind: 'exact',
    source: 'Exact solutions; Zhang, Li and Dong (2022); Dellacherie (2012), equation 45',
    run: async () => [
      ...(await orders('D1Q5', 'viscous-burgers', 40, { model: 'd1q5' })),
      ...(await orders('D1Q7', 'viscous-burgers', 40, { model: 'd1q7' })),
      ...(await orders('D1Q2', 'convection-diffusion', 100)),
      atMost('departure from Du Fort-Frankel', (await measure('convection-diffusion')).duFortFrankelDefect, 1e-14),
    ],
  },
  {
    name: 'lab-d2q5',
    title: 'Linearised Euler and acoustics on D2Q5',
    kind: 'exact',
    source: 'The exact pulse; Otte and Frank (2015); Dhuri et al. (2017), equation E3',
    async run({ small }) {
      const wave = await measure('plane-wave', { model: 'acoustic', transport: 'lattice', points: 4 });
      const nodes = small ? 32 : 64;
      return [
        ...(await orders('gamma 7/5', 'linear-euler-pulse', nodes)),
        ...(await orders('gamma 5/3', 'linear-euler-pulse', nodes, { gamma: 5 / 3 })),
        near('sound speed at four points a wavelength', wave.speed, 0.942809, 1e-6),
        near('its damping', wave.diffusivity, 0, 1e-9),
      ];
    },
  },
  {
    name: 'lab-predictor-corrector',
    title: 'A pulse by the simplified linearised scheme',
    kind: 'exact',
    source: 'The exact pulse; Song et al. (2022), equation 53',
    async run(context) {
      const figures = [];
      for (const velocity of context.small ? [0.3] : [0, 0.3]) {
        const size = context.small ? { nodes: 112, steps: 30 } : {};
        const { error } = await measure('simplified-pulse', { velocity, ...size }, context);
        figures.push(atMost(`relative error, stream of ${velocity}`, error, 0.02));
      }
      return figures;
    },
  },
  {
    name: 'lab-open-edge',
    title: 'A pulse on D2Q9, with open edges and the selective filter',
    kind: 'exact',
    source:
      'The exact pulse; Ricot, Maillard and Bailly (2002), section 5; and the reflection that follows from their ' +
      'equation 29, which is twice or more the 10 % that they estimate from a contour plot',
    async run(context) {
      const size = context.small ? { nodes: 64, halfWidth: 5, steps: 20 } : {};
      const pulse = await measure('open-pulse', { filter: 0.1, ...size }, context);
      return [
        atMost('relative error', pulse.error, 0.02),
        withinPercent(
          'reflection of a plane wave, downstream',
          pulse.planeReflection,
          pulse.predictedPlaneReflection,
          2,
        ),
        stated('reflections of two edges where they cross, over the crest at an edge', pulse.reflection),
      ];
    },
  },
  {
    name: 'lab-cavity-tone',
    title: 'The tone of a laminar cavity, 61 momentum thicknesses long',
    kind: 'another-code',
    source: 'Ricot, Maillard and Bailly (2002), section 6.1',
    async run(context) {
      if (context.small) {
        // Too coarse for the paper's figure: this asks only for the first mode, one vortex in the opening.
        const { strouhal } = await measure('cavity-tone', { mach: 0.15, depthNodes: 24, duration: 9 }, context);
        return [near('Strouhal number', strouhal, 0.5, 0.15)];
      }
      const { strouhal, lengthOverThickness } = await measure('cavity-tone', {}, context);
      return [
        withinPercent('Strouhal number', strouhal, 0.57, 10),
        ofKind(
          'self-consistency',
          withinPercent('length over the measured momentum thickness', lengthOverThickness, 61, 5),
        ),
      ];
    },
  },
  {
    name: 'lab-ghost-mode',
    title: 'The instability of a barotropic equilibrium, and its cure',
    kind: 'self-consistency',
    source: 'Dellar (2002), equations 43 and 48',
    async run(context) {
      const hermite = await measure('ghost-mode', {}, context);
      const cured = await measure('ghost-mode', { ghost: 'stable' });
      const deep = await measure('ghost-mode', { ghost: 'stable', tau: 0.01, gravity: 0.1 });
      return [
        atLeast('growth a step, Hermite', hermite.growthRate, 0.04),
        withinPercent('the same, against the analyser', hermite.growthRate, hermite.predicted, 1),
        atMost('growth a step, cured', cured.growthRate, 1e-3),
        atMost('cured, with gravity and tau 0.01', deep.growthRate, 1e-3),
      ];
    },
  },
  {
    name: 'lab-mach-extrapolation',
    title: 'Artificial compressibility, extrapolated to Mach 0',
    kind: 'another-code',
    source: 'Ohwada and Asinari (2010), table 3',
    async run(context) {
      const figures = [];
      for (const nodes of context.small ? ([32] as const) : ([32, 64] as const)) {
        const errors = await measure('mach-extrapolation', { nodes }, context);
        const [low, high, extrapolated] = VORTEX_ERRORS[nodes];
        figures.push(
          withinPercent(`error at beta 2, ${nodes} nodes`, errors.errorAtBeta2, low, 3),
          withinPercent(`error at beta 4, ${nodes} nodes`, errors.errorAtBeta4, high, 3),
          withinPercent(`extrapolated error, ${nodes} nodes`, errors.errorExtrapolated, extrapolated, 3),
        );
      }
      return figures;
    },
  },
];
