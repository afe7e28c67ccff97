// Runs multiplane and pixi.js side by side in one Chromium, and prints medians and ratios.
//   npm run bench [-- --only NAME,NAME] [--cold]

import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bundle, launch, open, serve } from '../support/site.mjs';
import { JOBS } from './jobs.mjs';
import { median, memoryOf } from './measure.mjs';
import { WIDTH } from './scenes.mjs';

/** `target` is how many times faster the main thread has to be. */
const SCENARIOS = [
  { name: 'all', title: '50,000: all move and turn', count: 50_000, action: 'all', target: 5 },
  { name: 'few', title: '50,000: 1% move and turn', count: 50_000, action: 'few', target: 2 },
  { name: 'parent', title: '50,000: the parent moves', count: 50_000, action: 'parent', target: 20 },
  { name: 'churn', title: '50,000: 20 removed, 20 added', count: 50_000, action: 'churn', target: 10 },
  {
    name: 'batch',
    title: '50,000 batch elements move and turn',
    count: 50_000,
    action: 'all',
    batch: true,
    target: 1,
  },
  { name: 'textures', title: '50,000, 8 textures: all move', count: 50_000, action: 'all', textures: 8 },
  { name: 'small', title: '500: all move and turn', count: 500, action: 'all', frames: 60 },
  { name: 'idle', title: '50,000: nothing changes', count: 50_000, action: 'idle', frames: 4 },
  { name: 'huge', title: '500,000: all move and turn', count: 500_000, action: 'all', frames: 3 },
  { name: 'smallMap', title: '100 × 100 tiles scroll', scene: 'map', count: 1e4, frames: 30 },
  { name: 'largeMap', title: '1,000 × 1,000 tiles scroll', scene: 'map', count: 1e6, frames: 30 },
  // The two blurs have different curves.
  {
    name: 'blurred',
    title: '50 blurred at rest, 1 moves',
    scene: 'blurred',
    count: 50,
    warmUpCount: 1,
    tolerance: 32,
  },
  // Round corners are cut into different sides.
  {
    name: 'panels',
    title: '2,000 panels, 2,000 shapes move',
    scene: 'panels',
    count: 4000,
    warmUpCount: 40,
    target: 2,
    mayDiffer: 0.05,
  },
  {
    name: 'hover',
    title: 'Mouse over 50,000 at rest',
    scene: 'hover',
    count: 50_000,
    action: 'idle',
    target: 20,
  },
  {
    name: 'hoverMoving',
    title: 'Mouse over 50,000 that move',
    scene: 'hover',
    count: 50_000,
    action: 'all',
    target: 1,
  },
  // Glyphs are rasterised differently, so squares of this many pixels are compared.
  ...[
    { name: 'labels', title: '1,000 labels change: BitmapText', target: 2 },
    { name: 'canvasLabels', title: '1,000 labels change: Text', target: 10, canvasText: true },
  ].map((row) => ({ scene: 'labels', count: 1000, warmUpCount: 10, square: 40, tolerance: 24, ...row })),
];

/** The engines take turns, so that a slow spell of the machine falls on both. */
const WARM_UP_ROUNDS = 2;
const ROUNDS = 5;
const FRAMES_PER_ROUND = 10;

const WHOLE_FRAME_NOISE = 1.15;
const MAX_HEAP_SHARE = 1 / 3;
const MAX_GROWTH = 1.5;
const MAX_MAP_GROWTH = 2;
/** The engines round differently, which moves a pixel at the edge of a texel now and then. */
const MAX_DIFFERENT_SHARE = 0.02;

const { only, cold } = parseArgs({ options: { only: { type: 'string' }, cold: { type: 'boolean' } } }).values;

async function openEngine(browser, url, scenario) {
  const { page, problems } = await open(browser, url);
  const call = (method, argument) =>
    page.evaluate(async ([method, argument]) => (await window.bench)[method](argument), [method, argument]);
  await call('prepare', scenario);
  if (!cold) await call('warmUp', scenario);
  const before = await memoryOf(page);
  await call('build', scenario);
  await call('run', 2);
  const after = await memoryOf(page);
  const perSprite = (key) => (after[key] - before[key]) / scenario.count;
  return { page, problems, call, samples: [], heap: perSprite('heap'), bytes: perSprite('total') };
}

/** Of the pixels that either engine drew on, the share on which they disagree. */
function differentShare(ours, theirs, tolerance = 2) {
  const isBackground = (data, at) => data[at + 1] === 0x18;
  let drawn = 0;
  let different = 0;
  for (let at = 0; at < ours.length; at += 4) {
    if (isBackground(ours, at) && isBackground(theirs, at)) continue;
    drawn++;
    if (ours[at + 3] === 0 || [0, 1, 2].some((c) => Math.abs(ours[at + c] - theirs[at + c]) > tolerance))
      different++;
  }
  return drawn === 0 ? 1 : different / drawn;
}

/** Replaces each square of pixels by their mean. */
function coarsen(data, side) {
  const columns = WIDTH / side;
  const means = new Float64Array(data.length / (side * side));
  data.forEach((value, at) => {
    const [x, y] = [(at >> 2) % WIDTH, Math.floor((at >> 2) / WIDTH)];
    means[(Math.floor(y / side) * columns + Math.floor(x / side)) * 4 + (at & 3)] += value / (side * side);
  });
  return means.map(Math.round);
}

async function measure(browser, site, scenario) {
  const engines = [];
  for (const name of ['multiplane', 'pixi'])
    engines.push(await openEngine(browser, `${site.url}/${name}.html`, scenario));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const engine of engines) {
      const samples = await engine.call('run', scenario.frames ?? FRAMES_PER_ROUND);
      if (round >= 0) engine.samples.push(...samples);
    }
  }
  const pictures = [];
  for (const { call, page, problems } of engines) {
    const picture = Buffer.from(await call('picture'), 'base64');
    pictures.push(scenario.square ? coarsen(picture, scenario.square) : picture);
    await page.close();
    if (problems.length > 0) throw new Error(`${scenario.name}: ${problems.join('\n')}`);
  }
  const [ours, pixi] = engines.map(({ samples, heap, bytes }) => ({
    main: median(samples.map(({ main }) => main)),
    whole: median(samples.map(({ whole }) => whole)),
    most: (count) => Math.max(...samples.map((sample) => sample[count])),
    hits: samples.map(({ hit }) => hit),
    heap,
    bytes,
  }));
  return { ...scenario, ours, pixi, different: differentShare(...pictures, scenario.tolerance) };
}

function printRow({ title, ours, pixi, different }) {
  const compare = (key) =>
    Number.isNaN(ours[key])
      ? ['', '', '']
      : [
          ours[key].toFixed(ours[key] < 0.1 ? 3 : 2),
          pixi[key].toFixed(2),
          `${(pixi[key] / ours[key]).toFixed(1)}×`,
        ];
  const cells = [...compare('main'), ...compare('whole'), `${(different * 100).toFixed(2)}%`];
  console.log(title.padEnd(36) + cells.map((cell) => cell.padStart(10)).join(''));
}

/** Returns [what was measured beside its target, whether it holds]. */
function targets(results) {
  const lines = [];
  for (const { title, target, scene, ours, pixi, different, mayDiffer = MAX_DIFFERENT_SHARE } of results) {
    if (
      scene === 'hover' &&
      (String(ours.hits) !== String(pixi.hits) || ours.hits.every((hit) => hit === undefined))
    )
      lines.push([`${title}: the mouse did not find the same sprites`, false]);
    if (different > mayDiffer) lines.push([`${title}: the pictures are not the same`, false]);
    const faster = pixi.main / ours.main;
    if (target)
      lines.push([
        `${title}: main thread ${faster.toFixed(1)}× faster (at least ${target}×)`,
        faster >= target,
      ]);
  }
  const slowest = Math.max(...results.map(({ ours, pixi }) => ours.whole / pixi.whole || 0));
  lines.push([
    `Worst whole frame: ${slowest.toFixed(2)} of pixi.js' (at most ${WHOLE_FRAME_NOISE})`,
    slowest <= WHOLE_FRAME_NOISE,
  ]);

  const { all, idle, huge, smallMap, largeMap, blurred } = Object.fromEntries(
    results.map((result) => [result.name, result]),
  );
  const isExactly = (what, count, wanted) => lines.push([`${what}: ${count} (${wanted})`, count === wanted]);
  if (idle) isExactly('Draw calls in an idle frame', idle.ours.most('drawCalls'), 0);
  if (blurred) isExactly('Filter passes beside a moving sprite', blurred.ours.most('passes') - 1, 0);
  if (largeMap) isExactly('Tiles uploaded while scrolling', largeMap.ours.most('recordsWritten'), 0);
  for (const key of smallMap && largeMap ? ['main', 'whole'] : []) {
    const growth = largeMap.ours[key] / smallMap.ours[key];
    const what = key === 'main' ? 'main thread' : 'whole frame';
    lines.push([
      `100 times the tiles, ${what}: ${growth.toFixed(2)}× (at most ${MAX_MAP_GROWTH}×)`,
      growth <= MAX_MAP_GROWTH,
    ]);
  }
  for (const [key, what] of all
    ? [
        ['heap', 'Heap'],
        ['bytes', 'Heap and typed arrays'],
      ]
    : []) {
    const [ours, pixi] = [all.ours[key], all.pixi[key]];
    lines.push([
      `${what}: ${ours.toFixed(0)} bytes a sprite, against ${pixi.toFixed(0)} (at most a third)`,
      ours <= pixi * MAX_HEAP_SHARE,
    ]);
  }
  if (all && huge) {
    const scale = huge.count / all.count;
    const growths = {
      'main-thread time': huge.ours.main / all.ours.main / scale,
      'whole-frame time': huge.ours.whole / all.ours.whole / scale,
      memory: huge.ours.bytes / all.ours.bytes,
    };
    for (const [what, growth] of Object.entries(growths)) {
      lines.push([
        `At 500,000, ${what} for each sprite: ${growth.toFixed(2)}× (at most ${MAX_GROWTH}×)`,
        growth <= MAX_GROWTH,
      ]);
    }
  }
  return lines;
}

const isChosen = ({ name }) => only?.split(',').includes(name) ?? true;
const [chosen, jobs] = [SCENARIOS.filter(isChosen), JOBS.filter(isChosen)];
if (chosen.length + jobs.length === 0)
  throw new Error(
    `Nothing is called "${only}". Use ${[...SCENARIOS, ...JOBS].map(({ name }) => name).join(', ')}.`,
  );

const here = (file) => join(import.meta.dirname, file);
const files = await bundle(
  Object.fromEntries(
    ['multiplane', 'pixi', 'jobs-multiplane', 'jobs-pixi', 'jobs-tweens', 'jobs-physics', 'jobs-widgets'].map(
      (name) => [name, here(`${name}.mjs`)],
    ),
  ),
);
files.set(
  '/inter.ttf',
  readFileSync(here('../../node_modules/@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf')),
);
// An isolated page gets a clock of 5 µs instead of 100.
const site = await serve(files, {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
});
const browser = await launch();
try {
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}. Median milliseconds a frame.\n`,
  );
  console.log(
    ''.padEnd(36) + 'Main thread'.padStart(30) + 'Whole frame'.padStart(30) + 'Pixels'.padStart(10),
  );
  const headings = ['ours', 'pixi.js', 'faster', 'ours', 'pixi.js', 'faster', 'differing'];
  console.log(''.padEnd(36) + headings.map((heading) => heading.padStart(10)).join(''));
  const results = [];
  for (const scenario of chosen) {
    results.push(await measure(browser, site, scenario));
    printRow(results.at(-1));
  }
  const lines = results.length > 0 ? targets(results) : [];
  for (const { run } of jobs) lines.push(...(await run(browser, site.url, files)));
  console.log();
  for (const [line, holds] of lines) {
    console.log(`${holds ? 'ok    ' : 'MISSED'} ${line}`);
    if (!holds) process.exitCode = 1;
  }
} finally {
  await browser.close();
  site.close();
}
