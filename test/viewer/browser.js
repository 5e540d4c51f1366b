import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name));

export const executablePath =
  process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find(existsSync);

/** Chromium with software WebGL, and with no traffic of its own. */
export const launch = () =>
  chromium.launch({
    executablePath,
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-gpu-compositing',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });

export const firefoxPath = process.env.FIREFOX ?? ['firefox-esr', 'firefox'].flatMap(onPath).find(existsSync);

/** Playwright drives only its own build of Firefox, and Puppeteer any. */
export const launchFirefox = () => puppeteer.launch({ browser: 'firefox', executablePath: firefoxPath });

/** With no graphics card, Chromium itself says this of every WebGL canvas that it puts on screen. */
const COMPOSITOR_NOTICE = /GPU stall due to ReadPixels/;

/** A page, and a list of all that it should not do: log a fault, throw, or ask for anything from elsewhere. */
export async function open(browser, url, viewport = { width: 1100, height: 640 }) {
  const page = await browser.newPage({ viewport });
  const faults = [];
  page.on('console', (message) => {
    if (!COMPOSITOR_NOTICE.test(message.text())) faults.push(message.text());
  });
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('request', (request) => request.url().includes(new URL(url).origin) || faults.push(request.url()));
  page.setDefaultTimeout(90_000);
  await page.goto(url);
  return { page, faults };
}
