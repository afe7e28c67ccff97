// The random edits of `retained.mjs`.

import { Text, TextField } from 'multiplane';
import { comparePictures } from 'multiplane/testing';
import { Control } from 'multiplane/ui';
import { kinds as pixiKinds } from '../support/kinds/pixi';
import { editAlone } from './alone';
import { createApp, empty, frame, freshPicture, KINDS, randomEdits, requireSame } from './scenes';

/** Edits each kind of object by itself. */
export async function editEachKind(seed, backend, rounds) {
  const options = { width: 160, height: 120, paint: backend === 'software' ? 'onCapture' : 'everyFrame' };
  const apps = [await createApp(backend, options), await createApp(backend, options)];
  const kinds = (backend === 'software' ? KINDS : pixiKinds).filter(({ edit }) => edit);
  let changes = 0;
  for (let round = 0; round < rounds; round++)
    for (const [i, kind] of kinds.entries())
      changes += await editAlone(kind, seed + round * 100 + i, 10, ...apps);
  apps.forEach((app) => app.dispose());
  return changes;
}

/** Text and widgets paint from a shared page of glyphs. Where one lies on it decides which way a tie is rounded. */
const GLYPH_TOLERANCE = 2;

const hasGlyphs = (scene) =>
  scene.find((object) => [Control, Text, TextField].some((Class) => object instanceof Class)) !== null;

/** Keeps scenes on both backends. After each frame's edits, one of the two is compared with a fresh one, and with the other. */
export async function startScenes(agreement) {
  const open = async () => [await createApp('webgl'), await createApp('software', { paint: 'onCapture' })];
  const [apps, spares] = [await open(), await open()];
  const found = { frames: 0, changed: 0, exact: 0, compared: 0, agreeing: 0, worstPixels: 0 };

  function compareBackends(pictures, what) {
    const pixels = comparePictures(...pictures, { tolerance: agreement.tolerance })?.pixels ?? 0;
    found.compared++;
    if (pixels === 0) found.agreeing++;
    found.worstPixels = Math.max(found.worstPixels, pixels);
    requireSame(...pictures, `${what}, on WebGL and on software`, agreement);
  }

  async function play(seed, frames) {
    const kind = KINDS[seed % KINDS.length];
    // With a corner millions of pixels away, a GPU's 32 bits give out before the rasteriser's 64.
    const extremes = seed % 5 === 0;
    const editors = apps.map((app) => randomEdits(app.scene, kind, seed, { extremes }));
    let before = null;
    try {
      for (let at = 0; at < frames; at++) {
        const what = `Scene ${seed}, mostly of ${kind.Kind.name}, in frame ${at}`;
        editors.forEach((edit) => edit());
        const pictures = [await frame(apps[0]), await frame(apps[1])];
        const side = at % 2;
        const { scene, backend } = apps[side];
        const fresh = await freshPicture(scene, spares[side]);
        found.frames++;
        if (before === null || comparePictures(pictures[1], before)) found.changed++;
        if (!comparePictures(pictures[side], fresh)) found.exact++;
        const tolerance = hasGlyphs(scene) ? GLYPH_TOLERANCE : 0;
        requireSame(pictures[side], fresh, `${what}, kept and fresh on ${backend}`, { tolerance });
        if (!extremes) compareBackends(pictures, what);
        before = pictures[1];
      }
    } finally {
      apps.forEach(empty);
    }
  }

  return { play, found, kinds: KINDS.length };
}
