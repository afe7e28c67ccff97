import fc from 'fast-check';
import { comparePictures, TestApplication } from 'multiplane/testing';
import { expect, it } from 'vitest';
import { cloneInto, sceneEditor, SIZE } from '../support/random-scene';
import { backend, frame } from '../support/scene';

const options = { width: SIZE, height: SIZE, background: 0x304050, backend };
const seeds = fc.noBias(fc.nat());
const frames = fc.array(fc.array(seeds, { maxLength: 10 }), { minLength: 10, maxLength: 30, size: 'max' });

it('draws, after any edits, the same bytes as the same tree built fresh', async () => {
  // A fresh WebGL application for every frame would spend the time compiling shaders. Emptying one
  // of everything and stepping leaves as little behind.
  const spare = backend === 'webgl' ? await TestApplication.create(options) : null;
  const pictures = new Set();
  const property = fc.asyncProperty(frames, async (frames) => {
    const app = await TestApplication.create(options);
    const edit = sceneEditor(app.scene);
    try {
      for (const seeds of frames) {
        seeds.forEach(edit);
        const retained = await frame(app);
        const fresh = spare ?? (await TestApplication.create(options));
        cloneInto(app.scene, fresh.scene);
        expect(comparePictures(retained, await frame(fresh))?.message).toBeUndefined();
        pictures.add(retained.data.join());
        fresh.scene.removeChildren();
        if (fresh === spare) fresh.step();
        else fresh.dispose();
      }
    } finally {
      app.dispose();
    }
  });
  // `npm run soak` has the long form.
  const numRuns = backend === 'webgl' ? 3 : 12;
  await fc.assert(property, { seed: 2026, numRuns, endOnFailure: true });
  spare?.dispose();
  // Scenes that had all gone blank would agree too.
  expect(pictures.size).toBeGreaterThan(numRuns * 8);
});

it('draws a frame whenever the picture has changed', async () => {
  const app = await TestApplication.create(options);
  const edit = sceneEditor(app.scene);
  let before = await frame(app);
  let idleFrames = 0;
  for (let seed = 0; seed < 400; seed++) {
    edit(seed);
    const after = await frame(app, 0);
    if (app.stats.passes === 0) {
      idleFrames++;
      expect(comparePictures(after, before)?.message).toBeUndefined();
    }
    before = after;
  }
  app.dispose();
  expect(idleFrames).toBeGreaterThan(20);
});
