// Finds Chromium, or installs it.

import { join } from 'node:path';
import { chosenBy, installWithApt, isExecutable, onPath, run } from './programs.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'chrome'];

// Chromium without its windows opens a page in a third of the time. Benchmarks keep to the browser that users have.
const SHELL = 'chromium-headless-shell';

// The last `--disable-features` wins, so these include the ones of Playwright's that matter here.
const DISABLED_FEATURES = [
  // The address bar's pop-ups are pages of their own, which cost each new window a second.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,InitialWebUI,SpareRendererForSitePerProcess',
  'MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,PreconnectToSearch,AimEnabled,LensOverlay,Translate',
  'HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,PaintHolding,ThirdPartyStoragePartitioning',
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,SuppressFullscreenFromUnfocusedView',
  'AvoidCorsURLLoaderRestartOnRedirect',
];

const FLAGS = [
  `--disable-features=${DISABLED_FEATURES.join()}`,
  // Machines with no GPU draw with SwiftShader, which Chromium no longer falls back to by itself.
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

const HOW_TO_INSTALL = `Install Chromium or Chrome, for example with one of:
  sudo apt-get install chromium
  npx playwright install --with-deps chromium
If it is not on PATH, set CHROMIUM to the executable.`;

async function findChromium() {
  if (process.env.CHROMIUM) return chosenBy('CHROMIUM');
  const found = (process.env.VITEST ? [SHELL, ...NAMES] : NAMES).map(onPath).find(Boolean);
  if (found) return found;
  const { chromium } = await import('playwright');
  return [chromium.executablePath()].find(isExecutable);
}

function installWithPlaywright() {
  run(
    process.execPath,
    join(import.meta.dirname, '../node_modules/playwright/cli.js'),
    'install',
    '--no-shell',
    'chromium',
  );
}

export async function ensureChromium() {
  for (const install of [
    () => installWithApt('chromium', SHELL) || installWithApt('chromium'),
    installWithPlaywright,
  ]) {
    if (await findChromium()) return;
    install();
  }
  await launchOptions();
}

/** Options for Playwright's `chromium.launch`. */
export async function launchOptions(...extraFlags) {
  const executablePath = await findChromium();
  if (!executablePath)
    throw new Error(`The browser tests need Chromium, and none was found.\n${HOW_TO_INSTALL}`);
  return { executablePath, args: [...FLAGS, ...extraFlags] };
}
