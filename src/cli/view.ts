import { spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../errors.js';
import { writing } from '../node/files.js';
import { BUILD_FOLDER } from '../node/host.js';
import { holdsSweep } from '../sweep/plan.js';
import { reporterOf } from '../sweep/publish.js';
import { serve } from '../viewer/server.js';

interface ViewFlags {
  port?: number;
  open: boolean;
  export?: string;
}

const site = fileURLToPath(new URL('site', BUILD_FOLDER));

function checkFolder(file: string): void {
  if (!existsSync(file)) {
    const fix = 'Name the output folder of a run or a sweep, or none to solve in the page';
    throw new InputError('there is no such folder', fix, { file });
  }
  if (!statSync(file).isDirectory())
    throw new InputError('this is a file', 'Name the output folder of a run or a sweep', { file });
}

function exportSite(folder: string): void {
  writing(folder, () => {
    const ours = existsSync(join(folder, 'solve.js')) && existsSync(join(folder, 'kernels'));
    const clash = readdirSync(site).find((name) => existsSync(join(folder, name)));
    if (clash && !ours) {
      throw new InputError('the export would replace this file', 'Choose an empty folder', {
        file: join(folder, clash),
      });
    }
    cpSync(site, folder, { recursive: true });
  });
  console.log(`Wrote the site to ${folder}. Any static web server can host it.`);
}

/** The address has been printed, so a machine with no browser needs no complaint. */
function openBrowser(url: string): void {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return;
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

export async function viewCommand(folder: string | undefined, flags: ViewFlags): Promise<void> {
  if (flags.export !== undefined) {
    if (folder === undefined) return exportSite(flags.export);
    const fix = 'Leave the folder out; to publish a run, use its report.html';
    throw new InputError('the exported site solves, and holds no run', fix, { key: '--export' });
  }
  if (folder !== undefined) checkFolder(folder);
  const sweep = folder !== undefined && holdsSweep(folder) ? reporterOf(folder) : undefined;
  const { url, close } = await serve({ site, folder, sweep, port: flags.port ?? 0 });
  console.log(url);
  console.error(
    `${folder === undefined ? 'Open this address to solve' : `Showing ${folder}`}. Ctrl-C stops the viewer.`,
  );
  process.once('SIGINT', close).once('SIGTERM', close);
  if (flags.open) openBrowser(url);
}
