// Plays one recorded scene on one backend. It runs in Node and in the browser.

import * as library from 'multiplane';
import { TestApplication } from 'multiplane/testing';

/** Classes that the recordings use and the library does not have yet. A scene that needs one waits. */
const UNBUILT = /^(TileGroup|ScaleGrid|Graphics|Mask|Camera|FilterGroup|\w+Filter)$/;

class Unbuilt extends Error {}

const lib = new Proxy(
  { ...library },
  {
    get(exported, name) {
      if (!(name in exported) && UNBUILT.test(name)) throw new Unbuilt(name);
      return exported[name];
    },
  },
);

/** Returns `{ picture, values }`, `{ waitsFor }` or `{ error }`. */
export async function play(sceneCase, backend, { playScene, createArt }) {
  const onBackend = { create: (options) => TestApplication.create({ ...options, backend }) };
  try {
    return await playScene(sceneCase, { lib, TestApplication: onBackend, createArt });
  } catch (error) {
    return error instanceof Unbuilt ? { waitsFor: error.message } : { error: String(error) };
  }
}
