// The time from nothing to a picture: in a new page, and as a test's snapshot.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { open } from '../../support/site.mjs';
import { median } from '../measure.mjs';
import { differentShare, MAY_DIFFER, SMOOTH } from '../runner/pictures.mjs';
import { milliseconds } from '../runner/report.mjs';
import { HEIGHT, WIDTH } from '../scenes/stage.mjs';
import { OURS, VARIANTS } from '../variants.mjs';
import { TAKERS } from './snapshots.mjs';

const WARM_SNAPSHOTS = 3;
const MAX_COLD_SHARE = 1 / 3;

/** Gives each name a turn in each round, and returns for each the median `time` and the first `picture`. */
async function inTurns(names, rounds, measure) {
  const runs = names.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, name] of names.entries()) runs[i].push(await measure(name, round));
  const pictures = runs.map(([{ picture }]) => picture);
  return names.map((name, i) => {
    if (differentShare([pictures[0], pictures[i]], VARIANTS[name].smooth ? SMOOTH : {}) > MAY_DIFFER)
      throw new Error(`${name} drew another picture.`);
    return { name, time: median(runs[i].map(({ time }) => time)) };
  });
}

function verdict(what, [ours, peer], share, limit) {
  const figures = `${milliseconds(ours.time)} ms, against ${milliseconds(peer.time)} for ${peer.name}`;
  return [
    `${what}: ${figures}: ${(ours.time / peer.time).toFixed(2)} (at most ${limit})`,
    ours.time <= peer.time * share,
  ];
}

async function firstFrame({ browser, site, options, takesPart }) {
  const names = [OURS, 'pixi', 'phaser', 'konva'].filter(takesPart);
  const times = await inTurns(names, options.rounds, async (name, round) => {
    const { page, problems } = await open(browser, await site.page(`startup/${name}`));
    await page.waitForFunction(() => window.firstFrame, null, { polling: 50 });
    const time = await page.evaluate(() => window.firstFrame.time);
    const picture =
      round === 0 && Buffer.from(await page.evaluate(() => window.firstFrame.picture()), 'base64');
    await page.close();
    if (problems.length > 0) throw new Error(`${name}: ${problems.join('\n')}`);
    return { time, picture };
  });
  const [ours, ...peers] = times;
  if (peers.length === 0) console.log(`  ${milliseconds(ours.time)} ms`);
  return { times, verdicts: peers.map((peer) => verdict('From navigation', [ours, peer], 1, 1)) };
}

/** Times a new process of Node until its last pixel arrives, which leaves out the closing of a browser. */
async function coldSnapshot(name, url) {
  const begun = performance.now();
  const program = join(import.meta.dirname, 'snapshots.mjs');
  const child = spawn(process.execPath, [program, name, url], { stdio: ['ignore', 'pipe', 'inherit'] });
  const parts = [];
  let time;
  child.stdout.on('data', (part) => {
    parts.push(part);
    time = performance.now() - begun;
  });
  await once(child, 'close');
  const picture = Buffer.concat(parts);
  if (picture.length !== WIDTH * HEIGHT * 4) throw new Error(`${name} took no snapshot.`);
  return { time, picture };
}

async function snapshot({ site, options }) {
  const names = Object.keys(TAKERS);
  const url = await site.page('startup/pixi');
  const cold = await inTurns(names, options.rounds, (name) => coldSnapshot(name, url));
  const takers = {};
  try {
    for (const name of names) {
      takers[name] = await TAKERS[name](url);
      for (let i = 0; i < WARM_SNAPSHOTS; i++) await takers[name].take();
    }
    const warm = await inTurns(names, options.rounds * 3, async (name) => {
      const begun = performance.now();
      const picture = await takers[name].take();
      return { time: performance.now() - begun, picture };
    });
    return {
      warm,
      cold,
      verdicts: [verdict('Warm', warm, 1, 1), verdict('Cold', cold, MAX_COLD_SHARE, 'a third')],
    };
  } finally {
    for (const taker of Object.values(takers)) await taker.close();
  }
}

export const STARTUP = [
  { name: 'firstFrame', title: 'The first frame of a page with 2,000 sprites', run: firstFrame },
  {
    name: 'snapshot',
    title: 'A snapshot of 2,000 sprites in Node, beside pixi.js under Playwright',
    run: snapshot,
  },
];
