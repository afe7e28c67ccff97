// Holds `readTexture` to PngSuite: every colour type, depth and interlacing, and the corrupt files.
//   node test/conformance/png.mjs <folder with facts.json>

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bitmap, Color, Tile } from 'multiplane';
import { readTexture } from 'multiplane/node';
import { TestApplication } from 'multiplane/testing';

/** Returns what is wrong, or null. */
async function check(path, { size, probe }) {
  const texture = await readTexture(path).catch((error) => error);
  if (!size) return texture.message?.includes(path) ? null : 'is corrupt, and was not refused by name';
  if (texture instanceof Error) return texture.message;
  const { width, height } = texture;
  if (width !== size[0] || height !== size[1]) return `is ${width} × ${height}, not ${size.join(' × ')}`;

  const app = await TestApplication.create({ width, height, background: new Color(0, 0, 0, 0) });
  new Bitmap(Tile.fromTexture(texture), app.scene);
  const { data } = await app.capture();
  const at = (probe.at[1] * width + probe.at[0]) * 4;
  const actual = Array.from(data.subarray(at, at + 4));
  // Textures are premultiplied, so a channel is known only as well as its alpha allows.
  const weight = (channel) => (channel < 3 ? probe.rgba[3] / 255 : 1);
  const matches = actual.every(
    (value, channel) => Math.abs(value - probe.rgba[channel]) * weight(channel) <= 1,
  );
  return matches ? null : `has ${actual} at ${probe.at}, not ${probe.rgba}`;
}

const folder = process.argv[2];
const facts = Object.entries(JSON.parse(readFileSync(join(folder, 'facts.json'), 'utf8')));
let failed = 0;
for (const [file, fact] of facts) {
  const fault = await check(join(folder, file), fact);
  if (fault === null) continue;
  console.log(`FAIL ${file} ${fault}`);
  failed++;
}
console.log(`png: ${facts.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && facts.length > 0 ? 0 : 1;
