import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../../src/viewer/server.js';

const root = mkdtempSync(join(tmpdir(), 'kinefoil-'));
const [site, folder] = [join(root, 'site'), join(root, 'run')];
let viewer;

beforeAll(async () => {
  const files = ['site/index.html', 'site/follow.html', 'run/result.json', 'run/report.html', 'run/frames/a b.vtu'];
  for (const name of [...files, 'run/.hidden', 'private.txt', 'run-2/result.json']) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), name);
  }
  symlinkSync(join(root, 'private.txt'), join(folder, 'history.csv'));
  symlinkSync(root, join(folder, 'up'));
  viewer = await serve({ site, folder, port: 0 });
});

afterAll(() => {
  viewer.close();
  rmSync(root, { recursive: true });
});

/** Sends the path as it is written, which `fetch` would tidy. */
const get = (path, options = {}, { url } = viewer) =>
  new Promise((resolve, reject) => {
    const answer = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    request(url, { path, ...options }, answer)
      .on('error', reject)
      .end();
  });

test('the page and the folder are served on loopback, isolated for shared memory', async () => {
  expect(viewer.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const { body, headers } = await get('/');
  expect(body).toBe('site/follow.html');
  expect(headers['cross-origin-opener-policy']).toBe('same-origin');
  expect(headers['cross-origin-embedder-policy']).toBe('require-corp');
  expect((await get('/run/frames/a%20b.vtu?again')).body).toBe('run/frames/a b.vtu');
  expect(Object.keys(JSON.parse((await get('/run/')).body)).sort()).toEqual(['report.html', 'result.json']);
  expect((await get('/run/report.html')).headers['content-security-policy']).toMatch(
    /^sandbox allow-downloads allow-same-origin; default-src 'none';/,
  );
});

test.each([
  '/../private.txt',
  '/run/../private.txt',
  '/run/%2e%2e/private.txt',
  '/run/..%2fprivate.txt',
  '/run/..%5cprivate.txt',
  '/run/../run-2/result.json',
  '/run/history.csv',
  '/run/up/private.txt',
  '/run/.hidden',
  '/run/frames',
  '/run/result.json%00',
])('%s is not served', async (path) => {
  expect(await get(path)).toMatchObject({ status: 404, body: 'Not found\n' });
});

test('an absolute path, a malformed one, another host’s name and a write are refused', async () => {
  expect((await get(`/run/${root}/private.txt`)).status).toBe(404);
  expect((await get('/run/%')).status).toBe(400);
  for (const host of ['other.invalid', 'localhost.other.invalid:80', '127.0.0.1.other.invalid']) {
    expect((await get('/run/result.json', { headers: { host } })).status).toBe(403);
  }
  expect((await get('/run/result.json', { headers: { host: 'localhost:9000' } })).status).toBe(200);
  expect((await get('/run/result.json', { method: 'PUT' })).status).toBe(405);
});

test('with no folder, only the site is served', async () => {
  const solver = await serve({ site, port: 0 });
  expect((await get('/', {}, solver)).body).toBe('site/index.html');
  expect((await get('/run/result.json', {}, solver)).status).toBe(404);
  solver.close();
});

test('a port that is taken is an input error', async () => {
  const port = Number(new URL(viewer.url).port);
  await expect(serve({ site, port })).rejects.toMatchObject({ name: 'InputError', problem: `port ${port} is in use` });
});
