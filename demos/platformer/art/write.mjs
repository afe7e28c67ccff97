// Makes every file in ../res: node demos/platformer/art/write.mjs [sprites] [backdrops] [level] [sounds]

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer, createServerModuleRunner } from 'vite';
import { sourceAliases } from '../../../scripts/source-aliases.mjs';

const asked = process.argv.slice(2);
const folder = join(import.meta.dirname, '../res');
// Vite is here to load the library's source, so that no build is needed.
const vite = await createServer({
  configFile: false,
  resolve: { alias: sourceAliases('node') },
  optimizeDeps: { noDiscovery: true },
  server: { middlewareMode: true, ws: false, watch: null },
});
const runner = createServerModuleRunner(vite.environments.ssr, { hmr: false });

mkdirSync(folder, { recursive: true });
for (const part of asked.length > 0 ? asked : ['sprites', 'backdrops', 'level', 'sounds']) {
  const maker = await runner.import(join(import.meta.dirname, `${part}.mjs`));
  for (const [name, contents] of Object.entries(await maker[part]()))
    writeFileSync(join(folder, name), contents);
}
await vite.close();
