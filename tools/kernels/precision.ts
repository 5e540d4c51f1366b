/** The numbers that a kernel computes with, as many as fill a register. */
export interface Precision {
  lanes: number;
  /** WebAssembly's names for a register of them, and for their bits. */
  reals: string;
  bits: string;
  mantissaBits: number;
  exponentBias: number;
  /** The terms of their series that bring exp and log to round-off. */
  terms: { exp: number; log: number };
}

export const DOUBLE: Precision = {
  lanes: 2,
  reals: 'f64x2',
  bits: 'i64x2',
  mantissaBits: 52,
  exponentBias: 1023,
  terms: { exp: 14, log: 11 },
};

export const SINGLE: Precision = {
  lanes: 4,
  reals: 'f32x4',
  bits: 'i32x4',
  mantissaBits: 23,
  exponentBias: 127,
  terms: { exp: 8, log: 5 },
};

/** That of the kernel that is being recorded. */
export let precision = DOUBLE;

export function inPrecision<T>(own: Precision, run: () => T): T {
  precision = own;
  try {
    return run();
  } finally {
    precision = DOUBLE;
  }
}
