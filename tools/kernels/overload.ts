import ts from 'typescript';

/**
 * JavaScript has no operator overloading, so this rewrites `a + b` as `$.add(a, b)`, and so on. What cannot be
 * rewritten is guarded, so that it throws when it meets a kernel's data.
 */

const { SyntaxKind: Kind, factory } = ts;

const BINARY = new Map([
  [Kind.PlusToken, 'add'],
  [Kind.MinusToken, 'sub'],
  [Kind.AsteriskToken, 'mul'],
  [Kind.SlashToken, 'div'],
  [Kind.AsteriskAsteriskToken, 'pow'],
  [Kind.LessThanToken, 'lt'],
  [Kind.LessThanEqualsToken, 'le'],
  [Kind.GreaterThanToken, 'gt'],
  [Kind.GreaterThanEqualsToken, 'ge'],
  [Kind.EqualsEqualsEqualsToken, 'eq'],
  [Kind.ExclamationEqualsEqualsToken, 'ne'],
]);
const COMPOUND = new Map([
  [Kind.PlusEqualsToken, 'add'],
  [Kind.MinusEqualsToken, 'sub'],
  [Kind.AsteriskEqualsToken, 'mul'],
  [Kind.SlashEqualsToken, 'div'],
]);
const LOGICAL = new Map([
  [Kind.AmpersandAmpersandToken, 'and'],
  [Kind.BarBarToken, 'or'],
]);
const PREFIX = new Map([
  [Kind.MinusToken, 'neg'],
  [Kind.ExclamationToken, 'not'],
]);

const TESTING_ASSIGNMENTS = [Kind.AmpersandAmpersandEqualsToken, Kind.BarBarEqualsToken];
const LOOSE_COMPARISONS = [Kind.EqualsEqualsToken, Kind.ExclamationEqualsToken];
const TESTING_METHODS = ['filter', 'some', 'every', 'find', 'findIndex', 'findLast', 'findLastIndex'];
const SEARCHING_METHODS = ['includes', 'indexOf', 'lastIndexOf'];

const call = (name: string, ...operands: ts.Expression[]): ts.Expression =>
  factory.createCallExpression(
    factory.createPropertyAccessExpression(factory.createIdentifier('$'), name),
    [],
    operands,
  );

const later = (expression: ts.Expression): ts.Expression =>
  factory.createArrowFunction(undefined, undefined, [], undefined, undefined, expression);

/** Whether an expression assigns to something, outside any function that it defines. */
function assigns(node: ts.Node): boolean {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : (node as ts.PrefixUnaryExpression).operator;
  if (operator >= Kind.FirstAssignment && operator <= Kind.LastAssignment) return true;
  if (operator === Kind.PlusPlusToken || operator === Kind.MinusMinusToken) return true;
  return !ts.isFunctionLike(node) && Boolean(ts.forEachChild(node, assigns));
}

const arm = (expression: ts.Expression): ts.Expression =>
  later(assigns(expression) ? call('assigned', later(expression)) : expression);

function rewriteBinary(node: ts.BinaryExpression): ts.Node {
  const { left, right, operatorToken } = node;
  const [binary, compound, logical] = [BINARY, COMPOUND, LOGICAL].map((names) => names.get(operatorToken.kind));
  if (binary) return call(binary, left, right);
  if (logical) return call(logical, left, arm(right));
  // The target is written out twice. One that assigns, as `a[i++]` does, keeps its own operator, which refuses data.
  if (compound && !assigns(left)) return factory.createAssignment(left, call(compound, left, right));
  if (TESTING_ASSIGNMENTS.includes(operatorToken.kind)) return factory.createComma(call('known', left), node);
  if (LOOSE_COMPARISONS.includes(operatorToken.kind))
    return factory.updateBinaryExpression(node, call('known', left), operatorToken, call('known', right));
  return node;
}

/** Library functions that would take any symbolic value for true, or for unlike everything. */
function guardCall(node: ts.CallExpression): ts.Node {
  const { expression: callee } = node;
  const guarded = (guard: string, target = callee): ts.Node =>
    factory.updateCallExpression(
      node,
      target,
      undefined,
      node.arguments.map((argument) => (ts.isSpreadElement(argument) ? argument : call(guard, argument))),
    );
  if (ts.isIdentifier(callee)) return callee.text === 'Boolean' ? guarded('known') : node;
  if (!ts.isPropertyAccessExpression(callee)) return node;
  const { expression: owner, name } = callee;
  if (TESTING_METHODS.includes(name.text)) return guarded('knownTest');
  if (ts.isIdentifier(owner) && ['Number', 'Object'].includes(owner.text) && name.text.startsWith('is'))
    return guarded('known');
  if (!SEARCHING_METHODS.includes(name.text) || ts.isOptionalChain(callee)) return node;
  return guarded('known', factory.createPropertyAccessExpression(call('knownList', owner), name));
}

function guardStatement(node: ts.Node): ts.Node {
  const known = (condition: ts.Expression): ts.Expression => call('known', condition);
  if (ts.isIfStatement(node))
    return factory.updateIfStatement(node, known(node.expression), node.thenStatement, node.elseStatement);
  if (ts.isWhileStatement(node)) return factory.updateWhileStatement(node, known(node.expression), node.statement);
  if (ts.isDoStatement(node)) return factory.updateDoStatement(node, node.statement, known(node.expression));
  if (ts.isSwitchStatement(node)) return factory.updateSwitchStatement(node, known(node.expression), node.caseBlock);
  if (ts.isCaseClause(node)) return factory.updateCaseClause(node, known(node.expression), node.statements);
  if (ts.isForStatement(node) && node.condition)
    return factory.updateForStatement(node, node.initializer, known(node.condition), node.incrementor, node.statement);
  return node;
}

function rewrite(node: ts.Node): ts.Node {
  if (ts.isBinaryExpression(node)) return rewriteBinary(node);
  if (ts.isCallExpression(node)) return guardCall(node);
  if (ts.isTypeOfExpression(node)) return factory.updateTypeOfExpression(node, call('known', node.expression));
  if (ts.isPrefixUnaryExpression(node) && PREFIX.has(node.operator))
    return call(PREFIX.get(node.operator)!, node.operand);
  if (ts.isConditionalExpression(node)) return call('choose', node.condition, arm(node.whenTrue), arm(node.whenFalse));
  return guardStatement(node);
}

/** A module of JavaScript, with its operators and `Math` taken from the module `operators`. */
export function overload(source: string, operators: string): string {
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => rewrite(ts.visitEachChild(node, visit, context));
    return ts.visitEachChild(file, visit, context);
  };
  const [file] = ts.transform(ts.createSourceFile('module.js', source, ts.ScriptTarget.ESNext), [
    transformer,
  ]).transformed;
  const from = JSON.stringify(operators);
  return `import * as $ from ${from}; import { Math } from ${from};\n${ts.createPrinter().printFile(file)}`;
}
