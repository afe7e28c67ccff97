import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { serveDemos } from './demo-site.mjs';
import { serve } from './site.mjs';

const root = join(import.meta.dirname, '../..');

/** Serves the demos for all the test files of a run: as `npm start` does, and bundled once a test asks for one. */
export default async function setup({ provide }) {
  const free = await serve(new Map());
  free.close();
  // What `npm start -- --port N` runs, without the shell in between, so that it can be ended.
  // Vite allows one server for each mode, and a developer's may be running.
  const vite = join(root, 'node_modules/vite/bin/vite.js');
  const args = [
    vite,
    '--config',
    'demos/vite.config.mjs',
    '--port',
    new URL(free.url).port,
    '--mode',
    'test',
  ];
  const server = spawn(process.execPath, args, { cwd: root, stdio: ['pipe', 'pipe', 'inherit'] });
  await new Promise((resolve, reject) => {
    server.stdout.on(
      'data',
      (text) => stripVTControlCharacters(String(text)).includes(free.url) && resolve(),
    );
    server.on('exit', (code) => reject(new Error(`The demo server ended with ${code}.`)));
  });
  provide('demosUrl', free.url);
  const bundled = await serveDemos();
  provide('bundledDemosUrl', bundled.url);
  return () => {
    server.kill();
    bundled.close();
  };
}
