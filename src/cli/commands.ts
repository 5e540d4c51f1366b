import { type Command, InvalidArgumentError, Option } from 'commander';
import { numberFrom } from '../case/parse.js';
import { runCommand } from './run.js';

/** Every command and its flags. Only `run` is loaded up front: the others would lengthen its start. */

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

function number(text: string): number {
  const value = numberFrom(text);
  if (value === undefined) throw new InvalidArgumentError('Give a number.');
  return value;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

/** The case file and the flags that override it. */
function withCaseFlags(command: Command): Command {
  return command
    .argument('[case]', 'a YAML or JSON case file; flags override it, and work without one')
    .option('--airfoil <code|file>', 'a NACA four- or five-digit code, or a coordinate file')
    .option('--mesh <file>', 'a Gmsh, SU2 or Plot3D mesh')
    .option('--mach <number>', 'the free-stream Mach number')
    .option('--alpha <degrees>', 'the angle of attack')
    .option('--reynolds <number>', 'the Reynolds number on the chord; without it the flow is inviscid')
    .option('--set <key=value>', 'any case key, such as mesh.cells=8000; may be repeated', collect);
}

/** The flags of a command that solves on this machine, into one folder. `resume` says what that flag does. */
const withResultFlags = (command: Command, resume: string): Command =>
  command
    .option('--threads <count>', 'the most threads to use (default: the cores, up to 8)', wholeNumber)
    .option('--out <folder>', 'where the results go (default: under results/, named from the case)')
    .option('--json', 'print the result as JSON')
    .option('--resume', resume)
    .option('--overwrite', 'replace another case’s results in the output folder');

/** Those of `run` and `optimise`. */
const withRunFlags = (command: Command): Command =>
  withResultFlags(withCaseFlags(command), 'continue from the checkpoint in the output folder').option(
    '--compare <file>',
    'draw measured Cp or loads over the result; may be repeated',
    collect,
  );

function addCaseCommands(program: Command): void {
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
    .option(
      '--threads <count>',
      'the cores to use (default: all); with Slurm, those of a task (default: 1)',
      wholeNumber,
    )
    .addOption(new Option('--executor <where>', 'where the points run (default: local)').choices(['local', 'slurm']))
    .option('--sbatch <option>', 'an option for sbatch, such as --sbatch=--time=30; may be repeated', collect)
    .option('--compare <file>', 'draw a measured polar over the curves; may be repeated', collect)
    .option('--cold', 'start every point from the free stream, not from its neighbour')
    .option('--resume', 'continue the sweep in the output folder, with the flags that it was started with')
    .option('--overwrite', 'solve every point again, replacing the sweep in the output folder')
    .option('--json', 'print the table as JSON')
    .option('--quiet', 'show no progress or notes')
    .action(async (file, flags) => (await import('./sweep.js')).sweepCommand(file, flags));

  const flutter = withCaseFlags(program.command('flutter'))
    .description('find the speed and frequency at which a section on springs flutters')
    .option('--vary <key=values>', 'trace a boundary, as in flow.mach=0.7:0.9:0.025; may be repeated', collect);
  withResultFlags(flutter, 'continue the search or the boundary in the output folder')
    .option('--quiet', 'show no progress or notes')
    .action(async (file, flags) => (await import('./flutter.js')).flutterCommand(file, flags));

  program
    .command('sweep-worker', { hidden: true })
    .argument('<folder>')
    .argument('[point]', 'counted from 0', Number)
    .option('--threads <count>', 'the threads of each run', wholeNumber)
    .option('--warm')
    .action(async (folder, point, flags) => (await import('./sweep-worker.js')).workerCommand(folder, point, flags));
}

function addOtherCommands(program: Command): void {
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

  program
    .command('view')
    .description('see a run or a sweep in the browser, or with no folder, solve in the browser')
    .argument('[folder]', 'the output of a run or a sweep, finished or in progress')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', portNumber)
    .option('--no-open', 'print the address without opening a browser')
    .addOption(new Option('--export <folder>', 'write the page that solves as a static site').conflicts('port'))
    .action(async (folder, flags) => (await import('./view.js')).viewCommand(folder, flags));

  program
    .command('analyse')
    .alias('analyze')
    .description('dispersion, dissipation and linear stability of a model, and the cells that a tone needs')
    .option('--model <name>', 'any model of the solver or the lab (default: d1q4)')
    .option('--transport <kind>', 'finite-volume (default), lattice or continuous')
    .option('--mach <number>', 'the Mach number of the stream (default: 0)', number)
    .option('--alpha <degrees>', 'the direction of the stream, from the grid’s x axis (default: 0)', number)
    .option('--direction <degrees>', 'the direction of the waves (default: 0)', number)
    .option('--tau <number>', 'the relaxation time in cell crossings, with no added half (default: 0)', number)
    .option('--gamma <number>', 'the ratio of specific heats (default: 1.4)', number)
    .option('--prandtl <number>', 'ddf12 and ddf13: the Prandtl number (default: 0.72)', number)
    .option('--bulk-tau <number>', 'mrt: the relaxation time of compression (default: tau)', number)
    .option('--temperature <number>', 'variance and barotropic: the squared sound speed (default: 1/3)', number)
    .option('--order <1|2>', 'finite volumes: the order of reconstruction (default: 2)', number)
    .option('--kappa <number>', 'finite volumes: MUSCL’s kappa (default: the solver’s)', number)
    .option('--frequency <hertz>', 'a tone to find the cell size for', number)
    .option('--distance <metres>', 'how far the tone must travel (default: one wavelength)', number)
    .option('--sound-speed <m/s>', 'the speed of sound (default: 340)', number)
    .option('--loss <decibels>', 'the error in level to allow over that distance (default: 1)', number)
    .option('--phase <degrees>', 'the error in phase to allow (default: 10)', number)
    .option('--out <folder>', 'write the table as CSV, and plots as SVG')
    .option('--json', 'print the whole analysis as JSON')
    .action(async (flags) => (await import('./analyse.js')).analyseCommand(flags));
}

export function addCommands(program: Command): void {
  addCaseCommands(program);
  addOtherCommands(program);
}
