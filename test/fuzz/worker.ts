// Tries damaged inputs on the readers. `fuzz.mjs` bundles this, and ends it if an input hangs or fills its heap.

import { getHeapStatistics } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { TestApplication } from 'multiplane/testing';
import { LAYOUTS } from './layouts';
import { MEDIA } from './media';
import { MESSAGES } from './messages';
import { Dice, mutate } from './mutate';
import { judge, loading, type Files, type Target } from './target';
import { TEXTS } from './texts';

const TARGETS: Record<string, Target> = { ...MEDIA, ...LAYOUTS, ...TEXTS, ...MESSAGES };

/** Each has one fault, which shows that the fuzzer finds that kind. */
const FAULTY: Record<string, Target['read']> = {
  hang() {
    for (;;);
  },
  allocation: () => new Float64Array(2 ** 26),
  slip: loading((file) => file.toText().then((text) => text.missing.length)),
};

// No input can reach the network.
globalThis.fetch = () => Promise.reject(new Error('There is no network here.'));

/** A worker's limits leave out array buffers, so they are counted as they are asked for. */
const buffers = { asked: 0, limit: Infinity };
for (const name of Object.getOwnPropertyNames(globalThis).filter((key) =>
  /^\w+\d\w*Array$|^ArrayBuffer$/.test(key),
)) {
  globalThis[name] = new Proxy(globalThis[name], {
    construct(Kind, args, Subclass) {
      if (typeof args[0] === 'number') buffers.asked += args[0] * (Kind.BYTES_PER_ELEMENT ?? 1);
      if (buffers.asked > buffers.limit) throw new RangeError('Array buffer allocation failed');
      return Reflect.construct(Kind, args, Subclass === globalThis[name] ? Kind : Subclass);
    },
  });
}

let strays: unknown[] = [];
process.on('uncaughtException', (error) => strays.push(error));
process.on('unhandledRejection', (error) => strays.push(error));

/** The first inputs are the samples as they are. Each later one depends only on the seed and its index. */
function inputOf({ samples, write = JSON.stringify }: Target, seed: number, index: number): Files {
  const sample = samples[index % samples.length];
  const isWritten = (file) => typeof file === 'string' || ArrayBuffer.isView(file);
  const files = Object.fromEntries(
    Object.entries(sample).map(([path, file]) => [path, isWritten(file) ? file : write(file)]),
  );
  if (index < samples.length) return files;
  const dice = new Dice(Math.imul(seed + 1, 0x2c1b3c6d) ^ Math.imul(index, 0x297a2d39));
  const paths = Object.keys(sample);
  // Pictures have targets of their own.
  const path = dice.pick([paths[0], ...paths.filter((each) => !each.endsWith('.png'))]);
  for (;;) {
    try {
      return { ...files, [path]: mutate(sample[path], dice, write) };
    } catch (error) {
      // A writer may refuse a tree that is nested past its limit. The dice then give another.
      if (!(error instanceof RangeError)) throw error;
    }
  }
}

let app: TestApplication | null = null;

async function attempt(target: Target, files: Files, isValid: boolean) {
  app ??= await TestApplication.create({ width: 32, height: 32 });
  const chores = [];
  let isRead = false;
  try {
    const value = await target.read(files, (chore) => chores.push(chore));
    isRead = true;
    if (target.use) {
      await target.use(value, app);
      app.step(30);
      app.step(30);
      await app.capture();
    }
    return { isRead };
  } catch (error) {
    if (isRead) return { kind: 'a result that cannot be used', error };
    return { kind: isValid ? 'a valid file refused' : judge(error, target, files), error };
  } finally {
    for (const child of [...app.scene]) child.dispose();
    for (const chore of chores) await chore();
  }
}

const describe = (error) =>
  [
    error?.message?.slice(0, 300) ?? error,
    ...((error?.cause ?? error)?.stack?.match(/^ +at .*/gm)?.slice(0, 4) ?? []),
  ].join('\n');

parentPort.on('message', async ({ name, seed, from, to, progress, usualLimit }) => {
  const target = TARGETS[name] ?? { samples: [{ file: 'text' }], read: FAULTY[name] };
  const { bufferLimit = usualLimit } = target;
  for (let index = from; index < to; index++) {
    const files = inputOf(target, seed, index);
    Atomics.store(progress, 0, index);
    if (to === from + 1) parentPort.postMessage({ files });
    const outside = getHeapStatistics().external_memory;
    Object.assign(buffers, { asked: 0, limit: bufferLimit });
    const outcome = await attempt(target, files, index < target.samples.length);
    let { kind, error } = outcome;
    // WebAssembly's memory shows only here.
    const bytes = Math.max(buffers.asked, getHeapStatistics().external_memory - outside);
    buffers.limit = Infinity;
    if (bytes > bufferLimit) [kind, error] = ['a huge allocation', error ?? `${bytes} bytes`];
    else if (strays.length > 0) [kind, error] = ['an error that nothing caught', strays[0]];
    strays = [];
    if (kind) app = null;
    parentPort.postMessage({
      index,
      isRead: outcome.isRead,
      bytes,
      fault: kind && `${kind}: ${describe(error)}`,
    });
  }
  parentPort.postMessage({ isDone: true });
});

parentPort.postMessage({ names: Object.keys(TARGETS) });
