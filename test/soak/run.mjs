// Runs the long checks for faults, and prints their figures. docs/reliability.md says what each one does.
//   npm run soak [-- --only NAME,NAME] [--seed NUMBER]

import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { launch } from '../support/site.mjs';
import { CHECKS } from './checks.mjs';

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readOptions() {
  const options = { only: { type: 'string' }, seed: { type: 'string' } };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    return refuse(`${error.message}\nUse: npm run soak -- [--only NAME,NAME] [--seed NUMBER]`);
  }
}

/** Resolves to whether the check passed. Each has a browser of its own, so one that crashes it fails alone. */
async function runCheck(name, seed) {
  const started = performance.now();
  let launched;
  try {
    const { title, run } = await import(CHECKS[name]);
    console.log(`\n${name}: ${title}`);
    await run({
      seed,
      browser: () => (launched ??= launch()),
      report: (label, value) => console.log(`  ${label.padEnd(52)} ${value.toLocaleString('en')}`),
    });
    console.log(`  Passed in ${Math.round((performance.now() - started) / 1000)} s.`);
    return true;
  } catch (error) {
    console.error(`  FAILED: ${error?.stack ?? error}`);
    console.error(`  To replay it: npm run soak -- --only ${name} --seed ${seed}`);
    return false;
  } finally {
    await launched?.then(
      (browser) => browser.close(),
      () => {},
    );
  }
}

const { only, seed = String(randomInt(1e6)) } = readOptions();
const names = only?.split(',') ?? Object.keys(CHECKS);
for (const name of names.filter((name) => !Object.hasOwn(CHECKS, name)))
  refuse(`There is no check "${name}". The checks are: ${Object.keys(CHECKS).join(', ')}.`);
if (!/^\d{1,9}$/.test(seed)) refuse(`--seed is "${seed}". Give a whole number of up to nine digits.`);

console.log(`Seed ${seed}`);
const failed = [];
for (const name of names) if (!(await runCheck(name, Number(seed)))) failed.push(name);
console.log(failed.length > 0 ? `\nFailed: ${failed.join(', ')}` : '\nAll passed.');
process.exitCode = failed.length > 0 ? 1 : 0;
