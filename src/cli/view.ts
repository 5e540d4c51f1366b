import { type Command, InvalidArgumentError, Option } from 'commander';

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

export function addViewCommand(program: Command): void {
  program
    .command('view')
    .description('see a run or a sweep in the browser, or with no folder, solve in the browser')
    .argument('[folder]', 'the output of a run or a sweep, finished or in progress')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', portNumber)
    .option('--no-open', 'print the address without opening a browser')
    .addOption(new Option('--export <folder>', 'write the page that solves as a static site').conflicts('port'))
    .action(async (folder, flags) => (await import('./view-action.js')).view(folder, flags));
}
