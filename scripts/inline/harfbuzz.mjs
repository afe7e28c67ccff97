// Vite carries a file of WebAssembly along, but esbuild and Rollup do not. So the build puts HarfBuzz in a script.
// It is deflated before it is made text, which keeps what a server sends within 3% of the file's own gzipped size.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { licenceOf } from './licence.mjs';

const root = join(import.meta.dirname, '../..');
const REPLACED = join(root, 'src/fonts/harfbuzz-binary.ts');
const binary = createRequire(import.meta.url).resolve('harfbuzzjs/dist/harfbuzz.wasm');

function holdingTheBytes() {
  const bytes = readFileSync(binary);
  const code = `
    import { inflateSync } from 'fflate';
    export async function readHarfBuzz() {
      const text = atob('${deflateRawSync(bytes, { level: 9 }).toString('base64')}');
      const packed = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
      return inflateSync(packed, { out: new Uint8Array(${bytes.length}) });
    }`;
  return { code, map: { mappings: '' } };
}

export function inlineHarfBuzz() {
  const licences = () =>
    `${licenceOf(join(binary, '../..'))}\n/* ${readFileSync(join(root, 'LICENSE-HarfBuzz'), 'utf8')}*/`;
  return {
    name: 'inline-harfbuzz',
    load: (id) => (id === REPLACED ? holdingTheBytes() : null),
    banner: ({ moduleIds }) => (moduleIds.includes(REPLACED) ? licences() : ''),
  };
}
