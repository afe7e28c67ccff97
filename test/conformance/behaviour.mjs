// Runs the behaviour recorded from OpenFL, for the cases whose classes exist.
//   node test/conformance/behaviour.mjs <conformance folder>

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** The other cases of `dispatcher` are built of Sprites, or need input. */
const SELECTIONS = [
  'matrix/',
  'dispatcher/higherPriorityFirstThenOrderAdded',
  'dispatcher/duplicateListenerKeepsItsFirstPriority',
  'dispatcher/listenerRemovedDuringDispatch',
  'dispatcher/onceListenerRunsOnce',
  'dispatcher/preventDefaultNeedsACancelableEvent',
];

for (const selection of SELECTIONS) {
  console.log(selection);
  const args = [join(process.argv[2], 'run-behaviour.mjs'), '--only', selection];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
