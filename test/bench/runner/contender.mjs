import { writeFileSync } from 'node:fs';
import { open } from '../../support/site.mjs';
import { median, memoryOf } from '../measure.mjs';
import { engineOf, OURS, VARIANTS } from '../variants.mjs';

const WARM_UP_FRAMES = 1200;
/** The milliseconds after which a round starts no more frames. */
const ROUND_BUDGET = 350;

/** One variant of an engine, playing one row in a page of its own. */
export class Contender {
  samples = [];

  /** Opens the page, warms it up and builds the scene. `readable` keeps the names of functions. */
  static async open(bench, name, row, { readable = false, warmUpFrames = WARM_UP_FRAMES } = {}) {
    const profile = name === OURS ? bench.options.profile : undefined;
    const url = await bench.site.page(`engines/${engineOf(name)}`, { minify: !readable && !profile });
    const contender = Object.assign(new Contender(), await open(bench.browser, url), { name, row });
    const { page } = contender;
    await contender.call('start', row, VARIANTS[name]);
    if (!bench.options.cold) await contender.call('warmUp', warmUpFrames * (row.warmUpShare ?? 1));
    const before = row.memory && (await memoryOf(page));
    await contender.call('build');
    if (row.memory) {
      await contender.call('play', 1);
      const after = await memoryOf(page);
      const each = (key) => (after[key] - before[key]) / row.count;
      contender.memory = { heap: each('heap'), total: each('total') };
    }
    return contender;
  }

  call(method, ...args) {
    return this.page.evaluate(([method, args]) => window.bench[method](...args), [method, args]);
  }

  /** Plays a round. A slow contender plays fewer frames in it, unless the row has `fixedFrames`. */
  async round(least = 1) {
    const { frames: most, fixedFrames } = this.row;
    const frames = { least: fixedFrames ? most : Math.min(least, most), most, budget: ROUND_BUDGET };
    this.samples.push(...(await this.call('run', frames)));
  }

  median(key) {
    return median(this.samples.map((sample) => sample[key]));
  }

  least(key) {
    return Math.min(...this.samples.map((sample) => sample[key]));
  }

  /** Returns a function that ends the profile, and writes it to a file that Chromium's DevTools open. */
  async startProfile(file) {
    const session = await this.page.context().newCDPSession(this.page);
    await session.send('Profiler.enable');
    await session.send('Profiler.setSamplingInterval', { interval: 100 });
    await session.send('Profiler.start');
    return async () => writeFileSync(file, JSON.stringify((await session.send('Profiler.stop')).profile));
  }

  async close() {
    await this.page.close();
    if (this.problems.length > 0) throw new Error(`${this.name}: ${[...new Set(this.problems)].join('\n')}`);
  }
}
