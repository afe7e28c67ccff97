// The build replaces this module with one that holds the bytes (scripts/inline/harfbuzz.mjs), as only some bundlers
// carry a file of WebAssembly along. This one is for running the source.

import { nodeProcess } from './node-process';

export async function readHarfBuzz(): Promise<Uint8Array<ArrayBuffer>> {
  const node = nodeProcess();
  if (node === null) {
    const response = await fetch(
      new URL('../../node_modules/harfbuzzjs/dist/harfbuzz.wasm', import.meta.url),
    );
    return new Uint8Array(await response.arrayBuffer());
  }
  const require = node.getBuiltinModule('node:module').createRequire(import.meta.url);
  return node.getBuiltinModule('node:fs/promises').readFile(require.resolve('harfbuzzjs/dist/harfbuzz.wasm'));
}
