import ts from 'typescript';
import type { Input, Loop, Output } from '../../src/node/loops.js';
import { math, number } from './arithmetic.js';
import { allocate, engine } from './arrays.js';
import { call } from './expressions.js';
import { at, type Scope, within } from './scope.js';
import { closure, constructorOf, declare } from './statements.js';
import {
  callable,
  constant,
  type Element,
  ELEMENTS,
  itemsOf,
  kindOf,
  type Local,
  NOTHING,
  record,
  type Value,
  WASM_TYPES,
} from './values.js';
import { Writer } from './writer.js';

/** Turns each function that is marked `@compiled` into the text of a WebAssembly function. */

export interface Translation {
  file: string;
  loop: Loop;
  text: string;
  /** The declarations of the functions of `Math` that it calls. */
  imports: string[];
}

/** Only the project's own modules are read, and only for the declarations of names and the types of arguments. */
function programOf(files: string[]): ts.Program {
  const options: ts.CompilerOptions = {
    strict: true,
    types: [],
    lib: ['lib.es5.d.ts'],
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const host = ts.createCompilerHost(options, true);
  host.resolveModuleNameLiterals = (names, from) =>
    names.map(({ text }) =>
      text.startsWith('.') ? ts.resolveModuleName(text, from, options, host) : { resolvedModule: undefined },
    );
  return ts.createProgram(files, options, host);
}

/** The scope outside every function. It adds each file that it reads from to `used`. */
function outermost(code: Writer, checker: ts.TypeChecker, used: Set<string>): Scope {
  const builtIn = {
    Math: math(code),
    Number: number(code),
    Infinity: constant(Infinity),
    NaN: constant(NaN),
    undefined: NOTHING,
  };
  const names = new Map<string, Value>(Object.entries(builtIn));
  for (const element of Object.keys(ELEMENTS) as Element[])
    names.set(
      element,
      callable(([content]) => allocate(code, element, content)),
    );
  const global = (name: ts.Identifier): Value => {
    const symbol = checker.resolveName(name.text, name, ts.SymbolFlags.Value, false);
    const node = (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
    if (!node || node.getSourceFile().isDeclarationFile) throw new Error('this is not the project’s own');
    used.add(node.getSourceFile().fileName);
    if (ts.isFunctionDeclaration(node) && ts.isSourceFile(node.parent)) return closure(node, scope);
    if (ts.isClassDeclaration(node)) return constructorOf(node, scope);
    const declarations = ts.findAncestor(node, ts.isVariableDeclarationList);
    if (!declarations || !(declarations.flags & ts.NodeFlags.Const) || !ts.isSourceFile(declarations.parent.parent))
      throw new Error('only the constants, functions and classes of a module are in reach');
    const own = within(scope);
    const { text } = code.defer(() => (declare(declarations, own), NOTHING));
    if (text.trim()) throw new Error('a constant of a module must be known to the build');
    return own.names.get((node as ts.VariableDeclaration).name.getText())!;
  };
  const scope: Scope = { code, names, global, closure };
  return scope;
}

/** The parts of the arguments that a function turns out to use. */
class Arguments {
  readonly inputs: Input[] = [];
  readonly parameters: Local[] = [];
  enginePath?: string[];

  constructor(
    private readonly code: Writer,
    private readonly checker: ts.TypeChecker,
  ) {}

  at(path: string[], type: ts.Type): Value {
    const name = type.getSymbol()?.name ?? this.checker.typeToString(type);
    if (name === 'Engine') return ((this.enginePath = path), engine(this.code));
    if (name === 'number' || name === 'boolean') {
      this.inputs.push({ path, type: name });
      return this.parameter(name === 'number' ? 'real' : 'truth');
    }
    if (name in ELEMENTS) {
      const element = name as Element;
      this.inputs.push({ path, type: element });
      return {
        is: 'array',
        element,
        owner: 'caller',
        address: this.parameter('whole'),
        length: this.parameter('whole'),
      };
    }
    if (type.isUnion() || name === 'Array') throw new Error(`an argument cannot be ${this.checker.typeToString(type)}`);
    const parts = record({}, (key) => {
      const property = type.getProperty(key);
      if (!property) throw new Error(`an argument of type ${name} has no ${key}`);
      return parts.fields.set(key, this.at([...path, key], this.checker.getTypeOfSymbol(property))).get(key);
    });
    return parts;
  }

  private parameter(kind: Local['kind']): Local {
    this.parameters.push({ is: 'local', kind, name: `$given${this.parameters.length}`, mutable: false });
    return this.parameters.at(-1)!;
  }
}

/** Adds every number of a result to `results`, and says how they are put together again. */
function giveBack(code: Writer, value: Value, results: Local[]): Output {
  if (value.is === 'list') return itemsOf(value).map((item) => giveBack(code, item, results));
  if (value.is === 'record' && !value.other)
    return {
      fields: Object.fromEntries([...value.fields].map(([name, part]) => [name, giveBack(code, part, results)])),
    };
  if (value.is === 'array') {
    if (value.owner === 'caller') throw new Error('a compiled function may not return an array that it was given');
    for (const part of [value.address, value.length]) giveBack(code, part, results);
    return { array: value.element, inEngine: value.owner === 'engine' };
  }
  const isTruth = kindOf(value) === 'truth';
  code.push(value, isTruth ? 'truth' : 'real');
  results.push(code.local(code.yields('real', isTruth ? 'f64.convert_i32_u' : '')));
  return isTruth ? 'boolean' : 'number';
}

function translate(
  node: ts.FunctionDeclaration,
  checker: ts.TypeChecker,
  used: Set<string>,
  reals = new Set<string>(),
): Translation {
  const [code, known, results] = [new Writer(reals), reals.size, [] as Local[]];
  const given = new Arguments(code, checker);
  const args = node.parameters.map((each, k) => given.at([String(k)], checker.getTypeAtLocation(each)));
  const output = giveBack(code, call(closure(node, outermost(code, checker, used)), args), results);
  if (reals.size > known) return translate(node, checker, used, reals);

  const declared = (word: string, locals: Local[]): string =>
    locals.map(({ name, kind }) => `(${word} ${name} ${WASM_TYPES[kind]})`).join(' ');
  const imports = [...code.imports].map(
    ([name, count]) =>
      `(import "Math" "${name.split('.')[0]}" (func $${name} (param${' f64'.repeat(count)}) (result f64)))`,
  );
  // The results go at the top of the heap. V8 would have to compile a wrapper for a function that returned several.
  const top = '(i32.wrap_i64 (global.get $top))';
  const text = `(func (export "${node.name!.text}") (param $free i64) ${declared('param', given.parameters)} (result i32)
(local $whole i64) (local $real f64) (local $truth i32) ${declared('local', code.locals)}
(global.set $top (local.get $free))
${code.text}
${results.map(({ name }, k) => `(f64.store offset=${8 * k} ${top} (local.get ${name}))`).join(' ')} ${top})`;
  const loop = { name: node.name!.text, inputs: given.inputs, engine: given.enginePath, output };
  return { file: node.getSourceFile().fileName, loop, text, imports };
}

/** Also lists the files whose code went into them. */
export function translateAll(files: string[]): { translations: Translation[]; used: string[] } {
  const [program, used] = [programOf(files), new Set(files)];
  const translations = files
    .flatMap((file) => program.getSourceFile(file)!.statements.filter(ts.isFunctionDeclaration))
    .filter((node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'compiled'))
    .map((node) => at(node, () => translate(node, program.getTypeChecker(), used)));
  return { translations, used: [...used] };
}
