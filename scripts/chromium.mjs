// Finds Chromium, or installs it.

import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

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

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]).find(isExecutable);
}

async function findChromium() {
  const { CHROMIUM } = process.env;
  if (CHROMIUM) {
    const chosen = isExecutable(CHROMIUM) ? CHROMIUM : onPath(CHROMIUM);
    if (chosen) return chosen;
    throw new Error(`CHROMIUM is set to "${CHROMIUM}", which is not an executable. Correct it or unset it.`);
  }
  const found = (process.env.VITEST ? [SHELL, ...NAMES] : NAMES).map(onPath).find(Boolean);
  if (found) return found;
  const { chromium } = await import('playwright');
  return [chromium.executablePath()].find(isExecutable);
}

function run(command, ...args) {
  console.log(`> ${command} ${args.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

function installWithApt() {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return;
  run('apt-get', 'update', '-qq');
  const install = (...packages) => run('apt-get', 'install', '-y', '-qq', ...packages);
  if (!install('chromium', SHELL)) install('chromium');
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
  for (const install of [installWithApt, installWithPlaywright]) {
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
