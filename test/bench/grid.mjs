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
  return {
    call: (job, ...args) => page.evaluate(([job, args]) => window.jobs[job](...args), [job, args]),
    /** The main thread's processor time in all its tasks: scripts, React, layout, painting, and the ARIA elements. */
    busy: async () =>
      (await session.send('Performance.getMetrics')).metrics.find((each) => each.name === 'TaskDuration')
        .value * 1000,
    async close() {
      await page.close();
      if (problems.length > 0) throw new Error(problems.join('\n'));
    },
  };
}

/** Returns the median of the milliseconds that a frame takes, after a round that is dropped. */
async function timeFrames(grid, options, { rounds, frames }) {
  const times = [];
  for (let round = 0; round <= rounds; round++) {
    const start = await grid.busy();
    const wanted = await grid.call('play', { ...options, frames, round });
    if (round > 0) times.push(((await grid.busy()) - start) / frames);
    const shown = await grid.call('firstRow');
    if (Math.abs(shown - wanted) > 1) throw new Error(`A grid shows row ${shown}, and not ${wanted}.`);
  }
  return median(times);
}

export async function scrollGrids(browser, url, files, { build, ...effort } = { rounds: 5, frames: 120 }) {
  const ours = await openGrid(browser, url, files, 'grid-multiplane', build);
  const glide = await openGrid(browser, url, files, 'grid-glide');
  const lines = [];
  for (const grid of [ours, glide]) await grid.call('build', ROWS);
  for (const jumps of [true, false]) {
    const mine = await timeFrames(ours, { rows: ROWS, jumps }, effort);
    const its = await timeFrames(glide, { rows: ROWS, jumps }, effort);
    lines.push([
      `A million rows by ${jumps ? 'jumps' : 'small steps'}: ${mine.toFixed(2)} ms a frame, against glide-data-grid's ${its.toFixed(2)} (at most half)`,
      mine <= its * MAX_SHARE,
    ]);
  }
  const times = [];
  for (const rows of [1000, 10_000_000]) {
    await ours.call('build', rows);
    times.push(await timeFrames(ours, { rows, jumps: true }, effort));
  }
  const growth = times[1] / times[0];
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
    for (let round = 0; round < rounds; round++) runs.push(await page.call('sort', ROWS, kind));
    const [ours, bare] = [0, 1].map((side) => median(runs.map((times) => times[side])));
    lines.push([
      `Sorting a million ${kind}: ${ours.toFixed(0)} ms, against a bare sort's ${bare.toFixed(0)} (at most ${MAX_SORT}×)`,
      ours <= bare * MAX_SORT,
    ]);
  }
  await page.close();
  return lines;
}
