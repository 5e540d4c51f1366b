import type ts from 'typescript';
import type { Value } from './values.js';
import type { Writer } from './writer.js';

/** The names in reach of a piece of source, and what it may do besides. */
export interface Scope {
  code: Writer;
  names: Map<string, Value>;
  parent?: Scope;
  /** A name that is declared outside every function. */
  global(name: ts.Identifier): Value;
  closure(node: ts.FunctionLikeDeclaration, scope: Scope): Value;
  /** The labels of the innermost loop. */
  loop?: { leave: string; next: string };
  /** Leaves the function in hand. */
  leave?(result: Value): void;
}

export const within = (parent: Scope, changes: Partial<Scope> = {}): Scope => ({
  ...parent,
  names: new Map(),
  parent,
  ...changes,
});

export const find = (scope: Scope | undefined, name: string): Value | undefined =>
  scope && (scope.names.get(name) ?? find(scope.parent, name));

class Refusal extends Error {}

/** Gives any error in `work` the place of the innermost node that was being compiled. */
export function at<T>(node: ts.Node, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    const file = node.getSourceFile();
    const place = `${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
    throw new Refusal(`${place}: cannot compile \`${node.getText().split('\n')[0]}\`: ${(cause as Error).message}`);
  }
}
