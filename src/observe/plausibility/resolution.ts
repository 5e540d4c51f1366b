import { type Coefficient, COEFFICIENTS } from '../loads.js';
import { type Check, type Checks, type Facts, isBluff, roughly } from './facts.js';

/** Drag that is negative by less than this is within the error of a good mesh. */
const DRAG_NOISE = 1e-4;
/**
 * Spurious drag matters if it is over this share of the whole, and over `least` + `lifting` CL^2, which is about a
 * tenth of a real section's polar.
 */
const SPURIOUS = { share: 0.1, least: 1e-3, lifting: 5e-4 };
/**
 * An error band is wide if it is over a share of its load, and over the least that matters where the load is near zero.
 */
const WIDE_BAND = { share: { cl: 0.1, cd: 0.2, cm: 0.1 }, least: { cl: 0.01, cd: SPURIOUS.least, cm: 0.01 } };
/** Above this, the first cell centre is outside the viscous sublayer. */
const LARGEST_Y_PLUS = 5;
/** Fewer faces round a body than this cannot follow the pressure on it. */
const FEWEST_FACES = { section: 80, bluff: 32 };

const unusedBoundaryLayerMesh: Check = ({ inviscid, layeredMesh }) =>
  inviscid &&
  layeredMesh &&
  'The mesh is made for a boundary layer, but the flow is inviscid. Give flow.reynolds (--reynolds).';

const unresolvedBoundaryLayer: Check = ({ succeeded, yPlus = 0 }) =>
  succeeded &&
  yPlus > LARGEST_Y_PLUS &&
  `y+ reaches ${roughly(yPlus)}, so the mesh does not resolve the boundary layer and friction is wrong. Make the ` +
    'cells at the wall thinner, to y+ 1.';

const coarseWall: Check = ({ body }) => {
  if (!body) return;
  const [faces, fewest] = [body.outline.length - 1, isBluff(body) ? FEWEST_FACES.bluff : FEWEST_FACES.section];
  return (
    faces < fewest &&
    `The mesh is too coarse for its loads to be trusted: it has ${faces} faces round the body, and needs at least ` +
      `${fewest}. Raise mesh.cells, or refine the mesh at the wall.`
  );
};

function causeOfSpuriousDrag({ body, inviscid, order, cells, mach }: Facts): string {
  if (order === 1) return 'It comes from the first-order scheme. Set scheme.order to 2.';
  if (inviscid && body!.base > 0) {
    return (
      'It is made at the corners of the blunt trailing edge, where only viscosity decides how the flow leaves. ' +
      'Give flow.reynolds, or close the edge.'
    );
  }
  return (
    `The mesh of ${cells} cells is too coarse for this flow${inviscid && mach < 1 ? ', most often at the nose' : ''}. ` +
    'Raise mesh.cells, or refine the mesh.'
  );
}

const negligibleDrag = (cl: number): number => SPURIOUS.least + SPURIOUS.lifting * cl * cl;

const negativeDrag: Check = ({ body, steady, succeeded, cd }) =>
  body &&
  steady &&
  succeeded &&
  cd < -DRAG_NOISE &&
  `The drag is negative (${roughly(cd)}), which no steady flow has: all of it is spurious drag, the error of the ` +
    'mesh. Refine the mesh or move the far field out.';

const spuriousDrag: Check = (facts) => {
  const { body, steady, succeeded, inviscid, peakMach, cl, cd } = facts;
  if (!body || !steady || !succeeded) return;
  const shockFree = inviscid && peakMach < 1;
  const tolerated = Math.max(negligibleDrag(cl), SPURIOUS.share * cd);
  if (cd <= tolerated) return;
  const spurious = shockFree ? cd : Math.min(facts.entropyDrag?.() ?? 0, cd);
  if (!(spurious > tolerated)) return;
  const amount = shockFree
    ? `All of CD ${roughly(cd)} is spurious drag: an inviscid flow with no shock has none.`
    : `About ${roughly(spurious)} of CD ${roughly(cd)} is spurious drag, from entropy that no shock or viscosity made.`;
  return `${amount} ${causeOfSpuriousDrag(facts)}`;
};

export const wideBand: Check<Pick<Facts, Coefficient | 'uncertainty'>> = ({ uncertainty, ...loads }) => {
  if (!uncertainty) return;
  // A drag that is all but zero is as good as it can be, whatever the coarser meshes gave.
  const doubtful = COEFFICIENTS.filter((load) => load !== 'cd' || Math.abs(loads.cd) > negligibleDrag(loads.cl));
  const wide = doubtful
    .filter(
      (load) => uncertainty[load] > Math.max(WIDE_BAND.share[load] * Math.abs(loads[load]), WIDE_BAND.least[load]),
    )
    .map((load) => `${load.toUpperCase()} ${roughly(loads[load])} ± ${roughly(uncertainty[load])}`);
  return (
    wide.length > 0 &&
    `The error band is wide, since the loads still change with the mesh: ${wide.join(', ')}. Raise mesh.cells.`
  );
};

/** Errors of the mesh and the scheme. */
export const RESOLUTION_CHECKS: Checks = {
  'viscous-mesh': unusedBoundaryLayerMesh,
  'y-plus': unresolvedBoundaryLayer,
  'coarse-wall': coarseWall,
  'negative-drag': negativeDrag,
  'spurious-drag': spuriousDrag,
  'wide-band': wideBand,
};
