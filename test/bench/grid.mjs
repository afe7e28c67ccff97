// Scrolling beside @glideapps/glide-data-grid, and sorting beside Array.prototype.sort.

import { join } from 'node:path';
import { bundle, open } from '../support/site.mjs';
import { HEIGHT, WIDTH } from './grid-workload.mjs';
import { median } from './measure.mjs';

const ROWS = 1_000_000;
const MAX_SHARE = 0.5;
const MAX_GROWTH = 1.25;
const MAX_SORT = 1.5;

async function openGrid(browser, url, files, name, build) {
  if (!files.has(`/${name}.html`))
    for (const file of await bundle({ [name]: join(import.meta.dirname, `${name}.mjs`) }, build))
      files.set(...file);
  const { page, problems } = await open(browser, `${url}/${name}.html`, {
    viewport: { width: WIDTH + 16, height: HEIGHT + 16 },
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const call = (job, ...args) => page.evaluate(([job, args]) => window.jobs[job](...args), [job, args]);
  const readClocks = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value * 1000]));
  };
  return {
    call,
    /**
     * Runs a job, and returns the main thread's processor time in milliseconds: all of it, and that in scripts. The sum
     * of its tasks would not do, as Chromium rasterises a 2D canvas between them.
     */
    async time(job, ...args) {
      const before = await readClocks();
      const result = await call(job, ...args);
      const after = await readClocks();
      return {
        result,
        all: after.ThreadTime - before.ThreadTime,
        scripts: after.ScriptDuration - before.ScriptDuration,
      };
    },
    collectGarbage: () => session.send('HeapProfiler.collectGarbage'),
    async close() {
      await page.close();
      if (problems.length > 0) throw new Error(problems.join('\n'));
    },
  };
}

/** Returns for each grid the medians of the milliseconds that a frame takes. They take turns. */
async function timeFrames(grids, options, { warmUps, rounds, frames }) {
  const samples = grids.map(() => []);
  for (let round = 0; round < warmUps + rounds; round++) {
    for (const [side, grid] of grids.entries()) {
      const sample = await grid.time('play', { ...options, frames, round });
      if (round >= warmUps) samples[side].push(sample);
      const shown = await grid.call('firstRow');
      if (Math.abs(shown - sample.result) > 1)
        throw new Error(`A grid shows row ${shown}, and not ${sample.result}.`);
    }
  }
  return samples.map((own) => ({
    all: median(own.map(({ all }) => all)) / frames,
    scripts: median(own.map(({ scripts }) => scripts)) / frames,
  }));
}

export async function scrollGrids(
  browser,
  url,
  files,
  { build, ...effort } = { warmUps: 3, rounds: 5, frames: 120 },
) {
  const ours = await openGrid(browser, url, files, 'grid-multiplane', build);
  const glide = await openGrid(browser, url, files, 'grid-glide');
  const lines = [];
  for (const grid of [ours, glide]) await grid.call('build', ROWS);
  for (const jumps of [true, false]) {
    const [mine, its] = await timeFrames([ours, glide], { rows: ROWS, jumps }, effort);
    const show = ({ all, scripts }) => `${all.toFixed(2)} ms a frame, ${scripts.toFixed(2)} of it in scripts`;
    lines.push([
      `A million rows by ${jumps ? 'jumps' : 'small steps'}: ${show(mine)}, against glide-data-grid's ${show(its)} (at most half)`,
      mine.all <= its.all * MAX_SHARE,
    ]);
  }
  const times = [];
  for (const rows of [1000, 10_000_000]) {
    await ours.call('build', rows);
    times.push(...(await timeFrames([ours], { rows, jumps: true }, { ...effort, warmUps: 1 })));
  }
  const growth = times[1].all / times[0].all;
  lines.push([
    `A jump among ten million rows: ${growth.toFixed(2)}× one among a thousand (at most ${MAX_GROWTH}×)`,
    growth <= MAX_GROWTH,
  ]);
  for (const grid of [ours, glide]) await grid.close();
  return lines;
}

export async function sortRows(browser, url, files, { build, rounds } = { rounds: 5 }) {
  const page = await openGrid(browser, url, files, 'grid-multiplane', build);
  const lines = [];
  for (const kind of ['numbers', 'strings']) {
    const runs = [];
    for (let round = 0; round < rounds; round++) {
      await page.call('makeKeys', ROWS, kind);
      const times = [];
      for (const job of ['sortItems', 'sortKeys']) {
        // Or the first would pay for moving the new keys to the old generation.
        await page.collectGarbage();
        times.push((await page.time(job)).all);
      }
      if (!(await page.call('sortsAgree'))) throw new Error('The two sorts differ.');
      runs.push(times);
    }
    const [ours, bare] = [0, 1].map((side) => median(runs.map((times) => times[side])));
    lines.push([
      `Sorting a million ${kind}: ${ours.toFixed(0)} ms, against a bare sort's ${bare.toFixed(0)} (at most ${MAX_SORT}×)`,
      ours <= bare * MAX_SORT,
    ]);
  }
  await page.close();
  return lines;
}
