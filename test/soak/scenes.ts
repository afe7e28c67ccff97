// Random scenes, drawn as they are kept and as they are built afresh.

import { Camera } from 'multiplane';
import { comparePictures, TestApplication } from 'multiplane/testing';
import { DRAWABLES, WIDGETS, WORLDS } from '../support/kinds';
import { cloneInto, sceneEditor, SIZE } from '../support/random-scene';
import { seededRandom } from '../support/random.mjs';

export const KINDS = [...DRAWABLES, ...WORLDS, ...WIDGETS];

export const createApp = (backend, options = {}) =>
  TestApplication.create({ width: SIZE, height: SIZE, background: 0x304050, backend, ...options });

export function frame(app, ms = undefined) {
  app.step(ms);
  return app.capture();
}

export function requireSame(actual, expected, what, tolerance = {}) {
  const difference = comparePictures(actual, expected, tolerance);
  if (difference) throw Object.assign(new Error(`${what}: ${difference.message}`), { actual, expected });
}

/** Returns a function that makes the edits of one frame. The scene is mostly of one kind of object. */
export function randomEdits(scene, favourite, seed, options = {}) {
  const random = seededRandom(seed);
  const kinds = WIDGETS.includes(favourite) ? KINDS : [...DRAWABLES, ...WORLDS];
  const edit = sceneEditor(scene, { kinds, favourite, start: seed, ...options });
  return () => {
    for (let count = random() * 6; count > 1; count--) edit(random() * 2 ** 32);
  };
}

/** Empties an application. A new one on WebGL would spend the time compiling shaders. */
export function empty(app) {
  for (const child of [...app.scene]) child.dispose();
  Object.assign(app.scene, { filter: null, x: 0, rotation: 0 });
  for (const camera of app.scene.cameras) camera.remove();
  new Camera(app.scene);
  app.step(0);
}

/** The picture of a scene's public state, built in an empty application. */
export async function freshPicture(scene, app) {
  cloneInto(scene, app.scene);
  const picture = await frame(app, 0);
  empty(app);
  return picture;
}
