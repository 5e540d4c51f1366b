import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

const REDRAW_MS = 100;
const LOG_LINE_MS = 5000;
/** `npm start` passes on a Ctrl-C that its child has already had, and that echo is not a second request. */
const ECHO_MS = 1000;
/** Asked at the start, since a terminal that has closed no longer answers. */
const TERMINALS = [0, 1, 2].filter(isatty);
const WRITES_TO_TERMINAL = TERMINALS.some((descriptor) => descriptor > 0);

/** A name from a file could otherwise move the cursor or recolour the terminal. */
// eslint-disable-next-line no-control-regex
export const printable = (text: string): string => text.replace(/[\u0000-\u0008\u000b-\u001f\u007f-\u009f]/g, '\ufffd');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);

/** Columns of text, aligned on the left. */
export function columns(rows: string[][], indent = ''): string {
  const widths = rows.reduce<number[]>((most, row) => row.map((cell, i) => Math.max(cell.length, most[i] ?? 0)), []);
  return rows.map((row) => (indent + row.map((cell, i) => cell.padEnd(widths[i])).join('  ')).trimEnd()).join('\n');
}

/** Standard error: notes that stay, and a status that is one changing line on a terminal and an occasional one in a log. */
export class Messages {
  private lastStatus = -Infinity;
  private statusShown = false;
  private readonly warned = new Set<string>();

  constructor(private readonly quiet = false) {}

  note(text: string): void {
    if (!this.quiet) this.line(text);
  }

  /** Each is shown once: a result repeats those that were raised on the way. */
  warning(text: string): void {
    if (!this.warned.has(text)) this.line(`Warning: ${text}`);
    this.warned.add(text);
  }

  error(text: string): void {
    this.line(`Error: ${text}`);
  }

  status(text: () => string): void {
    const { stderr } = process;
    if (this.quiet || performance.now() - this.lastStatus < (stderr.isTTY ? REDRAW_MS : LOG_LINE_MS)) return;
    this.lastStatus = performance.now();
    if (!stderr.isTTY) return this.line(text());
    stderr.write(`\r${printable(text()).slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    this.statusShown = true;
  }

  clear(): void {
    if (this.statusShown) process.stderr.write('\r\x1b[K');
    this.statusShown = false;
  }

  private line(text: string): void {
    this.clear();
    process.stderr.write(`${printable(text)}\n`);
  }
}

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Node forgets as it starts that `nohup` had SIGHUP ignored. But `nohup` also takes both outputs off the terminal, and
 * a process that writes to none has no reason to stop when one closes.
 */
export function outliveTerminal(): void {
  if (!WRITES_TO_TERMINAL) process.on('SIGHUP', () => {});
  // Node restores the settings of its terminal as it exits, and aborts if that has closed.
  process.on('exit', () => TERMINALS.forEach((descriptor) => isatty(descriptor) || closeSync(descriptor)));
}

/** A signal that Ctrl-C, `kill` or a closed terminal raises. It sets the exit code; a second Ctrl-C exits at once. */
export function interruption(): AbortController {
  const controller = new AbortController();
  let firstAsked = Infinity;
  for (const name of STOP_SIGNALS) {
    if (name === 'SIGHUP' && !WRITES_TO_TERMINAL) continue;
    const exitCode = 128 + constants.signals[name];
    process.on(name, () => {
      if (name === 'SIGINT' && performance.now() - firstAsked > ECHO_MS) process.exit(exitCode);
      firstAsked = Math.min(firstAsked, performance.now());
      process.exitCode = exitCode;
      controller.abort();
    });
  }
  return controller;
}
