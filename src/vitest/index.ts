import { expect } from 'vitest';
import type { PictureTolerance } from '../testing/compare-pictures';
import { toMatchSceneSnapshot } from './matcher';

/** What importing `multiplane/vitest` adds to `expect`. */
export interface SceneMatchers {
  /**
   * Compares an application's picture, or a captured one, with a PNG file in `__snapshots__` beside
   * the test. The first run outside CI writes the file, and `vitest -u` replaces it. Await it.
   *
   * @param name - The file's name, without `.png`. The default is made from the test's title.
   */
  toMatchSceneSnapshot(name?: string, options?: PictureTolerance): Promise<void>;
  toMatchSceneSnapshot(options: PictureTolerance): Promise<void>;
}

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars -- merges into vitest's own
  interface Matchers<T> extends SceneMatchers {}
}

expect.extend({ toMatchSceneSnapshot });
