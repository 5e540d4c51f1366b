import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executablePath, firefoxPath, launch, launchFirefox, open } from './browser.js';

const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const root = mkdtempSync(join(tmpdir(), 'kinefoil-'));
const cleanUps = [() => rmSync(root, { recursive: true })];
afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

const kinefoil = (...words) => promisify(execFile)(process.execPath, [cli, ...words], { cwd: root });
const settings = (keys) => Object.entries(keys).flatMap(([key, value]) => ['--set', `${key}=${value}`]);

async function solve(keys, out, threads = 1) {
  const { stdout } = await kinefoil('run', ...settings(keys), '--out', out, '--threads', `${threads}`, '--json');
  return JSON.parse(stdout);
}

function start(...words) {
  const child = spawn(process.execPath, [cli, ...words], { cwd: root, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(child, 'exit');
  cleanUps.push(() => (child.kill(), ended));
  return child;
}

const view = async (...words) => String((await once(start('view', ...words, '--no-open').stdout, 'data'))[0]).trim();

const STEADY = { airfoil: 'naca2412', 'flow.mach': 0.7, 'flow.alpha': 2, 'mesh.cells': 2400 };
const PITCHING = { ...STEADY, 'mesh.cells': 800, 'motion.pitch.amplitude': 3, 'motion.reducedFrequency': 0.2 };
const ONE_CYCLE = { 'time.stepsPerCycle': 16, 'time.cycles': 1 };

const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 200 });
const status = (page) => eventually(() => page.textContent('#status'));
const lift = async (page) => Number(await page.getAttribute('#cl', 'title'));

/** The colour of each pixel of the canvas, once what was asked for has been painted. */
const pixels = (page) =>
  page.evaluate(async () => {
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    const source = document.querySelector('#flow canvas');
    const copy = new OffscreenCanvas(source.width, source.height).getContext('2d');
    copy.drawImage(source, 0, 0);
    const words = new Uint32Array(copy.getImageData(0, 0, source.width, source.height).data.buffer);
    const counts = {};
    for (const word of words) counts[word] = (counts[word] ?? 0) + 1;
    const css = (word) => `rgb(${word & 255}, ${(word >> 8) & 255}, ${(word >> 16) & 255})`;
    const areas = Object.entries(counts).filter(([, count]) => count > 30);
    return Object.fromEntries(areas.map(([word, count]) => [css(word), count]));
  });

async function expectFlow(page) {
  const bar = await page.$$eval('#colour-bar rect', (swatches) => swatches.map((rect) => rect.getAttribute('fill')));
  const drawn = await pixels(page);
  expect(bar.filter((colour) => colour in drawn).length).toBeGreaterThan(8);
}

/** What the panel says with the cursor at a pixel from the top left of the picture. */
async function valuesAt(page, x, y) {
  await page.hover('#flow', { position: { x, y } });
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(resolve)));
  const cells = await page.locator('#readout > *').allTextContents();
  const number = (text) => Number(text.replace('−', '-'));
  return Object.fromEntries(cells.flatMap((name, i) => (i % 2 === 0 ? [[name, number(cells[i + 1])]] : [])));
}

async function submit(page, keys) {
  await page.evaluate(() => document.querySelectorAll('details').forEach((part) => (part.open = true)));
  for (const [key, value] of Object.entries(keys)) await page.fill(`[name="${key}"]`, String(value));
  await page.click('#solve');
}

const solved = async (page, outcome = 'converged') => {
  await page.waitForSelector('#stop:disabled');
  await status(page).toBe(outcome);
};

test('view refuses a missing folder, a bad port, and an export over other files', async () => {
  mkdirSync(join(root, 'home'));
  writeFileSync(join(root, 'home/index.html'), 'mine');
  for (const [words, message] of [
    [['absent'], 'there is no such folder'],
    [['--port', '70000'], 'from 0 to 65535'],
    [['--export', 'home'], 'would replace'],
  ]) {
    await expect(kinefoil('view', ...words)).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(readFileSync(join(root, 'home/index.html'), 'utf8')).toBe('mine');
});

/** A polar with a flap is solved, a point is picked, and the address opens the same case. Either driver's browser will do. */
async function solvePolar(browser) {
  const keys = { airfoil: 'naca0012', 'flow.mach': 0.3, 'flap.angle': 5, 'mesh.cells': 1000 };
  const [page, linked] = [await browser.newPage(), await browser.newPage()];
  await page.bringToFront();
  await page.goto(await view());
  await page.evaluate(
    (typed) => {
      for (const [key, value] of Object.entries(typed)) document.querySelector(`[name="${key}"]`).value = value;
      document.querySelector('#solve').click();
    },
    { ...keys, 'flow.alpha': '-2:2:2' },
  );
  await eventually(() => page.$eval('#polar-figures', (list) => list.textContent)).toMatch(/lift slope/i);
  await page.waitForSelector('#stop:disabled');
  await page.$eval('#polar a', (point) =>
    point.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true })),
  );
  const { cl } = await solve({ ...keys, 'flow.alpha': -2 }, 'flapped');
  await eventually(() => page.$eval('#cl', ({ title }) => Number(title))).toBeCloseTo(cl, 6);

  await linked.goto(await page.evaluate(() => location.href));
  const field = (key) => linked.$eval(`[name="${key}"]`, ({ value }) => value);
  await eventually(() => field('flow.alpha')).toBe('-2:2:2');
  expect(await field('flap.angle')).toBe('5');
  await Promise.all([page.close(), linked.close()]);
}

test.skipIf(!firefoxPath)(
  'Firefox solves a polar, and keeps its case in the address (needs firefox on PATH)',
  async () => {
    const browser = await launchFirefox();
    cleanUps.push(() => browser.close());
    await solvePolar(browser);
  },
);

/** Put before the solver's script, it tells the server how many megabytes each memory may grow to. */
const TELLS_OF_MEMORY = `WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, [options]) {
    const request = new XMLHttpRequest();
    request.open('GET', '/reserved/' + options.maximum / 16, false);
    request.send();
    return new Memory(options);
  },
});`;

const title = executablePath ? 'in Chromium' : 'in Chromium (needs chromium on PATH, or CHROMIUM)';

describe.skipIf(!executablePath)(title, () => {
  let browser;
  let steady;
  beforeAll(async () => {
    steady = await solve(STEADY, 'steady');
    browser = await launch();
    cleanUps.push(() => browser.close());
  });

  test('a folder’s flow is drawn, and every control works', async () => {
    const { page, faults } = await open(browser, await view('steady'));
    await page.waitForSelector('#cp svg');
    expect(await lift(page)).toBe(steady.cl);
    await expectFlow(page);

    const pictures = [await pixels(page)];
    for (const control of ['value=pressure', 'value=density', 'value=vorticity', 'name=mesh', 'name=contours']) {
      await page.click(`#controls [${control}]`);
      pictures.push(await pixels(page));
    }
    expect(new Set(pictures.map((picture) => JSON.stringify(picture))).size).toBe(pictures.length);
    await page.click('#controls [value=mach]');
    await page.fill('#most', '4');
    await page.press('#most', 'Enter');
    expect(await page.textContent('#colour-bar')).toContain('4');

    // The wheel keeps the point under the cursor, and a drag carries it along.
    const before = await valuesAt(page, 200, 100);
    await page.mouse.wheel(0, -400);
    await eventually(async () => (await valuesAt(page, 300, 100)).x - before.x).toBeLessThan(0.2);
    expect(await valuesAt(page, 200, 100)).toEqual(before);
    await page.mouse.down();
    await valuesAt(page, 260, 140);
    await page.mouse.up();
    expect(await valuesAt(page, 260, 140)).toEqual(before);
    await page.click('#whole');
    const far = await valuesAt(page, 250, 250);
    expect(far.x).toBeLessThan(-10);
    expect(far.Mach).toBeCloseTo(0.7, 2);
    await page.click('#fit');
    expect(await valuesAt(page, 200, 100)).toEqual(before);

    const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#save-cp')]);
    expect(readFileSync(await saved.path(), 'utf8')).toMatch(/^<svg xmlns.*Surface pressure/);
    const [report] = await Promise.all([page.context().waitForEvent('page'), page.click('#report')]);
    expect(await report.textContent('.load b')).toBe(steady.cl.toFixed(4));
    expect(faults).toEqual([]);
    await page.context().close();
  });

  test('a stalled run is flagged, and a browser with no WebGL still gets a picture', async () => {
    await expect(solve({ ...STEADY, 'solver.maxIterations': 1 }, 'stalled')).rejects.toMatchObject({ code: 1 });
    const page = await browser.newPage();
    await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.goto(await view('stalled'));
    await page.waitForSelector('#flow svg[aria-label^="Mach number"]');
    expect(await page.textContent('[role=alert]')).toContain('The run stalled: do not use');
    expect(await page.$eval('#cl', (load) => getComputedStyle(load).textDecorationLine)).toBe('line-through');
    await page.close();
  });

  test('the page follows a moving run as it goes, and then plays it with its Cp and loop', async () => {
    mkdirSync(join(root, 'live'));
    const { page, faults } = await open(browser, await view('live'));
    await page.waitForSelector('text=holds no run yet');
    const endless = start(
      'run',
      ...settings({ ...PITCHING, 'time.cycles': 100_000 }),
      '--out',
      'live',
      '--threads',
      '1',
    );
    await page.waitForSelector('#cp svg');
    await page.waitForSelector('#history svg');
    await status(page).toBe('running');
    endless.kill('SIGINT');
    await status(page).toBe('stopped');

    await kinefoil('run', ...settings({ ...PITCHING, ...ONE_CYCLE }), '--out', 'live', '--threads', '1', '--overwrite');
    await page.waitForSelector('#player');
    const shown = async () => [
      await page.innerHTML('#cp'),
      await page.innerHTML('#history'),
      JSON.stringify(await pixels(page)),
    ];
    await eventually(() => page.textContent('#clock')).toMatch(/ωt (0|338)°/);
    // A run may remove a file between the page's listing and its request. The next listing puts that right.
    expect(faults.splice(0).filter((fault) => !fault.includes('status of 404'))).toEqual([]);
    expect(await page.innerText('body')).not.toContain('cannot be read');
    const last = await shown();
    await page.fill('#frame', '3');
    await eventually(() => page.textContent('#clock')).toMatch(/ωt (68|90)° · α (4\.77|5\.00)°/);
    for (const [part, picture] of (await shown()).entries()) expect(picture).not.toBe(last[part]);
    await page.click('#play');
    await eventually(async () => Number(await page.inputValue('#frame'))).toBeGreaterThan(4);
    expect(faults).toEqual([]);
    await page.close();
  });

  test('on two threads the page’s lift is the command line’s; it refuses bad input, stops and reports', async () => {
    const { page, faults } = await open(browser, await view());
    const workers = [];
    page.on('worker', (worker) => workers.push(worker.url()));
    await submit(page, { 'flow.mach': -1 });
    await page.waitForSelector('[name="flow.mach"][aria-invalid=true]');
    expect(await page.textContent('#refusal')).toContain('flow.mach');

    const threads = Math.min(2, Number(await page.getAttribute('#threads', 'max')));
    await page.fill('#threads', String(threads));
    await submit(page, STEADY);
    await solved(page);
    const reference = await solve(STEADY, 'threads', threads);
    expect(await lift(page)).toBeCloseTo(reference.cl, 7);
    expect(workers.filter((address) => address.startsWith('blob:'))).toHaveLength(reference.threads - 1);
    await expectFlow(page);
    const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#report')]);
    expect(readFileSync(await saved.path(), 'utf8')).toContain(`<b>${reference.cl.toFixed(4)}</b>`);

    await submit(page, { ...PITCHING, 'time.cycles': 100_000 });
    await page.waitForSelector('text=Lift loop');
    await page.click('#stop');
    await status(page).toBe('stopped');
    await eventually(() => page.workers().length).toBe(0);
    expect(faults).toEqual([]);
    await page.close();
  });

  test('the page solves a polar, and keeps its case in the address', () => solvePolar(browser));

  test('a click on a point of a sweep’s report shows its flow', async () => {
    await kinefoil(
      'sweep',
      ...settings({ ...STEADY, 'mesh.cells': 800 }),
      '--vary',
      'flow.alpha=0,1',
      '--out',
      'swept',
    );
    const { page, faults } = await open(browser, await view('swept'));
    const shown = () =>
      page.$$eval('img', (images) => images.filter((image) => image.offsetWidth).map(({ src }) => src));
    await page.locator('svg a').nth(1).click();
    await eventually(async () => (await shown()).join()).toMatch(/points\/0002\/field\.svg/);
    expect((await shown()).join()).not.toContain('0001');
    expect(faults).toEqual([]);
    await page.close();
  });

  test('the exported site, with no shared memory, reserves little and gives the same lift from a code and from files', async () => {
    await kinefoil('view', '--export', 'public/tools/foil');
    const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
    const reserved = [];
    const host = createServer(({ url }, response) => {
      if (url.startsWith('/reserved/')) return response.end(String(reserved.push(Number(basename(url)))));
      const file = join(root, 'public', url);
      if (!existsSync(file)) return response.writeHead(404).end();
      response.writeHead(200, { 'Content-Type': types[extname(file)] ?? 'application/octet-stream' });
      if (url.endsWith('/worker.js')) response.write(TELLS_OF_MEMORY);
      response.end(readFileSync(file));
    }).listen(0, '127.0.0.1');
    cleanUps.push(() => host.close().closeAllConnections());
    await once(host, 'listening');
    const { page, faults } = await open(browser, `http://127.0.0.1:${host.address().port}/tools/foil/index.html`);
    expect(await page.evaluate(() => typeof SharedArrayBuffer)).toBe('undefined');
    await submit(page, STEADY);
    await solved(page);
    expect(await lift(page)).toBeCloseTo(steady.cl, 7);
    expect(await page.textContent('#detail')).toContain('1 thread');
    // A phone may refuse the 4,096 MB that WebAssembly allows, and 2,400 cells take about 10.
    expect(reserved).toEqual([expect.toSatisfy((megabytes) => megabytes >= 10 && megabytes <= 128)]);

    const angles = Array.from({ length: 61 }, (_, i) => (Math.PI * i) / 30);
    const points = angles.map((t) => `${(1 + Math.cos(t)) / 2} ${0.04 * Math.sin(t) * (1 - Math.cos(t))}`);
    writeFileSync(join(root, 'drop.dat'), ['Teardrop', ...points].join('\n'));
    await kinefoil('mesh', ...settings({ ...STEADY, airfoil: 'naca0009' }), '--out', 'thin.msh');
    const flow = { 'flow.mach': 0.7, 'flow.alpha': 2 };
    for (const [file, keys] of [
      ['drop.dat', { ...STEADY, airfoil: 'drop.dat' }],
      ['thin.msh', { ...flow, 'mesh.file': 'thin.msh' }],
    ]) {
      await page.setInputFiles('#file', join(root, file));
      await page.waitForSelector(`#file-name:has-text("${file}")`);
      await submit(page, {});
      await page.waitForSelector(`#subject:has-text("${file}")`);
      await solved(page);
      expect(await lift(page)).toBeCloseTo((await solve(keys, `${file}-run`)).cl, 7);
    }
    expect(faults).toEqual([]);
    await page.close();
  });
});
