import * as z from 'zod/mini';
import { MAX_LIST_ENTRIES } from '../limits.js';

// Each key carries its own line of the reference page and of the JSON Schema.
export const required = <T extends z.ZodMiniType>(type: T, text: string): T => type.check(z.describe(text));
export const optional = <T extends z.ZodMiniType>(type: T, text: string): z.ZodMiniOptional<T> =>
  required(z.optional(type), text);
export const preset = <T extends z.ZodMiniType>(type: T, value: z.input<T>, text: string): z.ZodMiniPrefault<T> =>
  required(z.prefault(type, value), text);

export const real = z.number();
export const positive = z.number().check(z.positive());
export const nonNegative = z.number().check(z.nonnegative());
export const chordShare = nonNegative.check(z.lte(1));
export const count = z.int().check(z.positive());
export const countUpTo = (most: number): z.ZodMiniInt => count.check(z.lte(most));
export const list = <T extends z.ZodMiniType>(entry: T): z.ZodMiniArray<T> =>
  z.array(entry).check(z.maxLength(MAX_LIST_ENTRIES));
export const point = z.tuple([real, real]);
export const span = z.tuple([real, real]);
