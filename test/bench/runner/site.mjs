import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceAliases } from '../../../scripts/source-aliases.mjs';
import { bundle, serve } from '../../support/site.mjs';

const readModule = (path) => readFileSync(join(import.meta.dirname, '../../../node_modules', path));

/** A bundler can shake nothing out of Phaser, and is slow to find that out, so pages load its own minified build. */
const prebuiltPhaser = {
  name: 'prebuilt-phaser',
  enforce: 'pre',
  resolveId: (id) => (id === 'phaser' ? { id: '/phaser.js', external: 'absolute' } : null),
};

/** Serves the benchmark's pages, from `dist` or from the `source`. Each is bundled alone, when it is first asked for. */
export async function startSite({ source }) {
  const files = new Map([
    ['/inter.ttf', readModule('@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf')],
    ['/phaser.js', readModule('phaser/dist/phaser.esm.min.js')],
  ]);
  // An isolated page gets a clock of 5 µs instead of 100.
  const server = await serve(files, {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  const build = source ? { resolve: { alias: sourceAliases('browser') } } : {};
  return {
    ...server,
    files,
    build,
    /** Returns the address of the page for a file of test/bench, such as `engines/pixi`. */
    async page(path, { minify = true } = {}) {
      const name = path.replaceAll('/', '-') + (minify ? '' : '-readable');
      if (!files.has(`/${name}.html`)) {
        const input = { [name]: join(import.meta.dirname, '..', `${path}.mjs`) };
        for (const file of await bundle(input, { ...build, plugins: [prebuiltPhaser], build: { minify } }))
          files.set(...file);
      }
      return `${server.url}/${name}.html`;
    },
  };
}
