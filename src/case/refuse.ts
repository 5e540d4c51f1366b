import { InputError } from '../errors.js';

export function refuse(key: string, problem: string, fix: string): never {
  throw new InputError(problem, fix, { key });
}

/** Refuses the first of `keys` that a section gives. */
export function refuseAny<T extends object>(
  name: string,
  section: T,
  keys: (keyof T & string)[],
  why: string,
  or: string,
): void {
  const given = keys.find((key) => section[key] !== undefined);
  if (given) refuse(`${name}.${given}`, why, `Remove it, or ${or}`);
}
