import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError } from '../errors.js';
import { type Listing, RUN_PATH } from './folder/listing.js';

export interface ServeOptions {
  /** The folder of the built pages. */
  site: string;
  /** The output of a run. Without it, the page that solves is served. */
  folder?: string;
  /** If the folder holds a sweep: its report as it now stands, which is then the first page. */
  sweep?(): string;
  /** 0 takes any free port. */
  port: number;
}

const LOOPBACK = '127.0.0.1';

/** Any other name in the Host header is a web page that has pointed its own domain here. Tunnels change the port. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

const HEADERS = {
  // The first two isolate the page, which lets its workers share memory.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** A folder may have come from anyone, so no page in it runs scripts. */
const INERT =
  "sandbox allow-downloads allow-same-origin; default-src 'none'; style-src 'unsafe-inline'; img-src data: 'self'";

/** The real path of a plain file inside `root`, once links are followed. Hidden files count as outside. */
async function fileWithin(root: string, name: string): Promise<string | undefined> {
  try {
    const [base, file] = await Promise.all([realpath(root), realpath(join(root, name))]);
    const path = relative(base, file);
    const inside = join(base, path) === file && path.split(sep).every((part) => !part.startsWith('.'));
    return inside && (await stat(file)).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}

async function list(folder: string): Promise<Listing> {
  const listing: Listing = {};
  const present = await readdir(folder).catch((): string[] => []);
  for (const name of present.filter((entry) => /^(result|progress|history|surface|flow|report)\.\w+$/.test(entry))) {
    const file = await fileWithin(folder, name);
    const stats = file && (await stat(file).catch(() => undefined));
    if (stats) listing[name] = stats.mtimeMs;
  }
  return listing;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${reason}\n`);
}

async function send(response: ServerResponse, root: string, name: string): Promise<void> {
  const file = await fileWithin(root, name);
  if (!file) return refuse(response, 404, 'Not found');
  response.setHeader('Content-Type', TYPES[extname(file)] ?? 'text/plain; charset=utf-8');
  await pipeline(createReadStream(file), response);
}

function decodedPath(url = '/'): string | undefined {
  try {
    return decodeURIComponent(url.split('?')[0]);
  } catch {
    return undefined;
  }
}

async function answer(request: IncomingMessage, response: ServerResponse, options: ServeOptions): Promise<void> {
  const { site, folder, sweep } = options;
  for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
  if (!LOCAL_HOST.test(request.headers.host ?? '')) return refuse(response, 403, 'Use the address that was printed');
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'The viewer only reads');
  const path = decodedPath(request.url);
  if (path === undefined) return refuse(response, 400, 'The address is malformed');
  if (path === '/' && sweep) return void response.writeHead(302, { Location: `${RUN_PATH}report.html` }).end();
  if (path === '/') return send(response, site, folder === undefined ? 'index.html' : 'follow.html');
  if (folder === undefined || !path.startsWith(RUN_PATH)) return send(response, site, path);

  response.setHeader('Content-Security-Policy', INERT);
  // A sandboxed page cannot be opened under an opener policy, and needs none.
  response.removeHeader('Cross-Origin-Opener-Policy');
  if (path === `${RUN_PATH}report.html` && sweep)
    return void response.setHeader('Content-Type', TYPES['.html']).end(sweep());
  if (path !== RUN_PATH) return send(response, folder, path.slice(RUN_PATH.length));
  response.setHeader('Content-Type', TYPES['.json']).end(JSON.stringify(await list(folder)));
}

/** Serves the viewer, and one folder, to this machine only. */
export async function serve(options: ServeOptions): Promise<{ url: string; close(): void }> {
  const server = createServer((request, response) => {
    answer(request, response, options).catch(() => response.destroy());
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const problem = `port ${options.port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${message})`}`;
      reject(new InputError(problem, 'Choose another, or leave the option out to take a free one', { key: '--port' }));
    });
    server.listen(options.port, LOOPBACK, resolve);
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
