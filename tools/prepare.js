// Lets `npm start` and `npm test` work on a fresh clone: installs what is missing, and builds what is out of date.
// The tools of the tests take longer to install than all the rest, so they come only with `--dev`.
// It is plain JavaScript because it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const run = (command) => execSync(command, { cwd: root, stdio: ['ignore', 2, 2] });
const changed = (path) => (existsSync(join(root, path)) ? statSync(join(root, path)).mtimeMs : 0);

// An installed package comes built, with no sources.
if (existsSync(join(root, 'src'))) {
  const [needed, choice] = process.argv.includes('--dev')
    ? ['vitest', '--include=dev']
    : ['tsx', '--omit=dev --omit=peer'];
  if (!changed(`node_modules/${needed}`)) run(`npm ci ${choice} --ignore-scripts --no-audit --no-fund`);
  const sources = ['src', 'tools'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)),
  );
  const built = changed('dist/cli.js');
  if ([...sources, 'package.json'].some((file) => changed(file) >= built)) run('npm run --silent build');
}
