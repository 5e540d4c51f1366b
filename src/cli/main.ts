import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { AbortError, InputError, KinefoilError } from '../errors.js';
import { errorCode } from '../node/files.js';
import { addCommands } from './commands.js';
import { endWithParent, restart, restartHelps } from './restart.js';
import { Messages, outliveTerminal } from './terminal.js';

const program = new Command('kinefoil')
  .description('A two-dimensional kinetic flow solver for airfoils.')
  .version(manifest.version)
  .exitOverride()
  .addHelpText('after', '\nTry:\n  kinefoil run --airfoil naca0012 --mach 0.8 --alpha 1.25');
addCommands(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof KinefoilError)) {
    new Messages().error(`a fault in kinefoil itself. Please report it.\n${(error as Error)?.stack ?? error}`);
    return 1;
  }
  new Messages().error(error.message);
  if (error instanceof AbortError) return Number(process.exitCode ?? 1);
  return error instanceof InputError ? 2 : 1;
}

// A reader that leaves early, as `head` does, must not cost the run its files.
process.stderr.on('error', () => {});
process.stdout.on('error', (error) => {
  if (errorCode(error) === 'EPIPE') return;
  new Messages().error(`standard output cannot be written: ${error.message}.`);
  process.exitCode = 1;
});

async function main(): Promise<unknown> {
  outliveTerminal();
  if (restartHelps()) return restart();
  endWithParent();
  return program.parseAsync();
}

main().catch((error) => (process.exitCode = exitCodeFor(error)));
