import { type Node, pure } from './graph.js';
import { lanesOf } from './values.js';

/**
 * The partial derivatives of each instruction. Lane by lane a partial is a mere factor, and so is its own transpose:
 * tangents and adjoints are both made from this one table, and agree to round-off.
 */

/** Multiplies a change by one partial derivative. */
export type Partial = (change: Node) => Node;

export const op = (instruction: string, ...operands: Node[]): Node => pure(instruction, 'v128', ...operands);

const same: Partial = (change) => change;
const negated: Partial = (change) => op('f64x2.neg', change);
const times =
  (factor: Node): Partial =>
  (change) =>
    op('f64x2.mul', change, factor);
const selected = (mask: Node): Partial[] => [
  (change) => op('v128.and', change, mask),
  (change) => op('v128.andnot', change, mask),
];

/** From an instruction's operands and its value, a partial for each operand. */
const RULES: Record<string, (operands: Node[], value: Node) => Partial[]> = {
  'f64x2.add': () => [same, same],
  'f64x2.sub': () => [same, negated],
  'f64x2.neg': () => [negated],
  'f64x2.mul': ([a, b]) => [times(b), times(a)],
  'f64x2.div': ([, b], quotient) => {
    const inverse = op('f64x2.div', lanesOf(1), b);
    return [times(inverse), times(op('f64x2.neg', op('f64x2.mul', quotient, inverse)))];
  },
  // At zero this is the length of a vector that vanishes, whose slope is taken as the mean of those on each side.
  'f64x2.sqrt': (_, root) => [
    times(op('v128.and', op('f64x2.div', lanesOf(0.5), root), op('f64x2.gt', root, lanesOf(0)))),
  ],
  'f64x2.abs': ([a], size) => [(change) => op('v128.xor', change, op('v128.xor', a, size))],
  'f64x2.pmin': ([a, b]) => selected(op('f64x2.lt', b, a)).reverse(),
  'f64x2.pmax': ([a, b]) => selected(op('f64x2.lt', a, b)).reverse(),
  'v128.bitselect': ([, , mask]) => selected(mask),
};

/** Whether an instruction's value is one of its operands, so that the others may be anything, numbers or not. */
export const selects = ({ instruction }: Node): boolean => /pmin|pmax|bitselect/.test(instruction);

/** Whether an instruction's partials are computed from its operands, and so are no numbers if those are not. */
export const scales = ({ instruction }: Node): boolean => /mul|div|sqrt/.test(instruction);

/** Comparisons, and the steps by which exp and log find an exponent. */
export const isStepwise = ({ instruction }: Node): boolean =>
  /\.(lt|le|gt|ge|eq|ne|nearest|shl|shr_u)$/.test(instruction);

export function partialsOf(instruction: string, operands: Node[], value: Node): Partial[] {
  if (!RULES[instruction]) throw new TypeError(`${instruction} has no derivative`);
  return RULES[instruction](operands, value);
}
