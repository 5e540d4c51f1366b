import ts from 'typescript';
import { binary, commonKind, ready, unary } from './arithmetic.js';
import { arrayMember, load, pushAddress, read, store } from './arrays.js';
import { at, find, type Scope } from './scope.js';
import {
  callable,
  constant,
  type Fields,
  itemsOf,
  kindOf,
  list,
  NOTHING,
  record,
  truthOf,
  type Value,
  WASM_TYPES,
} from './values.js';
import type { Writer } from './writer.js';

const { SyntaxKind: Kind } = ts;

export const evaluate = (node: ts.Expression, scope: Scope): Value => at(node, () => valueOf(node, scope));

const held = (node: ts.Expression, scope: Scope): Value => scope.code.hold(evaluate(node, scope));

function valueOf(node: ts.Expression, scope: Scope): Value {
  const { code } = scope;
  if (ts.isNumericLiteral(node)) return constant(Number(node.text));
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return constant(node.kind === Kind.TrueKeyword);
  if (node.kind === Kind.ThisKeyword) return find(scope, 'this')!;
  if (ts.isIdentifier(node)) return find(scope, node.text) ?? scope.global(node);
  if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isNonNullExpression(node))
    return evaluate(node.expression, scope);
  if (ts.isVoidExpression(node)) return (code.drop(evaluate(node.expression, scope)), NOTHING);
  if (ts.isArrowFunction(node)) return scope.closure(node, scope);
  if (ts.isArrayLiteralExpression(node)) return list(itemsIn(node.elements, scope));
  if (ts.isObjectLiteralExpression(node))
    return record(Object.fromEntries(node.properties.flatMap((part) => entriesOf(part, scope))));
  if (ts.isPropertyAccessExpression(node)) return member(code, evaluate(node.expression, scope), node.name.text);
  if (ts.isElementAccessExpression(node)) {
    const owner = held(node.expression, scope);
    const index = evaluate(node.argumentExpression, scope);
    if (owner.is === 'array') return read(code, owner, index);
    if (index.is !== 'constant') throw new Error('only a typed array takes an index that varies');
    return member(code, owner, String(index.value));
  }
  if (ts.isCallExpression(node) || ts.isNewExpression(node))
    return call(evaluate(node.expression, scope), itemsIn(node.arguments ?? [], scope));
  if (ts.isConditionalExpression(node)) {
    const [yes, no] = [node.whenTrue, node.whenFalse].map((arm) => () => evaluate(arm, scope));
    return choose(code, condition(node.condition, scope), yes, no);
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return unaryOf(node, scope);
  if (ts.isBinaryExpression(node)) return binaryOf(node, scope);
  throw new Error('this kind of expression is not compiled');
}

const itemsIn = (nodes: readonly ts.Expression[], scope: Scope): Value[] =>
  nodes.flatMap((node) => (ts.isSpreadElement(node) ? itemsOf(evaluate(node.expression, scope)) : held(node, scope)));

function entriesOf(node: ts.ObjectLiteralElementLike, scope: Scope): [string, Value][] {
  if (ts.isShorthandPropertyAssignment(node)) return [[node.name.text, held(node.name, scope)]];
  if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name))
    return [[node.name.text, held(node.initializer, scope)]];
  const spread = ts.isSpreadAssignment(node) ? evaluate(node.expression, scope) : undefined;
  if (spread?.is === 'record' && !spread.other) return [...spread.fields];
  throw new Error('an object is made of plain fields, and of other such objects');
}

export function call(callee: Value, args: Value[]): Value {
  if (callee.is !== 'function') throw new Error('this is not a function');
  return callee.call(args);
}

export function member(code: Writer, owner: Value, name: string): Value {
  if (owner.is === 'record') return owner.fields.get(name) ?? owner.other?.(name) ?? NOTHING;
  if (owner.is === 'list' && name === 'length') return constant(owner.fields.size);
  if (owner.is === 'list' && name === 'map')
    return callable(([each]) => list(itemsOf(owner).map((item, k) => code.hold(call(each, [item, constant(k)])))));
  const found = owner.is === 'array' ? arrayMember(code, owner, name) : owner.is === 'list' && owner.fields.get(name);
  if (!found) throw new Error(`${name} is not compiled`);
  return found;
}

/** Whether an expression is true: known now, or pushed. */
export function condition(node: ts.Expression, scope: Scope): Value {
  if (ts.isParenthesizedExpression(node)) return condition(node.expression, scope);
  const symbol = ts.isBinaryExpression(node) && ts.tokenToString(node.operatorToken.kind);
  if (symbol === '&&' || symbol === '||') {
    const { left, right } = node as ts.BinaryExpression;
    return logical(scope.code, symbol, condition(left, scope), () => condition(right, scope));
  }
  const value = evaluate(node, scope);
  return truthOf(value) === undefined ? scope.code.push(value, 'truth') : constant(truthOf(value));
}

function logical(code: Writer, symbol: string, left: Value, right: () => Value): Value {
  if (kindOf(left) !== 'truth') throw new Error(`outside a condition, ${symbol} is only for truth values`);
  return symbol === '&&'
    ? choose(code, left, right, () => constant(false))
    : choose(code, left, () => constant(true), right);
}

function choose(code: Writer, test: Value, yes: () => Value, no: () => Value): Value {
  if (test.is === 'constant') return test.value ? yes() : no();
  code.push(test);
  const [first, second] = [code.defer(yes), code.defer(no)];
  const kind = commonKind(first.value, second.value);
  code.write(`if (result ${WASM_TYPES[kind]})`);
  code.push(code.resume(first), kind);
  code.write('else');
  code.push(code.resume(second), kind);
  return code.yields(kind, 'end');
}

function unaryOf(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, scope: Scope): Value {
  const { code } = scope;
  const symbol = ts.tokenToString(node.operator)!;
  if (symbol === '!') return binary(code, '===', condition(node.operand, scope), ready(constant(false)));
  if (symbol !== '++' && symbol !== '--') return unary(code, symbol, evaluate(node.operand, scope));
  let before: Value = NOTHING;
  const after = update(node.operand, scope, (old) =>
    binary(code, symbol[0], (before = code.hold(old())), ready(constant(1))),
  );
  return ts.isPrefixUnaryExpression(node) ? after : (code.drop(after), before);
}

function binaryOf({ left, operatorToken, right }: ts.BinaryExpression, scope: Scope): Value {
  const { code } = scope;
  const symbol = ts.tokenToString(operatorToken.kind)!;
  const second = (): Value => evaluate(right, scope);
  const combine = (operator: string, first: Value): Value =>
    operator === '&&' || operator === '||'
      ? logical(code, operator, first, second)
      : binary(code, operator, first, code.defer(second));
  if (symbol === ',') return (code.drop(evaluate(left, scope)), second());
  if (symbol === '=') return update(left, scope, second);
  if (operatorToken.kind >= Kind.FirstCompoundAssignment && operatorToken.kind <= Kind.LastCompoundAssignment)
    return update(left, scope, (old) => combine(symbol.slice(0, -1), old()));
  return combine(symbol, evaluate(left, scope));
}

/** Assigns to a variable, a field, an element, or a list of those. `next` must ask for the old value first, or not at all. */
function update(target: ts.Expression, scope: Scope, next: (old: () => Value) => Value): Value {
  const { code } = scope;
  if (ts.isArrayLiteralExpression(target)) {
    const values = next(() => NOTHING);
    target.elements.forEach((each, k) => code.drop(update(each, scope, () => itemsOf(values)[k])));
    return values;
  }
  if (ts.isElementAccessExpression(target)) {
    const array = held(target.expression, scope);
    if (array.is !== 'array') throw new Error('only a typed array can have an element replaced');
    pushAddress(code, array, evaluate(target.argumentExpression, scope));
    return store(
      code,
      array,
      next(() => (code.write('local.tee $truth local.get $truth'), load(code, array))),
    );
  }
  if (ts.isPropertyAccessExpression(target) && target.expression.kind === Kind.ThisKeyword) {
    // The first assignment to a field, which is the constructor's, makes it.
    const [{ fields }, name] = [find(scope, 'this') as Fields, target.name.text];
    if (!fields.has(name)) return fields.set(name, code.variable(next(() => NOTHING))).get(name)!;
  }
  const variable = evaluate(target, scope);
  code.assign(
    variable,
    next(() => variable),
  );
  return variable;
}
