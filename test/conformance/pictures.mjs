// Holds PngSuite, and real JPEG, GIF and WebP files, to their facts in Node. Chromium must then give the same bytes.
//   node test/conformance/pictures.mjs <formats folder>

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ResourceLoader, Texture } from 'multiplane';
import { LocalFileSystem } from 'multiplane/node';
import { PNG } from 'pngjs';
import { bundle, launch, open, serve } from '../support/site.mjs';
import { summarise } from './load-picture.mjs';

/** In levels of 255, for the lossy formats. */
const MEAN_TOLERANCE = 2;

const folder = process.argv[2];
const read = (path) => readFileSync(join(folder, path));
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/**
 * A texture is premultiplied, so the straight bytes of a translucent picture cannot be had from it.
 * Another decoder supplies them: the hash proves those right, and the texture must be the one that they make.
 */
function matchesHash(path, hash, expected) {
  if (hash === expected) return true;
  const { width, height, data } = PNG.sync.read(read(path));
  for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data.fill(0, at, at + 3);
  return (
    sha256(data) === expected && sha256(Texture.fromPixels(width, height, data).getPixels().data) === hash
  );
}

function matchesProbe({ width, data }, { at: [x, y], rgba }) {
  // A channel is known only as well as its alpha allows.
  const weight = (channel) => (channel < 3 ? rgba[3] / 255 : 1);
  return rgba.every((value, c) => Math.abs(data[(y * width + x) * 4 + c] - value) * weight(c) <= 1);
}

function quadrantMeans({ width, height, data }) {
  const sums = [0, 1, 2, 3].map(() => [0, 0, 0, 0, 0]);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const sum = sums[(x < width >> 1 ? 0 : 1) + (y < height >> 1 ? 0 : 2)];
      for (let c = 0; c < 4; c++) sum[c] += data[at + c];
      sum[4]++;
    }
  }
  return sums.map((sum) => sum.slice(0, 4).map((total) => Math.round(total / sum[4])));
}

/** Yields what is wrong. */
async function* checkFacts(resource, fact, summary) {
  const { path } = resource;
  if (!fact.size) {
    if (!summary.error?.includes(path)) yield 'is corrupt, and was not refused by name';
    return;
  }
  if (summary.error) return yield summary.error;
  const expected = { size: fact.size, frames: fact.frames ?? 1 };
  if (fact.delaysCs) {
    expected.durations = fact.delaysCs.map((delay) => (delay > 1 ? delay * 10 : 100));
    expected.repeatCount = fact.loop === 0 ? Infinity : (fact.loop ?? 0) + 1;
  }
  for (const [key, value] of Object.entries(expected)) {
    if (!isDeepStrictEqual(summary[key], value)) yield `has the ${key} ${summary[key]}, not ${value}`;
  }
  const picture = (await resource.toTexture()).getPixels();
  if (fact.rgbaSha256 && !matchesHash(path, summary.hash, fact.rgbaSha256)) yield 'does not have its hash';
  if (fact.probe && !matchesProbe(picture, fact.probe)) yield `is not ${fact.probe.rgba} at ${fact.probe.at}`;
  if (!fact.quadrantMeanRgba) return;
  const [means, wanted] = [quadrantMeans(picture).flat(), fact.quadrantMeanRgba.flat()];
  if (wanted.some((value, i) => Math.abs(value - means[i]) > MEAN_TOLERANCE)) {
    yield `has the quadrant means ${means}, not ${wanted}`;
  }
}

async function loadInChromium(paths) {
  const files = await bundle({ load: join(import.meta.dirname, 'load-picture.mjs') });
  for (const path of paths) files.set(encodeURI(`/files/${path}`), read(path));
  const [site, browser] = await Promise.all([serve(files), launch()]);
  try {
    const { page, problems } = await open(browser, `${site.url}/load.html`);
    const results = await page.evaluate(
      async (all) => (await import('/load.js')).summariseOnPage(all),
      paths,
    );
    return { results, problems };
  } finally {
    await browser.close();
    site.close();
  }
}

const facts = ['png', 'images'].flatMap((kind) =>
  Object.entries(JSON.parse(read(`${kind}/facts.json`))).map(([file, fact]) => [`${kind}/${file}`, fact]),
);
const { results, problems } = await loadInChromium(facts.map(([path]) => path));
const loader = new ResourceLoader(new LocalFileSystem(folder, { watch: false }));
let failed = 0;
for (const [index, [path, fact]] of facts.entries()) {
  const resource = loader.load(path);
  const summary = await summarise(resource);
  const faults = [];
  for await (const fault of checkFacts(resource, fact, summary)) faults.push(fault);
  const onPage = results[index];
  if (!isDeepStrictEqual(onPage.summary, summary)) {
    faults.push(`is ${JSON.stringify(onPage.summary)} in Chromium, and ${JSON.stringify(summary)} in Node`);
  } else if (onPage.drawnHash !== summary.hash) faults.push('draws other pixels with WebGL');
  for (const fault of faults) console.log(`FAIL ${path} ${fault}`);
  if (faults.length > 0) failed++;
  resource.unload();
}
for (const problem of problems) console.log(`FAIL in Chromium: ${problem}`);
console.log(`pictures: ${facts.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && problems.length === 0 && facts.length > 0 ? 0 : 1;
