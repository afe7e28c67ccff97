import { memoryOf } from '../bench/measure.mjs';
import { weighHeap } from './heap.mjs';
import { withPage } from './open-page.mjs';

export const title = 'Nothing is left of objects and applications that were dropped';

/** The heap's data is judged over the second half of a run. */
const PARTS = [
  { name: 'frames', lap: 1000, laps: 10, shortLaps: [72, 20], maxBytesEach: 100 },
  { name: 'applications', lap: 20, laps: 10, shortLaps: [2, 2], maxBytesEach: 5000 },
];

/** These are made when first needed and then kept, so they may grow, but not with the number of objects. */
const CACHES = { Program: 150 };

/** An application's glyph atlas starts afresh at this size. */
const MAX_GLYPH_BYTES = 16 << 20;

/** What was last announced to a screen reader stays on the page for a while. */
const SPARE = { 'DOM nodes': 10 };

async function measure(page, churn) {
  let survivors = [];
  let memory;
  // The compiler's thread may hold an object for a moment.
  for (let tries = 0; tries < 5 && (tries === 0 || survivors.length > 0); tries++) {
    await page.waitForTimeout(tries * 200);
    memory = await memoryOf(page);
    survivors = await churn.evaluate((churn) => churn.survivors());
  }
  const session = await page.context().newCDPSession(page);
  const { nodes, jsEventListeners } = await session.send('Memory.getDOMCounters');
  await session.detach();
  await churn.evaluate((churn) => churn.forget());
  const counts = await churn.evaluate((churn) => churn.counts());
  return {
    bytes: memory.total,
    survivors,
    counts: { ...counts, 'DOM nodes': nodes, 'DOM listeners': jsEventListeners },
  };
}

async function runPart(page, { name, lap, laps, shortLaps, maxBytesEach }, { seed, report, short }) {
  const churn = await page.evaluateHandle((seed) => window.soak.startChurn(seed), seed);
  const samples = [];
  const heaps = [];
  // The lap before the first is a warm-up.
  for (let at = 0; at <= (short ? 1 : laps); at++) {
    await churn.evaluate((churn, [name, count]) => churn[name](count), [name, short ? shortLaps[at] : lap]);
    samples.push(await measure(page, churn));
    if (!short && (at === laps / 2 || at === laps)) heaps.push(await weighHeap(page));
  }
  const faults = [];
  const kept = samples.flatMap((sample) => sample.survivors);
  const count = (laps * lap).toLocaleString('en');
  report(`${count} ${name}: dropped and not collected`, kept.length);
  if (kept.length > 0) faults.push(`Not collected: ${[...new Set(kept)].join('; ')}.`);
  for (const [key, first] of Object.entries(samples[0].counts)) {
    const last = samples.at(-1).counts[key];
    report(`  ${key}, first and last`, `${first} → ${last}`);
    if (last > Math.max(first + (SPARE[key] ?? 0), (name === 'frames' && CACHES[key]) || 0))
      faults.push(`${key} grew from ${first} to ${last}.`);
  }
  if (!short) {
    const bytes = samples.map((sample) => sample.bytes);
    const growth = (part) => Math.round((heaps[1][part] - heaps[0][part]) / ((lap * laps) / 2));
    const each = growth('data');
    report(
      '  Heap and array buffers after each lap, in MB',
      bytes.map((count) => (count / 1e6).toFixed(1)).join(' '),
    );
    report(`  Bytes kept for each in the second half (≤ ${maxBytesEach})`, each);
    report('  and of compiled code', growth('code'));
    report('  and of the glyph atlas', growth('glyphs'));
    report('  The glyph atlas at the end, in MB', (heaps[1].glyphs / 1e6).toFixed(1));
    if (heaps[1].glyphs > MAX_GLYPH_BYTES) faults.push(`The glyph atlas has ${heaps[1].glyphs} bytes.`);
    if (each > maxBytesEach) faults.push(`The heap grew by ${each} bytes for each.`);
  }
  if (faults.length > 0) throw new Error(`Over the ${name}: ${faults.join(' ')}`);
}

export async function run(context) {
  for (const part of PARTS) await withPage(context.browser, (page) => runPart(page, part, context));
}
