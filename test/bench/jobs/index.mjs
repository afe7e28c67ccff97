// What is measured apart from the scenes: tweens, loading, opening a map, and a keystroke.
// Each job returns lines of [what was measured beside its target, whether it holds].

import { encode } from 'fast-png';
import { seededRandom } from '../../support/random.mjs';
import { open } from '../../support/site.mjs';
import { decodeAmf3 } from './amf.mjs';
import { scrollGrids, sortRows } from '../grid.mjs';
import { median, memoryOf } from '../measure.mjs';
import { carryMessages } from './stomp.mjs';

const PICTURES = 200;
const FRAMES = 2000;
const TWEENS = 10_000;
const ROUNDS = 5;

/** Runs a job in a new page, with an empty cache. */
async function inPage(browser, url, use) {
  const { page, problems } = await open(browser, url);
  const call = (name, ...args) =>
    page.evaluate(async ([name, args]) => (await window.jobs)[name](...args), [name, args]);
  const result = await use(call, page);
  await page.close();
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return result;
}

/** Soft shapes with a little noise, which pack about as well as painted sprites. */
function picture(width, height, seed) {
  const random = seededRandom(seed);
  const data = new Uint8Array(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    data.set([x * 2 + random() * 4, y * 2, seed * 9, (x + y) % 64 < 48 ? 255 : 0], i * 4);
  }
  return Buffer.from(encode({ width, height, channels: 4, data }));
}

async function load({ browser, site }) {
  const names = Array.from({ length: PICTURES }, (_, i) => `picture-${i}.png`);
  names.forEach((name, i) => site.files.set(`/res/${name}`, picture(96, 96, i + 1)));
  const frames = Array.from({ length: FRAMES }, (_, i) => {
    const size = { w: 18, h: 18 };
    const frame = { x: (i % 50) * 20, y: Math.floor(i / 50) * 20, ...size };
    const trim = { trimmed: true, spriteSourceSize: { x: 1, y: 1, ...size }, sourceSize: { w: 20, h: 20 } };
    return [`frame-${i}.png`, { frame, rotated: false, ...trim }];
  });
  const meta = { image: 'atlas.png', size: { w: 1000, h: 800 }, scale: '1' };
  site.files.set('/res/atlas.json', JSON.stringify({ frames: Object.fromEntries(frames), meta }, null, 1));
  site.files.set('/res/atlas.png', picture(1000, 800, 999));

  const runs = { multiplane: [], pixi: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [engine, results] of Object.entries(runs))
      results.push(
        await inPage(browser, await site.page(`jobs/${engine}-page`), (call) => call('load', names)),
      );
  }
  const counts = Object.values(runs).flatMap((results) => results.map(({ count }) => count));
  if (counts.some((count) => count !== PICTURES + FRAMES)) throw new Error(`Not all was loaded: ${counts}`);
  return [
    ['loaded', 'Loading 200 pictures and an atlas of 2,000 frames'],
    ['drawn', 'The same, and drawing them all'],
  ].map(([key, title]) => {
    const [ours, pixi] = Object.values(runs).map((results) => median(results.map((result) => result[key])));
    return [`${title}: ${ours.toFixed(0)} ms, against ${pixi.toFixed(0)} (no slower)`, ours <= pixi];
  });
}

async function openMap({ browser, site }) {
  site.files.set('/res/tiles.png', picture(128, 128, 1));
  const costs = [];
  for (const side of [316, 1000]) {
    const random = seededRandom(side);
    const row = () => Array.from({ length: side }, () => 1 + Math.floor(random() * 64)).join();
    const size = `width="${side}" height="${side}"`;
    site.files.set(
      `/res/map-${side}.tmx`,
      `<map orientation="orthogonal" ${size} tilewidth="16" tileheight="16">
      <tileset firstgid="1" name="t" tilewidth="16" tileheight="16"><image source="tiles.png" width="128" height="128"/></tileset>
      <layer name="Ground" ${size}><data encoding="csv">${Array.from({ length: side }, row).join(',\n')}</data></layer></map>`,
    );
    const measure = async (call, page) => {
      // The small map first, so that neither figure has the loading and compiling of code in it.
      await call('openMap', 'map-316.tmx');
      await call('dropMap');
      const before = await memoryOf(page);
      const times = await call('openMap', `map-${side}.tmx`);
      return { ...times, bytes: (await memoryOf(page)).total - before.total };
    };
    const runs = [];
    for (let round = 0; round < 3; round++)
      runs.push(await inPage(browser, await site.page('jobs/multiplane-page'), measure));
    costs.push((key) => median(runs.map((run) => run[key])));
  }
  const rows = [
    ['opened', 'time to open', 'ms', 1],
    ['drawn', 'time to its first frame', 'ms', 1],
    ['bytes', 'memory then', 'MB', 1e6],
  ];
  return rows.map(([key, what, unit, per]) => {
    const [small, large] = costs.map((cost) => cost(key) / per);
    const figures = `${large.toFixed(1)} ${unit}, against ${small.toFixed(1)} for 316 × 316`;
    return [
      `A map of 1,000 × 1,000, ${what}: ${figures}: ${(large / small).toFixed(1)}× (at most 12×)`,
      large <= small * 12,
    ];
  });
}

async function type({ browser, site }) {
  const [short, long] = await inPage(browser, await site.page('jobs/multiplane-page'), (call) =>
    call('type', [1000, 100_000]),
  );
  const [few, many] = [median(short), median(long)];
  const figures = `${many.toFixed(2)} ms, against ${few.toFixed(2)} with 1,000`;
  return [
    [
      `A keystroke in 100,000 characters: ${figures}: ${(many / few).toFixed(2)}× (at most 2×)`,
      many <= few * 2,
    ],
  ];
}

async function tweens({ browser, site }) {
  const runs = { multiplane: [], gsap: [], tweenjs: [] };
  for (let round = 0; round < 3; round++) {
    for (const [library, results] of Object.entries(runs))
      results.push(
        await inPage(browser, await site.page('jobs/tweens-page'), (call) => call('run', library, TWEENS)),
      );
  }
  const sums = Object.values(runs).flatMap((results) => results.map(({ sum }) => sum));
  if (!sums.every((sum) => Math.abs(sum / sums[0] - 1) < 1e-3))
    throw new Error(`The tweens did not move the sprites alike: ${sums}`);
  const [ours, gsap, tweenjs] = Object.values(runs).map((results) =>
    median(results.flatMap(({ times }) => times)),
  );
  const peers = `${gsap.toFixed(2)} with GSAP and ${tweenjs.toFixed(2)} with tween.js`;
  return [
    [
      `10,000 running tweens: ${ours.toFixed(2)} ms a frame, against ${peers} (no slower)`,
      ours <= Math.min(gsap, tweenjs),
    ],
  ];
}

async function widgets({ browser, site }) {
  const runs = { multiplane: [], pixi: [] };
  for (let round = 0; round < 5; round++) {
    for (const [name, results] of Object.entries(runs))
      results.push(
        await inPage(browser, await site.page('jobs/widgets-page'), (call) => call('build', name, 1000)),
      );
  }
  const [[ours, pixi], [ourMain, pixiMain]] = ['whole', 'main'].map((key) =>
    Object.values(runs).map((results) => median(results.map((result) => result[key]))),
  );
  const figures = `${ours.toFixed(0)} ms, against ${pixi.toFixed(0)} for @pixi/ui: ${(ours / pixi).toFixed(2)}× (at most 0.5×)`;
  const main = `Of those, ${ourMain.toFixed(0)} and ${pixiMain.toFixed(0)} are on the main thread`;
  return [[`Building and first drawing 1,000 buttons and sliders: ${figures}. ${main}`, ours <= pixi / 2]];
}

async function physics({ browser, site }) {
  const runs = await inPage(browser, await site.page('jobs/physics-page'), (call) => call('run', 1000));
  const heights = runs.map(({ height }) => height);
  if (!(Math.abs(heights[0] / heights[1] - 1) < 0.03))
    throw new Error(`The piles differ in height: ${heights}`);
  const [ours, planck] = runs.map(({ times }) => median(times));
  const figures = `${ours.toFixed(2)} ms a step, against ${planck.toFixed(2)} for bare planck`;
  return [[`1,000 bodies: ${figures}: ${(ours / planck).toFixed(2)}× (at most 1.2×)`, ours <= planck * 1.2]];
}

const GRID_EFFORT = { warmUps: 3, rounds: 5, frames: 120 };

const onGridPages =
  (job, effort) =>
  ({ browser, site }) =>
    job(browser, site.url, site.files, { build: site.build, ...effort });

export const JOBS = [
  ['widgets', 'Building widgets', widgets],
  ['grid', 'Scrolling a grid', onGridPages(scrollGrids, GRID_EFFORT)],
  ['sort', 'Sorting a collection', onGridPages(sortRows, { rounds: 3 })],
  ['tweens', 'Tweens', tweens],
  ['physics', 'Physics', physics],
  ['load', 'Loading pictures', load],
  ['openMap', 'Opening a map', openMap],
  ['type', 'Typing', type],
  ['amf', 'AMF', decodeAmf3],
  ['stomp', 'STOMP', carryMessages],
].map(([name, title, job]) => ({
  name,
  title,
  set: 'jobs',
  run: async (bench) => ({ verdicts: await job(bench) }),
}));
