// Runs before `npm start` and `npm test`, so that both work in a new clone. With --chromium or
// --firefox it sees to that browser too.

import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ensureChromium } from './chromium.mjs';
import { ensureFirefox } from './firefox.mjs';

const root = join(import.meta.dirname, '..');
// npm writes this at the end of every install.
const installed = join(root, 'node_modules/.package-lock.json');

function isCurrent() {
  if (!existsSync(installed) || !existsSync(join(root, 'node_modules/vitest'))) return false;
  return statSync(installed).mtimeMs >= statSync(join(root, 'package-lock.json')).mtimeMs;
}

if (!isCurrent()) {
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm ci --include=dev', { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

try {
  if (process.argv.includes('--chromium')) await ensureChromium();
  if (process.argv.includes('--firefox')) ensureFirefox();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
