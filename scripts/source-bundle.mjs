// A single run of the tests takes the library from a bundle, made of the source as the run starts. Module by module,
// each page would make a thousand requests, and in Node every use of an import would call one of vitest's getters.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { build } from 'vite';
import { inlineDevice } from './inline/device.mjs';
import { sourceAliases } from './source-aliases.mjs';

const root = join(import.meta.dirname, '..');

/** Matches the paths of a bundle's files, which Node can load without vitest's help. */
export const BUNDLED = /\/\.cache\/source-/;

const INNER_IMPORT = /(?:from |import\()'(?:\.\.\/)+((?:src|themes)\/[\w/-]+)(?:\.ts)?'/g;

/** The package's entry points, and whichever modules the tests import by path. */
function findEntries() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const published = Object.keys(exports)
    .filter((name) => exports[name].default)
    .map((name) => (name === './themes' ? 'themes/index' : join('src', name, 'index')));
  const inner = readdirSync(join(root, 'test'), { recursive: true })
    .filter((file) => /\.(ts|mjs)$/.test(file))
    .flatMap((file) => [...readFileSync(join(root, 'test', file), 'utf8').matchAll(INNER_IMPORT)])
    .map(([, path]) => path);
  return [...new Set([...published, ...inner].map((path) => join(root, `${path}.ts`)))].filter(existsSync);
}

const leavePackages = {
  name: 'leave-packages',
  enforce: 'pre',
  resolveId: (id) => (/^[@\w]/.test(id) && !isAbsolute(id) ? { id, external: true } : null),
};

/** Returns a Map from the path of each entry to that of its file in the bundle. */
async function bundle(platform) {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const outDir = mkdtempSync(join(root, '.cache/source-'));
  process.on('exit', () => rmSync(outDir, { recursive: true, force: true }));
  const { output } = await build({
    configFile: false,
    root,
    logLevel: 'error',
    resolve: { alias: sourceAliases(platform) },
    plugins: [platform === 'browser' && inlineDevice(), leavePackages],
    build: {
      // In this mode Vite leaves `import.meta` and addresses of files as they are.
      ssr: true,
      outDir,
      sourcemap: true,
      rolldownOptions: {
        input: findEntries(),
        output: { chunkFileNames: '[name]-[hash].js', keepNames: true, sourcemapExcludeSources: true },
      },
    },
  });
  const entries = output.filter(({ isEntry }) => isEntry);
  return new Map(
    entries.map(({ facadeModuleId, fileName }) => [resolve(facadeModuleId), join(outDir, fileName)]),
  );
}

/** Returns a plugin for the projects of one platform. Watch mode keeps the modules, to know which tests an edit touches. */
export function sourceBundle(platform) {
  let watches = true;
  let files;
  return {
    name: 'source-bundle',
    enforce: 'pre',
    configureVitest: ({ vitest }) => void (watches = vitest.config.watch),
    async resolveId(id, importer, options) {
      if (watches || options.scan || !/(src|themes)[\\/]/.test(id)) return null;
      const path = resolve((await this.resolve(id, importer, options))?.id ?? '');
      if (!/^(src|themes)[\\/].+\.ts$/.test(relative(root, path))) return null;
      const file = (await (files ??= bundle(platform))).get(path);
      return (
        file ??
        this.error(`${importer} imports ${id}, which is not in the bundle. Write its path as a plain string.`)
      );
    },
  };
}
