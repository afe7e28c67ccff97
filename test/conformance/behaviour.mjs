// Runs the behaviour recorded from OpenFL, for the cases whose classes exist.
//   node test/conformance/behaviour.mjs <conformance folder>

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const TOPICS = ['matrix', 'tiles', 'dispatcher', 'display-list', 'pointer', 'focus'];

/** These need a TextField. */
const LEFT_OUT = ['focus/tabDefaults'];

const runner = join(process.argv[2], 'run-behaviour.mjs');

for (const topic of TOPICS) {
  const args = [runner, '--only', `${topic}/`];
  const { stdout } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  // The runner cannot leave a case out, so its lines are read. Only the want of the class is excused.
  const lines = stdout.split('\n').filter((line) => line.startsWith('FAIL '));
  const failures = lines.filter(
    (line) =>
      !LEFT_OUT.some((id) =>
        line.startsWith(`FAIL ${id} threw TypeError: lib.TextField is not a constructor`),
      ),
  );
  const passed = Number(/^(\d+) passed/m.exec(stdout)?.[1] ?? 0);
  for (const line of failures) console.log(line);
  console.log(
    `${topic}: ${passed} passed, ${failures.length} failed, ${lines.length - failures.length} need a TextField`,
  );
  if (passed === 0 || failures.length > 0) process.exitCode = 1;
}
