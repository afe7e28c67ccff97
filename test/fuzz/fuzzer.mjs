// Runs `worker.ts` under caps on time and memory.

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundleForNode } from '../support/bundle-source.mjs';

/** For each input. Time is the processor's, so a busy machine makes no hang. */
export const CAPS = { seconds: 5, heapMiB: 256, buffersMiB: 256 };

const cpuSeconds = () => Object.values(process.cpuUsage()).reduce((sum, time) => sum + time) / 1e6;

export class Fuzzer {
  /** Those of the readers. */
  names;
  #code;
  #worker = null;

  static async start() {
    const fuzzer = new Fuzzer();
    fuzzer.#code = await bundleForNode('test/fuzz/worker.ts');
    await fuzzer.#spawn();
    return fuzzer;
  }

  /** Tries a reader on the inputs of a seed, from one index up to another. With one input, the result has its `files`. */
  async run(name, seed, from, to, seconds = CAPS.seconds) {
    const result = { read: 0, refused: 0, mostBytes: 0, faults: [] };
    while (from < to) {
      if (this.#worker === null) await this.#spawn();
      const progress = new Int32Array(new SharedArrayBuffer(4)).fill(from);
      const death = await this.#watch({ name, seed, from, to, progress }, seconds, result);
      if (death === null) break;
      await this.#worker.terminate();
      this.#worker = null;
      result.faults.push({ index: progress[0], fault: death });
      from = progress[0] + 1;
    }
    return result;
  }

  async stop() {
    await this.#worker?.terminate();
    this.#code.remove();
  }

  async #spawn() {
    // The stack is as small as that of Node's main thread, or a page's.
    const resourceLimits = { maxOldGenerationSizeMb: CAPS.heapMiB, stackSizeMb: 1 };
    this.#worker = new Worker(this.#code.url, { resourceLimits, execArgv: [], stdout: true, stderr: true });
    // stompjs logs the frames that it drops.
    for (const output of [this.#worker.stdout, this.#worker.stderr]) output.resume();
    [{ names: this.names }] = await once(this.#worker, 'message');
  }

  /** Resolves to null once the job is done, or to why the worker has to be replaced. */
  #watch(job, seconds, result) {
    const worker = this.#worker;
    let [index, since, timer] = [-1, 0, undefined];
    return new Promise((resolve) => {
      timer = setInterval(() => {
        const now = Atomics.load(job.progress, 0);
        if (now !== index) [index, since] = [now, { cpu: cpuSeconds(), time: Date.now() }];
        if (cpuSeconds() - since.cpu > seconds) resolve('a hang');
        if (Date.now() - since.time > 60_000) resolve('a wait that never ends');
      }, 100);
      worker.on('error', (error) => resolve(`a crash: ${error.message}`));
      worker.on('message', ({ isDone, files, index, isRead, bytes, fault }) => {
        if (isDone) resolve(null);
        else if (files) result.files = files;
        else if (fault) result.faults.push({ index, fault });
        else {
          result[isRead ? 'read' : 'refused']++;
          result.mostBytes = Math.max(result.mostBytes, bytes);
        }
      });
      worker.postMessage({ ...job, usualLimit: CAPS.buffersMiB * 2 ** 20 });
    }).finally(() => {
      clearInterval(timer);
      worker
        .removeAllListeners('message')
        .removeAllListeners('error')
        .on('error', () => {});
    });
  }
}
