/** The library's arrays are numbered from 1, as in its Fortran original, and it writes on those that it is given. */
declare module 'quadprog' {
  /** Minimises x' D x / 2 - d' x, subject to A' x >= b. */
  export function solveQP(
    D: number[][],
    d: number[],
    A: number[][],
    b: number[],
  ): { solution: number[]; Lagrangian: number[]; message: string };
}
