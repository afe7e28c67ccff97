import type { Backend } from '../../render/backend';

/** Stands in for `index.ts` in Node, where importing pixi.js throws. */
export function createWebGL(): Promise<[Backend, HTMLCanvasElement]> {
  return Promise.reject(
    new Error(
      "WebGL 2 needs a browser, and this is Node. To draw here, use TestApplication from 'multiplane/testing' " +
        "with its default backend, 'software'.",
    ),
  );
}
