import { memoryOf } from '../bench/measure.mjs';
import { withPage } from './open-page.mjs';

export const title = 'Nothing is left of objects and applications that were dropped';

/** The heap is judged over the second half of a run. It includes compiled code, which is still growing slowly by then. */
const PARTS = [
  { name: 'frames', lap: 1000, laps: 10, shortLaps: [72, 20], maxBytesEach: 400 },
  { name: 'applications', lap: 20, laps: 10, shortLaps: [2, 2], maxBytesEach: 25_000 },
];

/** These are made when first needed and then kept, so they may grow, but not with the number of objects. */
const CACHES = { Program: 150 };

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
  const [kept, counts] = await churn.evaluate((churn) => [churn.sweep(), churn.counts()]);
  return {
    bytes: memory.total,
    kept,
    survivors,
    counts: { ...counts, 'DOM nodes': nodes, 'DOM listeners': jsEventListeners },
  };
}

async function runPart(page, { name, lap, laps, shortLaps, maxBytesEach }, { seed, report, short }) {
  const churn = await page.evaluateHandle((seed) => window.soak.startChurn(seed), seed);
  const samples = [];
  // The lap before the first is a warm-up.
  for (let at = 0; at <= (short ? 1 : laps); at++) {
    await churn.evaluate((churn, [name, count]) => churn[name](count), [name, short ? shortLaps[at] : lap]);
    samples.push(await measure(page, churn));
  }
  const faults = [];
  const kept = samples.flatMap((sample) => sample.kept);
  const count = (laps * lap).toLocaleString('en');
  report(
    `${count} ${name}: most dropped objects left after a lap`,
    Math.max(...samples.map(({ survivors }) => survivors.length)),
  );
  report('  and still there a lap later', kept.length);
  if (kept.length > 0) faults.push(`Not collected: ${[...new Set(kept)].join('; ')}.`);
  for (const [key, first] of Object.entries(samples[0].counts)) {
    const last = samples.at(-1).counts[key];
    report(`  ${key}, first and last`, `${first} → ${last}`);
    if (last > Math.max(first + (SPARE[key] ?? 0), (name === 'frames' && CACHES[key]) || 0))
      faults.push(`${key} grew from ${first} to ${last}.`);
  }
  if (!short) {
    const bytes = samples.map((sample) => sample.bytes);
    const each = Math.round((bytes[laps] - bytes[laps / 2]) / ((lap * laps) / 2));
    report(
      '  Heap and array buffers after each lap, in MB',
      bytes.map((count) => (count / 1e6).toFixed(1)).join(' '),
    );
    report(`  Bytes kept for each in the second half (≤ ${maxBytesEach})`, each);
    if (each > maxBytesEach) faults.push(`The heap grew by ${each} bytes for each.`);
  }
  if (faults.length > 0) throw new Error(`Over the ${name}: ${faults.join(' ')}`);
}

export async function run(context) {
  for (const part of PARTS) await withPage(context.browser, (page) => runPart(page, part, context));
}
