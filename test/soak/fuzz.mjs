import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CAPS, Fuzzer } from '../fuzz/fuzzer.mjs';

export const title = `damaged input gives a result or a clear error, in ${CAPS.seconds} s, ${CAPS.heapMiB} MiB of heap and ${CAPS.buffersMiB} MiB of buffers`;

const INPUTS = 1000;

/** Returns a new folder with the files of an input. */
async function save(fuzzer, name, seed, index) {
  // A worker that has stopped answering sends none.
  const { files = {} } = await fuzzer.run(name, seed, index, index + 1);
  const folder = mkdtempSync(join(tmpdir(), `${name}-`));
  for (const [path, contents] of Object.entries(files)) writeFileSync(join(folder, path), contents);
  return folder;
}

export async function run({ seed, report }) {
  const fuzzer = await Fuzzer.start();
  const failures = [];
  try {
    for (const name of fuzzer.names) {
      const { read, refused, mostBytes, faults } = await fuzzer.run(name, seed, 0, INPUTS);
      const most = `at most ${Math.ceil(mostBytes / 2 ** 20)} MiB of buffers`;
      report(name, `${read} read, ${refused} refused, ${faults.length} faults, ${most}`);
      for (const { index, fault } of faults.slice(0, 3))
        failures.push(`${name}, with the files in ${await save(fuzzer, name, seed, index)}, gave ${fault}`);
    }
    report('Inputs in all', fuzzer.names.length * INPUTS);
  } finally {
    await fuzzer.stop();
  }
  if (failures.length > 0) throw new Error(failures.join('\n'));
}
