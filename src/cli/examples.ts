import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { closest } from 'fastest-levenshtein';
import { InputError } from '../errors.js';
import { describeExample, type Example, exampleNamed, examples, filesOf, shippedBytes } from '../node/examples.js';
import { makeFolder, readInput, writeAtomic, writing } from '../node/files.js';
import { columns, print } from './terminal.js';

interface ExampleFlags {
  all?: boolean;
  out?: string;
  overwrite?: boolean;
}

function find(name: string): Example {
  const example = exampleNamed(name);
  if (example) return example;
  const nearest = closest(
    name,
    examples().map((each) => each.name),
  );
  throw new InputError(
    `there is no example "${name}"`,
    `The nearest is ${nearest}, and kinefoil examples lists them all`,
  );
}

function commandFor({ path }: Example, out: string): string {
  if (path.endsWith('.msh')) return `kinefoil run --mesh ${join(out, path)} --mach 0.5`;
  return `kinefoil ${/^design:/m.test(shippedBytes(path).toString()) ? 'optimise' : 'run'} ${join(out, path)}`;
}

/** Copies keep their places under `cases` and `meshes`, so that the manual's commands find them. */
export function examplesCommand(names: string[], { all, out = '.', overwrite }: ExampleFlags): void {
  if (names.length === 0 && !all) {
    const list = columns(examples().map((example) => [example.name, describeExample(example)]));
    return print(`${list}\nCopy one out with: kinefoil examples NAME`);
  }
  const chosen = all ? examples() : names.map(find);
  const paths = [...new Set(chosen.flatMap(filesOf))];
  const edited = paths.find(
    (path) => existsSync(join(out, path)) && !shippedBytes(path).equals(readInput(join(out, path))),
  );
  if (edited && !overwrite) {
    const fix = 'Use another --out, or add --overwrite to replace it';
    throw new InputError('this file is here already, and differs from the example', fix, { file: join(out, edited) });
  }
  for (const path of paths) {
    writing(out, () => makeFolder(dirname(join(out, path))));
    writeAtomic(join(out, path), [shippedBytes(path)]);
  }
  const copied = all ? `${paths.length} files` : paths.map((path) => join(out, path)).join(', ');
  print(`Wrote ${copied}. Try:\n  ${commandFor(chosen[0], out)}`);
}
