// Finds Firefox, or installs it. On Linux it has WebGL only with a display, so there it needs Xvfb and Mesa too.

import { chosenBy, installWithApt, isExecutable, onPath } from './programs.mjs';

const PACKAGES = ['firefox-esr', 'xvfb', 'libgl1', 'libegl1', 'libgl1-mesa-dri'];

const HOW_TO_INSTALL = `Install them, for example with:
  sudo apt-get install ${PACKAGES.join(' ')}
If Firefox is not on PATH, set FIREFOX to the executable.`;

const NEEDS_XVFB = process.platform === 'linux';

function find() {
  const places = [
    onPath('firefox-esr'),
    onPath('firefox'),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ];
  const firefox = process.env.FIREFOX
    ? chosenBy('FIREFOX')
    : places.find((path) => path && isExecutable(path));
  const xvfb = NEEDS_XVFB ? onPath('Xvfb') : null;
  return firefox === undefined || xvfb === undefined ? null : { firefox, xvfb };
}

/** Returns the paths of `firefox` and `xvfb`, which is null where none is needed. */
export function findFirefox() {
  const found = find();
  if (found !== null) return found;
  throw new Error(`These tests need Firefox, and on Linux Xvfb.\n${HOW_TO_INSTALL}`);
}

export function ensureFirefox() {
  if (find() === null) installWithApt('--no-install-recommends', ...PACKAGES);
  findFirefox();
}
