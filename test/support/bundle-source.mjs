import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { sourceAliases } from '../../scripts/source-aliases.mjs';

const root = join(import.meta.dirname, '../..');

/** Bundles a TypeScript file of the tests, with the library's source, for Node to run outside Vitest. */
export async function bundleForNode(path) {
  // From there it finds the packages that it imports.
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  const outDir = mkdtempSync(join(cache, 'bundle-'));
  await build({
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: sourceAliases('node') },
    build: {
      ssr: path,
      outDir,
      // The support files import Vitest for helpers that are not called here.
      rolldownOptions: {
        treeshake: { moduleSideEffects: (id) => id !== 'vitest' },
        output: { entryFileNames: 'main.mjs', chunkFileNames: '[name]-[hash].mjs' },
      },
    },
  });
  return { url: pathToFileURL(join(outDir, 'main.mjs')), remove: () => rmSync(outDir, { recursive: true }) };
}
