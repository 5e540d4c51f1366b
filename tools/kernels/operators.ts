/** What `$` and `Math` mean in a module that overload.ts has rewritten. */
export { add, and, choose, div, eq, ge, gt, le, lt, mul, ne, neg, not, or, sub } from './arithmetic.js';
export { assigned, known, knownList, knownTest } from './arithmetic.js';
export { Math, pow } from './math.js';
