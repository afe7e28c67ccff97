// Runs multiplane beside its peers in one Chromium, and prints each row with its verdicts as soon as it is done.

import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { launch } from '../support/site.mjs';
import { JOBS } from './jobs/index.mjs';
import { ROWS } from './rows.mjs';
import { ALLOCATION } from './runner/allocation.mjs';
import { race } from './runner/race.mjs';
import { printContenders, printVerdicts } from './runner/report.mjs';
import { SCALING } from './runner/scaling.mjs';
import { startSite } from './runner/site.mjs';
import { judge } from './runner/verdicts.mjs';
import { STARTUP } from './startup/index.mjs';
import { engineOf, OURS, VARIANTS } from './variants.mjs';

async function playRow(row, bench, earlier) {
  const results = await race(bench, row);
  printContenders(results, row.unfit);
  const contenders = results.map(({ samples, ...figures }) => ({ ...figures, frames: samples.length }));
  return { contenders, unfit: row.unfit, verdicts: judge(row, results, earlier) };
}

const ALL = [
  ...ROWS.map((row) => ({ ...row, run: playRow.bind(null, row) })),
  ...[...SCALING, ALLOCATION].map((row) => ({ ...row, set: 'costs' })),
  ...STARTUP.map((row) => ({ ...row, set: 'startup' })),
  ...JOBS,
];
const SETS = [...new Set(ALL.map(({ set }) => set))];
const namesIn = (set) => ALL.filter((row) => row.set === set).map(({ name }) => name);

const HELP = `npm run bench -- [flags]

  --only A,B      Rows, or sets of them:
${SETS.map((set) => `                    ${set}: ${namesIn(set).join(', ')}`).join('\n')}
  --peers A,B     The peers beside multiplane: none, a variant such as pixi:particles, or pixi:* for all of an engine's.
                  "snapshot" and the set "jobs" keep their own.
  --rounds N      Counted rounds of each scene (5)
  --keep          Drop no variant that is far behind
  --cold          No warm-up
  --source        Bundle src in place of dist, so that no build is needed
  --profile FILE  Write a CPU profile of multiplane's counted rounds of one scene, with readable names
  --pictures DIR  Write each contender's picture
  --json FILE     Write the figures and verdicts`;

function refuse(message) {
  console.error(`${message}\n\n${HELP}`);
  process.exit(2);
}

function readOptions() {
  const typed = (type, names) => names.map((name) => [name, { type }]);
  const flags = Object.fromEntries([
    ...typed('string', ['only', 'peers', 'rounds', 'profile', 'pictures', 'json']),
    ...typed('boolean', ['keep', 'cold', 'source', 'help']),
  ]);
  try {
    const { only, peers, rounds = '5', ...rest } = parseArgs({ options: flags }).values;
    return { ...rest, only: only?.split(','), peers: peers?.split(','), rounds: Number(rounds) };
  } catch (error) {
    return refuse(error.message);
  }
}

const options = readOptions();
if (options.help) {
  console.log(HELP);
  process.exit();
}
const isRow = (word, { name, set }) => word === name || word === set;
const isPeer = (word, name) => word === name || word === `${engineOf(name)}:*`;
for (const word of options.only ?? [])
  if (!ALL.some((row) => isRow(word, row))) refuse(`No row is called "${word}".`);
for (const word of options.peers ?? [])
  if (word !== 'none' && !Object.keys(VARIANTS).some((name) => isPeer(word, name)))
    refuse(`No peer is called "${word}". They are ${Object.keys(VARIANTS).slice(1).join(', ')}.`);
if (!Number.isInteger(options.rounds) || options.rounds < 1) refuse('--rounds takes a whole number above 0.');
const chosen = ALL.filter((row) => options.only?.some((word) => isRow(word, row)) ?? true);
if (options.profile && !(chosen.length === 1 && ROWS.some(({ name }) => name === chosen[0].name)))
  refuse('--profile needs --only with one row of the sets "table", "games" or "others".');

const takesPart = (name) => name === OURS || (options.peers?.some((word) => isPeer(word, name)) ?? true);
const site = await startSite(options);
const browser = await launch();
try {
  const machine = `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`;
  console.log(`${machine}. Times are medians, in milliseconds.`);
  const rows = {};
  for (const { name, title, run } of chosen) {
    console.log(`\n${name}: ${title}`);
    const begun = performance.now();
    // A row that fails is a miss, and costs none of the others.
    const result = await run({ browser, site, options, takesPart }, rows).catch(async (error) => {
      for (const context of browser.contexts()) await context.close();
      return { verdicts: [[`It failed: ${error.stack}`, false]] };
    });
    rows[name] = { title, seconds: Math.round((performance.now() - begun) / 1000), ...result };
    printVerdicts(result.verdicts);
    console.log(`  (${rows[name].seconds} s)`);
    if (options.json) writeFileSync(options.json, `${JSON.stringify({ machine, rows }, null, 2)}\n`);
  }
  const missed = Object.entries(rows).flatMap(([name, { verdicts }]) =>
    verdicts.filter(([, holds]) => !holds).map(([line]) => [`${name}: ${line}`, false]),
  );
  console.log(`\nTargets missed: ${missed.length}`);
  if (chosen.length > 1) printVerdicts(missed);
  if (missed.length > 0) process.exitCode = 1;
} finally {
  await browser.close();
  site.close();
}
