// Starts Firefox, and opens pages alike in it and in Chromium. Playwright drives only its own build of Firefox, so
// this one is driven by Puppeteer, over WebDriver BiDi.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import puppeteer from 'puppeteer-core';
import { findFirefox } from '../../scripts/firefox.mjs';

const PREFERENCES = {
  // Firefox does not trust a GL that has no GPU.
  'webgl.force-enabled': true,
  // Pages are at 127.0.0.1, so with no names and no proxy Firefox' own services reach nothing.
  'network.dns.disabled': true,
  'network.proxy.type': 0,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.push.connection.enabled': false,
  // A spare process for the next page costs more than it saves on a small machine.
  'dom.ipc.processPrelaunch.enabled': false,
};

async function startDisplay(xvfb) {
  const args = ['-displayfd', '3', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp', '-terminate'];
  const server = spawn(xvfb, args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const [number] = await Promise.race([
    once(server.stdio[3], 'data'),
    once(server, 'exit').then(([code]) => Promise.reject(new Error(`Xvfb ended with ${code}.`))),
  ]);
  const env = { DISPLAY: `:${String(number).trim()}`, MOZ_ENABLE_WAYLAND: '0', LIBGL_ALWAYS_SOFTWARE: '1' };
  return { server, env };
}

export async function launchFirefox() {
  const { firefox, xvfb } = findFirefox();
  const display = xvfb && (await startDisplay(xvfb));
  const stop = () => display?.server.kill();
  try {
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath: firefox,
      headless: !display,
      env: { ...process.env, ...display?.env },
      extraPrefsFirefox: PREFERENCES,
      timeout: 120_000,
      protocolTimeout: 600_000,
    });
    return {
      newPage: () => browser.newPage(),
      version: () => browser.version(),
      close: () => browser.close().finally(stop),
    };
  } catch (error) {
    stop();
    throw error;
  }
}

/** Runs in the page, before its own scripts. */
function watchPage() {
  window.violations = [];
  addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI, sourceFile }) =>
    window.violations.push(`${effectiveDirective}: ${blockedURI} in ${sourceFile}`),
  );
}

/** Opens a page in either browser. Its errors gather in `problems`, and `violations()` gives the reports of its CSP. */
export async function openPage(browser, url, size = { width: 900, height: 600 }) {
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await (page.setViewport ?? page.setViewportSize).call(page, size);
  await (page.evaluateOnNewDocument ?? page.addInitScript).call(page, watchPage);
  await page.goto(url, { timeout: 120_000 });
  return { page, problems, violations: () => page.evaluate(() => window.violations) };
}

/** Resolves to the first result of `read` that passes `test`, or to its last after a minute. */
export async function settled(read, test = Boolean) {
  for (const end = Date.now() + 60_000; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    const value = await read();
    if (test(value) || Date.now() > end) return value;
  }
}
