import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BUILD_FOLDER } from './host.js';

/** The cases and meshes that are shipped with the package. */

export interface Example {
  /** A case's path under `cases`, less its extension, or the name of a mesh's file. */
  name: string;
  /** From the package's root, with forward slashes. */
  path: string;
}

const ROOT = fileURLToPath(new URL('..', BUILD_FOLDER));

export const shippedBytes = (path: string): Buffer => readFileSync(join(ROOT, path));

function filesIn(folder: string, extension: string): string[] {
  const found = existsSync(join(ROOT, folder))
    ? readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    : [];
  const names = found.filter((name) => name.endsWith(extension)).map((name) => name.replaceAll(sep, '/'));
  return names.sort((a, b) => Number(a.includes('/')) - Number(b.includes('/')) || a.localeCompare(b, 'en'));
}

export const examples = (): Example[] => [
  ...filesIn('cases', '.yaml').map((file) => ({ name: file.replace(/\.yaml$/, ''), path: `cases/${file}` })),
  ...filesIn('meshes', '.msh').map((file) => ({ name: file, path: `meshes/${file}` })),
];

/** The example that a name or a path stands for: `ct5`, `ct5.yaml` or `cases/ct5.yaml`. */
export function exampleNamed(text: string): Example | undefined {
  const given = posix.normalize(text.replaceAll('\\', '/'));
  return examples().find(({ name, path }) => [name, path, `${name}.yaml`].includes(given));
}

/** A mesh comes with the Gmsh script that made it. */
const scriptOf = (path: string): string => path.replace(/\.msh$/, '.geo');

/** The first sentence of the comment at the head of a case, or of a mesh's script. */
export function describeExample({ path }: Example): string {
  const comment = /^(?:(?:#|\/\/).*\r?\n)+/.exec(shippedBytes(scriptOf(path)).toString())?.[0] ?? '';
  const text = comment.replace(/^(#|\/\/) ?/gm, '').replace(/\s+/g, ' ');
  return text.split(/(?<=(?<! al)\.) /)[0].trim();
}

/** An example's file, and the shipped files that it names. */
export function filesOf({ path }: Example): string[] {
  const named = (file: string): string[] =>
    [
      ...shippedBytes(file)
        .toString()
        .replace(/#.*/g, '')
        .matchAll(/[\w./-]+\.(?:csv|dat|msh|geo)\b/g),
    ]
      .map(([name]) => posix.join(posix.dirname(file), name))
      .filter((other) => existsSync(join(ROOT, other)));
  return [...new Set([path, scriptOf(path), ...named(scriptOf(path))])];
}
