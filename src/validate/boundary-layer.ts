import { averageSince, interpolate } from '../observe/signal.js';
import { COUNT } from '../observe/loads.js';
import { baseline, coarse, type Overrides } from './cases.js';
import { atMost, type Check, type Figure, ofKind, stated, withinPercent } from './check.js';
import { largest, rowsAlongX } from './measures.js';
import { TURBULENT_PLATE } from './sst.js';

const BLASIUS_SHAPE = 2.591;
/** The part of a plate that is clear of both its ends. */
const SPAN = { from: 0.2, to: 0.9 };

const PLATES: Record<string, Overrides> = {
  // Blasius’s layer is incompressible. At Mach 0.2 its heat would add 1 % to the shape factor.
  laminar: { 'flow.mach': 0.1 },
  'Spalart-Allmaras': { ...TURBULENT_PLATE, 'flow.turbulence': 'sa' },
  SST: { ...TURBULENT_PLATE, 'flow.turbulence': 'sst' },
};

const integrals: Check = {
  name: 'boundary-layer',
  title: 'The integral thicknesses of a flat plate’s layer',
  kind: 'exact',
  source: `Blasius’s shape factor, and von Kármán’s integral, by which the momentum thickness gains half the integral of Cf, from x = ${SPAN.from} to ${SPAN.to}`,
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const [label, settings] of Object.entries(PLATES)) {
      const { boundaryLayer } = await baseline('flat-plate', context, settings, coarse(context, 2000));
      const along = rowsAlongX(boundaryLayer!, (row) => boundaryLayer!.x[row] <= SPAN.to);
      const { x, cf, momentumThickness, shapeFactor } = along;
      const gain = momentumThickness.at(-1)! - interpolate(x, momentumThickness, SPAN.from);
      const friction = (x.at(-1)! - SPAN.from) * averageSince(x, SPAN.from, (row) => cf[row] / 2);
      figures.push(withinPercent(`${label}: gain in momentum thickness`, gain, friction, small ? 6 : 2));
      if (label !== 'laminar') continue;
      const errors = shapeFactor.flatMap((shape, row) =>
        x[row] > SPAN.from ? [Math.abs(shape / BLASIUS_SHAPE - 1)] : [],
      );
      figures.push(atMost('laminar: largest error of the shape factor, %', 100 * largest(errors), small ? 3 : 1));
    }
    return figures;
  },
};

const dragParts: Check = {
  name: 'drag-parts',
  title: 'The wave, viscous and spurious drag of the NACA 0012',
  kind: 'exact',
  source:
    'a flow with no shock has no wave drag, and an inviscid one no viscous drag. The spurious part is what the other ' +
    'two leave of the drag on the surface, so it shows how well they add up to that',
  async run(context) {
    const { small } = context;
    const figures: Figure[] = [];
    for (const [label, name, none] of [
      ['inviscid, Mach 0.8', 'naca0012-transonic', 'viscous'],
      ['turbulent, Mach 0.15', 'naca0012-turbulent', 'wave'],
      ...(small ? [] : ([['turbulent, Mach 0.775', 'naca0012-turbulent-shock', undefined]] as const)),
    ] as const) {
      const { cd, drag } = (await baseline(name, context, coarse(context, 3000))).result;
      if (none) figures.push(atMost(`${label}: ${none} drag, counts`, drag![none] / COUNT, 0));
      figures.push(
        ofKind(
          'self-consistency',
          withinPercent(`${label}: wave and viscous drag`, drag!.wave + drag!.viscous, cd, small ? 40 : 5),
        ),
        stated(`${label}: spurious drag, counts`, drag!.spurious / COUNT),
      );
    }
    return figures;
  },
};

export const boundaryLayerChecks = [integrals, dragParts];
