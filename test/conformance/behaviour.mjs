// Runs the behaviour recorded from OpenFL and gameplay3d.
//   node test/conformance/behaviour.mjs <conformance folder>

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const TOPICS = [
  'matrix',
  'tiles',
  'dispatcher',
  'display-list',
  'pointer',
  'focus',
  'text-field',
  'curves',
  'animation',
];

const runner = join(process.argv[2], 'run-behaviour.mjs');

for (const topic of TOPICS) {
  const { stdout, status } = spawnSync(process.execPath, [runner, '--only', `${topic}/`], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const failures = stdout.split('\n').filter((line) => line.startsWith('FAIL '));
  const passed = Number(/^(\d+) passed/m.exec(stdout)?.[1] ?? 0);
  for (const line of failures) console.log(line);
  console.log(`${topic}: ${passed} passed, ${failures.length} failed`);
  if (status !== 0 || passed === 0 || failures.length > 0) process.exitCode = 1;
}
