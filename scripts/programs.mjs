// Finds and installs the programs that tests need.

import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function onPath(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]).find(isExecutable);
}

/** The executable that an environment variable names. */
export function chosenBy(variable) {
  const name = process.env[variable];
  const chosen = isExecutable(name) ? name : onPath(name);
  if (chosen) return chosen;
  throw new Error(`${variable} is set to "${name}", which is not an executable. Correct it or unset it.`);
}

export function run(command, ...args) {
  console.log(`> ${command} ${args.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: 'inherit', env }).status === 0;
}

/** Returns whether it could. */
export function installWithApt(...packages) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return false;
  run('apt-get', 'update', '-qq');
  return run('apt-get', 'install', '-y', '-qq', ...packages);
}
