import { type Kind, kindOf, type Local, type Pushed, type Value, WASM_TYPES } from './values.js';

/** Ends the compiled form if the top of the stack is true. The plain form then runs, and does as JavaScript would. */
export const GIVE_UP_IF = 'if unreachable end';

const CONVERSIONS: Record<string, string> = {
  'whole real': 'f64.convert_i64_s',
  'whole truth': 'i64.const 0 i64.ne',
  'real whole': `local.tee $real i64.trunc_f64_s local.tee $whole local.get $whole f64.convert_i64_s local.get $real f64.ne ${GIVE_UP_IF}`,
  'real truth': 'f64.abs f64.const 0 f64.gt',
};

/** A value with the instructions that find it, not yet written. */
export interface Deferred {
  text: string;
  value: Value;
}

/** Writes the text of one WebAssembly function. */
export class Writer {
  readonly locals: Local[] = [];
  /** The functions of `Math` that are left to JavaScript, with the number of their arguments. */
  readonly imports = new Map<string, number>();
  text = '';
  private labels = 0;

  /** `reals` names the variables that began whole and were given a real. While it grows, the text must be written again. */
  constructor(private readonly reals: Set<string>) {}

  write(text: string): void {
    this.text += `${text}\n`;
  }

  /** Writes instructions that leave a number on the stack. */
  yields(kind: Kind, text: string): Pushed {
    this.write(text);
    return { is: 'pushed', kind };
  }

  defer(evaluate: () => Value): Deferred {
    const before = this.text;
    this.text = '';
    const value = evaluate();
    const { text } = this;
    this.text = before;
    return { text, value };
  }

  resume({ text, value }: Deferred): Value {
    this.write(text);
    return value;
  }

  label(): string {
    return `$label${this.labels++}`;
  }

  push(value: Value, kind = kindOf(value)): Pushed {
    const own = kindOf(value);
    if (value.is === 'local') this.write(`local.get ${value.name}`);
    if (value.is === 'constant') this.write(`${WASM_TYPES[own]}.const ${literal(Number(value.value))}`);
    if (own !== kind && own === 'truth') throw new Error('a truth value is not a number');
    return this.yields(kind, CONVERSIONS[`${own} ${kind}`] ?? '');
  }

  drop(value: Value): void {
    if (value.is === 'pushed') this.write('drop');
  }

  /** A new local that holds a number. */
  local(value: Value, mutable = false): Local {
    const name = `$${this.locals.length}`;
    const local: Local = { is: 'local', kind: this.reals.has(name) ? 'real' : kindOf(value), name, mutable };
    this.locals.push(local);
    this.set(local, value);
    return local;
  }

  /** The value as it now is, in a form that can be used later, and often. */
  hold(value: Value): Value {
    if (value.is === 'pushed' || (value.is === 'local' && value.mutable)) return this.local(value);
    if (value.is !== 'array' || !value.address.mutable) return value;
    return { ...value, address: this.local(value.address), length: this.local(value.length) };
  }

  /** A variable that starts with this value. A record or a function cannot be replaced, so it stands for itself. */
  variable(value: Value): Value {
    if (value.is === 'array')
      return { ...value, address: this.local(value.address, true), length: this.local(value.length, true) };
    const isNumber =
      value.is === 'pushed' || value.is === 'local' || (value.is === 'constant' && value.value !== undefined);
    return isNumber ? this.local(value, true) : value;
  }

  assign(variable: Value, value: Value): void {
    if (variable.is === 'local' && variable.mutable) return this.set(variable, value);
    if (variable.is !== 'array' || !variable.address.mutable)
      throw new Error('only a number or an array can be replaced, in a variable or a field of a class');
    if (value.is !== 'array' || value.element !== variable.element || value.owner !== variable.owner)
      throw new Error('an array can be replaced only by one of the same type and origin');
    this.set(variable.address, value.address);
    this.set(variable.length, value.length);
  }

  private set({ name, kind }: Local, value: Value): void {
    if (kind === 'whole' && kindOf(value) === 'real') this.reals.add(name);
    if (kind === 'truth' && kindOf(value) !== 'truth') throw new Error('a number is not a truth value');
    this.push(value, kind);
    this.write(`local.set ${name}`);
  }
}

const literal = (value: number): string =>
  Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
