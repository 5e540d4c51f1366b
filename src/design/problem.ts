import { refuse } from '../case/refuse.js';
import type { Case } from '../case/schema.js';
import { InputError } from '../errors.js';
import { coordinateFile, ShapeVariables } from '../geometry/shape-variables.js';
import { withCells } from '../setup/default-cells.js';
import { layoutOf } from '../setup/layout.js';
import type { ReadFile } from '../setup/read-file.js';
import { readTarget, type TargetPressure } from './target.js';

export type Design = NonNullable<Case['design']>;

/** One of the conditions at which a shape is judged. Its case has `flow.cl` if the lift is held. */
export interface Condition {
  spec: Case;
  /** Those of all conditions add up to 1. */
  weight: number;
}

/** What a case asks of a design. */
export interface DesignProblem {
  design: Design;
  shape: ShapeVariables;
  conditions: Condition[];
  target?: TargetPressure;
  notes: string[];
  warnings: string[];
}

/** The name under which the mesher and the user get a shape. */
const SHAPE_FILE = 'optimised.dat';

/** Whether what surrounds a section is the same above it and below. */
export const isMirrored = ({ ground, tunnel }: Case): boolean => !ground && !tunnel?.offset;

function conditionsOf({ design, ...spec }: Case): Condition[] {
  const points = design!.points ?? [{ weight: 1 }];
  const total = points.reduce((sum, { weight }) => sum + weight, 0);
  return points.map(({ weight, height, ...own }) => {
    // An angle of a point's own frees its lift, unless it holds that too.
    const flow = { ...spec.flow, ...(own.alpha !== undefined && { cl: undefined }), ...own };
    const output = { ...spec.output, derivatives: undefined };
    return {
      spec: { ...spec, flow, ground: height ? { ...spec.ground, height } : spec.ground, output },
      weight: weight / total,
    };
  });
}

/** `spec` has a `design`. */
export async function designProblemOf(spec: Case, readFile: ReadFile): Promise<DesignProblem> {
  const design = spec.design!;
  const { elements, notes, warnings } = await layoutOf(spec, readFile);
  if (elements.length > 1)
    refuse('airfoil', `the file holds ${elements.length} bodies, and a design has one`, 'Give one outline');
  const [{ section }] = elements;
  const conditions = conditionsOf(await withCells(spec, readFile));
  const level = conditions.every(({ spec: own }) => isMirrored(own) && (own.flow.cl ?? own.flow.alpha) === 0);
  const symmetric = design.symmetric ?? (section.symmetric && level && design.minimise === 'cd');
  if (symmetric && !section.symmetric)
    refuse('design.symmetric', `${section.name} is not symmetric`, 'Remove it, or start from a symmetric section');
  const target =
    design.target === undefined ? undefined : readTarget(readFile(design.target), design.target, spec.flow);
  const shape = new ShapeVariables(section, design.variables, symmetric);
  const choice = `The shape has ${shape.count} variables${symmetric ? ', and stays symmetric' : ''}.`;
  return { design, shape, conditions, target, warnings, notes: [...notes, ...(target?.notes ?? []), choice] };
}

export function shapeFile(shape: ShapeVariables, variables: number[]): string {
  if (variables.length !== shape.count || !variables.every(Number.isFinite))
    throw new InputError(`the shape has ${shape.count} variables`, 'Give a finite number for each', {
      key: 'variables',
    });
  return coordinateFile(`${shape.section.name}, optimised`, shape.outline(variables));
}

/** A case about a changed shape, which reaches the mesher as its coordinate file would. */
export function reshaped(spec: Case, shape: ShapeVariables, variables: number[]): { spec: Case; readFile: ReadFile } {
  const bytes = new TextEncoder().encode(shapeFile(shape, variables));
  return { spec: { ...spec, airfoil: SHAPE_FILE, mesh: { ...spec.mesh, smooth: undefined } }, readFile: () => bytes };
}
