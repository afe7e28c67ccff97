// Plays one recorded scene on one backend. It runs in Node and in the browser.

import * as lib from 'multiplane';
import { TestApplication } from 'multiplane/testing';

/** Returns `{ picture, values }` or `{ error }`. */
export async function play(sceneCase, backend, { playScene, createArt }) {
  const onBackend = { create: (options) => TestApplication.create({ ...options, backend }) };
  try {
    return await playScene(sceneCase, { lib, TestApplication: onBackend, createArt });
  } catch (error) {
    return { error: String(error) };
  }
}
