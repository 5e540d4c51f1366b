import { Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { AbortError, InputError, KinefoilError } from '../errors.js';
import { errorCode } from '../node/files.js';
import { nodeHost } from '../node/host.js';
import { addAnalyseCommand } from './analyse.js';
import { collect, wholeNumber, withCaseFlags } from './case-flags.js';
import { endWithParent, remedyForCap, restart } from './restart.js';
import { runCommand } from './run.js';
import { Messages, outliveTerminal } from './terminal.js';
import { addViewCommand } from './view.js';

// Only `run` is loaded up front: the other commands would lengthen its start.
const program = new Command('kinefoil')
  .description('A two-dimensional kinetic flow solver for airfoils.')
  .version(manifest.version)
  .exitOverride()
  .addHelpText('after', '\nTry:\n  kinefoil run --airfoil naca0012 --mach 0.8 --alpha 1.25');

/** The flags of a command that solves one case into one folder. */
const withRunFlags = (command: Command): Command =>
  withCaseFlags(command)
    .option('--threads <count>', 'the most threads to use (default: the cores, up to 8)', wholeNumber)
    .option('--out <folder>', 'where the results go (default: under results/, named from the case)')
    .option('--json', 'print the result as JSON')
    .option('--resume', 'continue from the checkpoint in the output folder')
    .option('--overwrite', 'replace another case’s results in the output folder')
    .option('--compare <file>', 'draw measured Cp or loads over the result; may be repeated', collect);

withRunFlags(program.command('run'))
  .description('solve one case')
  .option('--error-estimate', 'study three meshes in full: each load’s order of convergence, limit and error band')
  .option('--quiet', 'show no progress or notes')
  .action(runCommand);

withRunFlags(program.command('optimise').alias('optimize'))
  .description('find the shape with the least drag, or with a given Cp, and write optimised.dat')
  .option('--quiet', 'show no progress or notes')
  .action(async (file, flags) => (await import('./optimise.js')).optimiseCommand(file, flags));

withCaseFlags(program.command('mesh'))
  .description('generate or convert a mesh, write it for Gmsh and report its quality')
  .option('-o, --out <file>', 'a .msh file, or a folder for it (default: results)')
  .option('--json', 'print the report as JSON')
  .action(async (file, flags) => (await import('./mesh.js')).meshCommand(file, flags));

withCaseFlags(program.command('sweep'))
  .description('solve a grid of cases, on all cores or on a cluster')
  .option('--vary <key=values>', 'a list a,b,c or a range first:last:step; may be repeated', collect)
  .option('--out <folder>', 'where the results go (default: under results/, named from the case)')
  .option('--threads <count>', 'the cores to use (default: all); with Slurm, those of a task (default: 1)', wholeNumber)
  .addOption(new Option('--executor <where>', 'where the points run (default: local)').choices(['local', 'slurm']))
  .option('--sbatch <option>', 'an option for sbatch, such as --sbatch=--time=30; may be repeated', collect)
  .option('--compare <file>', 'draw a measured polar over the curves; may be repeated', collect)
  .option('--cold', 'start every point from the free stream, not from its neighbour')
  .option('--resume', 'continue the sweep in the output folder, with the flags that it was started with')
  .option('--overwrite', 'solve every point again, replacing the sweep in the output folder')
  .option('--json', 'print the table as JSON')
  .option('--quiet', 'show no progress or notes')
  .action(async (file, flags) => (await import('./sweep.js')).sweepCommand(file, flags));

withCaseFlags(program.command('flutter'))
  .description('find the speed and frequency at which a section on springs flutters')
  .option('--vary <key=values>', 'trace a boundary, as in flow.mach=0.7:0.9:0.025; may be repeated', collect)
  .option('--threads <count>', 'the most threads to use (default: the cores, up to 8)', wholeNumber)
  .option('--out <folder>', 'where the results go (default: under results/, named from the case)')
  .option('--json', 'print the result as JSON')
  .option('--resume', 'continue the search or the boundary in the output folder')
  .option('--overwrite', 'replace another case’s results in the output folder')
  .option('--quiet', 'show no progress or notes')
  .action(async (file, flags) => (await import('./flutter.js')).flutterCommand(file, flags));

program
  .command('sweep-worker', { hidden: true })
  .argument('<folder>')
  .argument('[point]', 'counted from 0', Number)
  .option('--threads <count>', 'the threads of each run', wholeNumber)
  .option('--warm')
  .action(async (folder, point, flags) => (await import('./sweep-worker.js')).workerCommand(folder, point, flags));

program
  .command('validate')
  .description('check the solver against exact solutions and published results')
  .argument('[name...]', 'the checks to run, or the beginnings of their names (default: all)')
  .option('--list', 'list the checks without running them')
  .option('--small', 'use coarse meshes, with limits to suit')
  .option('--data <folder>', 'a folder of measurements, for the checks that need them')
  .option('--page <file>', 'write the results as a Markdown page, with pictures in a folder beside it')
  .option('--threads <count>', 'the most threads to use (default: the cores, up to 8)', wholeNumber)
  .option('--json', 'print the results as JSON')
  .action(async (names, flags) => (await import('./validate.js')).validateCommand(names, flags));

program
  .command('examples')
  .description('list the cases and meshes that come with kinefoil, or copy some out')
  .argument('[name...]', 'those to copy, such as ct5 or naca0012.msh')
  .option('--all', 'copy all of them')
  .option('--out <folder>', 'where the folders cases and meshes are made (default: here)')
  .option('--overwrite', 'replace files that differ from the shipped ones')
  .action(async (names, flags) => (await import('./examples.js')).examplesCommand(names, flags));

addViewCommand(program);
addAnalyseCommand(program);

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

function fallBackOnPlainKernels(): void {
  nodeHost.plainOnly = true;
  program.hook('preAction', (_, command) => {
    if (!['run', 'sweep', 'flutter', 'validate'].includes(command.name())) return;
    new Messages().warning(
      `Under this cap on address space (ulimit -v), Node ${process.versions.node} cannot use WebAssembly, so the solver ` +
        'is many times slower. Use Node 20.15 or later, or raise the cap to 13 GB.',
    );
  });
}

async function main(): Promise<unknown> {
  const remedy = remedyForCap();
  outliveTerminal();
  if (remedy === 'restart') return restart();
  if (remedy === 'plain kernels') fallBackOnPlainKernels();
  endWithParent();
  return program.parseAsync();
}

main().catch((error) => (process.exitCode = exitCodeFor(error)));
