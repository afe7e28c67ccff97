// Holds PakFileSystem to PAKs that Heaps wrote: each alone, read in parts and whole, and then with its patches.
//   node test/conformance/pak.mjs <formats folder>

import { deepStrictEqual, ok, rejects, strictEqual } from 'node:assert';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { deflateSync } from 'node:zlib';
import { PakFileSystem, ResourceLoader } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';

const folder = join(process.argv[2], 'pak');
const facts = new Map(Object.entries(JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8'))));
const disk = new LocalFileSystem(folder, { watch: false });
const sources = { 'in parts': disk, whole: { read: (path) => disk.read(path) } };

/** A zlib stream ends in the Adler-32 of what it holds, which makes this a second opinion. */
const adler32 = (bytes) => deflateSync(bytes).subarray(-4).readUInt32BE();

function entriesOf(pak) {
  const { headerSize, files, fileCount } = facts.get(pak);
  strictEqual(files.length, fileCount);
  return files.map(({ path, size, adler32: checksum, offset, text }) => ({
    entry: { path, size, checksum, pak, offset: headerSize + offset },
    text,
  }));
}

async function check(files, paks) {
  const expected = [...new Map(paks.flatMap(entriesOf).map((file) => [file.entry.path, file])).values()];
  deepStrictEqual(
    await files.list(),
    expected.map(({ entry }) => entry),
  );
  const loader = new ResourceLoader(files);
  for (const { entry, text } of expected) {
    const reading = loader.load(entry.path).toBytes();
    if (entry.size > 0 && entry.offset + entry.size > statSync(join(folder, entry.pak)).size) {
      await rejects(reading, { code: 'corrupt', path: entry.pak, message: /at byte \d+: it is cut off/ });
      continue;
    }
    const bytes = await reading;
    deepStrictEqual([bytes.length, adler32(bytes)], [entry.size, entry.checksum]);
    if (text !== undefined) strictEqual(new TextDecoder().decode(bytes), text);
  }
}

function withPatches(pak) {
  const paks = [pak];
  const next = () => pak.replace(/\.pak$/i, `${paks.length}$&`);
  while (facts.has(next())) paks.push(next());
  return paks;
}

const onDisk = readdirSync(folder, { recursive: true }).filter((path) => /\.pak$/i.test(path));
const paks = new Set([...facts.keys(), ...onDisk.map((path) => path.replaceAll(sep, '/'))]);
let failed = 0;
for (const pak of paks) {
  let way = '';
  try {
    ok(facts.has(pak), 'it has no facts');
    for (way of Object.keys(sources)) {
      await check(new PakFileSystem(sources[way], pak, { patches: 0 }), [pak]);
      await check(new PakFileSystem(sources[way], pak), withPatches(pak));
    }
  } catch (error) {
    console.log(`FAIL ${pak} ${way}: ${error.message}`);
    failed++;
  }
}
console.log(`pak: ${paks.size - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && paks.size > 0 ? 0 : 1;
