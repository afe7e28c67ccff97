// Files that the first version wrote, which every later one has to open. Never write them again: add new ones beside them.

import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { PakFileSystem } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { expect, it } from 'vitest';
import { decodeBaseline } from '../../src/vitest/baseline-png';
import { loaderOf } from '../support/loading';
import { createApp } from '../support/scene';

function fixture(name: string, digest: string): Buffer {
  const bytes = readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
  expect(createHash('sha256').update(bytes).digest('hex').slice(0, 12), `${name} has been changed`).toBe(
    digest,
  );
  return bytes;
}

it('opens the document, the PAK and the snapshot baseline of the first version', async () => {
  const saved = fixture('document-v1.json', 'fd2708900539');
  const { loader } = loaderOf(PakFileSystem.fromBytes(fixture('resources.pak', '705a86ca6e8e')));
  const baseline = decodeBaseline(fixture('baseline.png', '9c5918b3ff43'));
  expect(baseline.rasteriser).toBe('software 1');
  expect(await loader.load('text/café.txt').toText()).toBe('Open late\n');
  expect((await loader.load('page.png').toTile()).width).toBe(16);
  expect(await loader.load('scene.json').toText()).toBe(saved.toString());

  // It has every type of object, shape, filter and asset, and the baseline is its picture.
  const document = await loader.fromBytes('saved.json', saved).toDocument();
  const { width, height, background } = document;
  const app = await createApp({ width, height, background });
  expect(document.create(app.scene).getObjectByName('label')).toMatchObject({ text: 'Évora' });
  app.step();
  // A later rasteriser may round otherwise.
  expect(comparePictures(await app.capture(), baseline.picture, { tolerance: 8 })?.message).toBeUndefined();
});
