import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll } from 'vitest';

export const root = join(import.meta.dirname, '../..');

/** A user's project outside the checkout, with the built package in its node_modules. */
export function createConsumer() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'multiplane-consumer-')));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (file) => join(folder, file);
  for (const file of ['package.json', 'dist', 'templates'])
    cpSync(join(root, file), path(`node_modules/multiplane/${file}`), { recursive: true });
  for (const name of readdirSync(join(root, 'node_modules')).filter((name) => !name.startsWith('.'))) {
    symlinkSync(join(root, 'node_modules', name), path(`node_modules/${name}`), 'junction');
  }

  const write = (file, contents) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), contents);
    return path(file);
  };
  write('package.json', '{ "type": "module" }');

  /** Runs Node there, as on a developer's machine unless `env` says otherwise. */
  const node = (args, env = {}) => {
    const { PATH, HOME, SystemRoot } = process.env;
    const options = {
      cwd: folder,
      env: { PATH, HOME, SystemRoot, ...env },
      encoding: 'utf8',
      timeout: 150_000,
    };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    return { status, output: stripVTControlCharacters(stdout + stderr) };
  };
  const vitest = (args = [], env = {}) => node(['node_modules/vitest/vitest.mjs', 'run', ...args], env);
  const tsc = (files) => {
    const compilerOptions = {
      strict: true,
      noImplicitOverride: true,
      noEmit: true,
      target: 'ES2022',
      module: 'NodeNext',
      jsx: 'react-jsx',
      types: ['node'],
      skipLibCheck: true,
    };
    write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    return node(['node_modules/typescript/bin/tsc']);
  };
  return { folder, path, write, node, vitest, tsc };
}
