import ts from 'typescript';
import { condition, evaluate, member } from './expressions.js';
import { at, type Scope, within } from './scope.js';
import { callable, type Fields, itemsOf, NOTHING, record, type Value } from './values.js';

/** Statements, functions and classes. */

/** Gives the names of a pattern their parts of a value. */
function bind(pattern: ts.BindingName, value: Value, scope: Scope, mutable: (name: string) => boolean): void {
  const { code, names } = scope;
  if (ts.isIdentifier(pattern))
    return void names.set(pattern.text, mutable(pattern.text) ? code.variable(value) : code.hold(value));
  pattern.elements.forEach((element, k) => {
    if (ts.isOmittedExpression(element)) return;
    const key = ts.isArrayBindingPattern(pattern) ? String(k) : (element.propertyName ?? element.name).getText();
    bind(element.name, orDefault(member(code, value, key), element, scope), scope, mutable);
  });
}

function orDefault(value: Value, node: ts.BindingElement | ts.ParameterDeclaration, scope: Scope): Value {
  if (node.dotDotDotToken) throw new Error('a rest element is not compiled');
  return value === NOTHING && node.initializer ? evaluate(node.initializer, scope) : value;
}

export function declare({ declarations, flags }: ts.VariableDeclarationList, scope: Scope): void {
  for (const { name, initializer } of declarations) {
    if (!initializer) throw new Error('a variable needs a first value');
    bind(name, evaluate(initializer, scope), scope, () => !(flags & ts.NodeFlags.Const));
  }
}

const execute = (node: ts.Statement, scope: Scope): void => at(node, () => run(node, scope));

function run(node: ts.Statement, scope: Scope): void {
  const { code } = scope;
  if (ts.isExpressionStatement(node)) return code.drop(evaluate(node.expression, scope));
  if (ts.isVariableStatement(node)) return declare(node.declarationList, scope);
  if (ts.isBlock(node)) {
    const inner = within(scope);
    return node.statements.forEach((each) => execute(each, inner));
  }
  if (ts.isIfStatement(node)) return branch(node, scope);
  if (ts.isWhileStatement(node)) return loop(node.expression, node.statement, undefined, scope);
  if (ts.isForStatement(node)) {
    const [inner, { initializer }] = [within(scope), node];
    if (initializer && ts.isVariableDeclarationList(initializer)) declare(initializer, inner);
    else if (initializer) code.drop(evaluate(initializer, inner));
    return loop(node.condition, node.statement, node.incrementor, inner);
  }
  if (ts.isForOfStatement(node)) {
    const [{ name }] = (node.initializer as ts.VariableDeclarationList).declarations;
    return itemsOf(evaluate(node.expression, scope)).forEach((item) => {
      const inner = within(scope, { loop: undefined });
      bind(name, item, inner, () => false);
      execute(node.statement, inner);
    });
  }
  if (ts.isBreakStatement(node) && !node.label && scope.loop) return code.write(`br ${scope.loop.leave}`);
  if (ts.isContinueStatement(node) && !node.label && scope.loop) return code.write(`br ${scope.loop.next}`);
  if (ts.isReturnStatement(node)) return scope.leave!(node.expression ? evaluate(node.expression, scope) : NOTHING);
  // The plain form runs next, and throws.
  if (ts.isThrowStatement(node)) return code.write('unreachable');
  throw new Error('this kind of statement is not compiled');
}

function branch({ expression, thenStatement, elseStatement }: ts.IfStatement, scope: Scope): void {
  const test = condition(expression, scope);
  if (test.is === 'constant') {
    const taken = test.value ? thenStatement : elseStatement;
    return taken && execute(taken, scope);
  }
  scope.code.write('if');
  execute(thenStatement, scope);
  scope.code.write('else');
  if (elseStatement) execute(elseStatement, scope);
  scope.code.write('end');
}

function loop(
  test: ts.Expression | undefined,
  body: ts.Statement,
  step: ts.Expression | undefined,
  scope: Scope,
): void {
  const { code } = scope;
  const [leave, again, next] = [code.label(), code.label(), code.label()];
  code.write(`block ${leave} loop ${again}`);
  if (test) code.push(condition(test, scope));
  code.write(`${test ? `i32.eqz br_if ${leave}` : ''} block ${next}`);
  execute(body, within(scope, { loop: { leave, next } }));
  code.write('end');
  if (step) code.drop(evaluate(step, scope));
  code.write(`br ${again} end end`);
}

const contains = (node: ts.Node, test: (node: ts.Node) => boolean): boolean =>
  test(node) || Boolean(ts.forEachChild(node, (child) => contains(child, test)));

const returns = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || (!ts.isFunctionLike(node) && Boolean(ts.forEachChild(node, returns)));

function isAssigned(name: string, body: ts.Node): boolean {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  return contains(body, (node) => {
    if (!ts.isIdentifier(node) || node.text !== name) return false;
    const { parent } = node;
    if (ts.isBinaryExpression(parent))
      return (
        parent.left === node &&
        parent.operatorToken.kind >= FirstAssignment &&
        parent.operatorToken.kind <= LastAssignment
      );
    return [PlusPlusToken, MinusMinusToken].includes((parent as ts.PostfixUnaryExpression).operator);
  });
}

/** A function that returns only at its end can give anything. One that leaves early gives a number, an array or nothing. */
function runBody(body: ts.ConciseBody, outer: Scope): Value {
  if (!ts.isBlock(body)) return evaluate(body, outer);
  const { code } = outer;
  const last = body.statements.at(-1);
  const early = body.statements.some((each) => (each !== last || !ts.isReturnStatement(each)) && returns(each));
  const end = code.label();
  let result: Value | undefined;
  const leave = (value: Value): void => {
    if (!early) return void (result = value);
    if (!result) result = code.variable(value);
    else if (result !== value) code.assign(result, value);
    code.write(`br ${end}`);
  };
  const scope = within(outer, { leave });
  if (early) code.write(`block ${end}`);
  for (const each of body.statements) execute(each, scope);
  if (early) code.write(`${result === NOTHING ? '' : 'unreachable'} end`);
  return result ?? NOTHING;
}

function enter({ parameters, body }: ts.FunctionLikeDeclaration, args: Value[], outer: Scope): Scope {
  const scope = within(outer);
  parameters.forEach((each, k) =>
    bind(each.name, orDefault(args[k] ?? NOTHING, each, scope), scope, (name) => isAssigned(name, body!)),
  );
  return scope;
}

export const closure = (node: ts.FunctionLikeDeclaration, scope: Scope): Value =>
  callable((args) => runBody(node.body!, enter(node, args, scope)));

export const constructorOf = ({ members, heritageClauses }: ts.ClassDeclaration, outer: Scope): Value =>
  callable((args) => {
    if (heritageClauses) throw new Error('a class may not extend another');
    const scope = within(outer);
    const self: Fields = record({}, (name) => {
      const found = members.find((each) => each.name?.getText() === name);
      if (found && ts.isGetAccessor(found)) return runBody(found.body!, scope);
      return found && ts.isMethodDeclaration(found) ? closure(found, scope) : undefined;
    });
    scope.names.set('this', self);
    const constructor = members.find(ts.isConstructorDeclaration);
    const inner = constructor ? enter(constructor, args, scope) : scope;
    for (const { name, modifiers } of constructor?.parameters ?? [])
      if (modifiers) self.fields.set(name.getText(), inner.names.get(name.getText())!);
    for (const { name, initializer } of members.filter(ts.isPropertyDeclaration))
      if (initializer) self.fields.set(name.getText(), scope.code.variable(evaluate(initializer, scope)));
    if (constructor) runBody(constructor.body!, inner);
    return self;
  });
