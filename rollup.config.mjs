import { execFile } from 'node:child_process';
import { rmSync } from 'node:fs';
import { basename, dirname, isAbsolute, posix, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { dts } from 'rollup-plugin-dts';
import { transformWithOxc } from 'vite';
import { inlineDevice } from './scripts/inline/device.mjs';
import { inlineEmitter } from './scripts/inline/emitter.mjs';
import { inlineHarfBuzz } from './scripts/inline/harfbuzz.mjs';
import { inlineUnicode, TABLE_MODULES } from './scripts/inline/unicode.mjs';
import { findInternalNames } from './scripts/internal-names.mjs';
import { shorten } from './scripts/shorten.mjs';
import { typeExports } from './scripts/type-exports.mjs';

const entries = {
  index: 'src/index.ts',
  ui: 'src/ui/index.ts',
  themes: 'themes/index.ts',
  testing: 'src/testing/index.ts',
  vitest: 'src/vitest/index.ts',
  node: 'src/node/index.ts',
  physics: 'src/physics/index.ts',
  messaging: 'src/messaging/index.ts',
  pixi: 'src/pixi/index.ts',
  plugin: 'src/plugin/index.ts',
};

// The targets of package.json's "imports". Only these differ between Node and browsers, so every
// class exists once however the two are mixed.
const platforms = {
  'platform/webgl-browser': 'src/backends/webgl/index.ts',
  'platform/webgl-node': 'src/backends/webgl/unavailable.ts',
  'platform/pixi-browser': 'src/pixi/device.ts',
  'platform/pixi-node': 'src/pixi/unavailable.ts',
  'platform/decoders-browser': 'src/pictures/decoders-browser.ts',
  'platform/decoders-node': 'src/node/decoders.ts',
  'platform/web-socket-browser': 'src/messaging/web-socket-browser.ts',
  'platform/web-socket-node': 'src/messaging/web-socket-node.ts',
  'platform/files-browser': 'src/vitest/files-browser.ts',
  'platform/files-node': 'src/vitest/files-node.ts',
};

const TYPES = '.cache/types';

const internalNames = findInternalNames();

const isPackage = (id) => !id.startsWith('.') && !/^(src|themes)\//.test(id) && !isAbsolute(id);

/** Among the warnings are import cycles. */
function onLog(level, log, handler) {
  handler(level === 'warn' ? 'error' : level, log);
}

/** Checks the types and writes their declarations, while Rollup works on the code. Resolves to the errors. */
async function compileTypes() {
  const flags = `--noEmit false --declaration --emitDeclarationOnly --rootDir . --outDir ${TYPES} --incremental`;
  try {
    await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', ...flags.split(' ')]);
    return null;
  } catch (error) {
    return error.stdout || error.message;
  }
}

const stripTypes = {
  name: 'strip-types',
  resolveId(id, importer) {
    if (isPackage(id)) return false;
    return importer && id.startsWith('.') ? `${resolve(dirname(importer), id)}.ts` : null;
  },
  transform: (code, id) => (id.endsWith('.ts') ? transformWithOxc(code, id, { target: 'es2022' }) : null),
};

/** A minifier cannot see the comments and spaces in a string of GLSL. Their lines stay, and so do the source map's. */
const squeezeGlsl = {
  name: 'squeeze-glsl',
  transform(code, id) {
    if (!/(-glsl|shader-features)\.ts$/.test(id)) return null;
    const squeeze = (text) =>
      text.replace(/\n *(\/\/.*)?/g, '\n').replace(/ ?([*/=,?:&|<>{]+|!=|[-+]=?(?= [\w(])) ?/g, '$1');
    const texts = [];
    JSON.stringify(this.parse(code), (_, node) =>
      node?.type === 'TemplateElement' ? void texts.push(node) : node,
    );
    for (const { start, end } of texts.sort((a, b) => b.start - a.start))
      code = code.slice(0, start) + squeeze(code.slice(start, end)) + code.slice(end);
    return { code, map: null };
  },
};

/**
 * A user's bundler puts each of our files in one chunk, and keeps a file's imports of packages unless it can drop
 * it whole. So a module that an index exports, or that imports a package, gets a file of its own. The others are
 * grouped by which of those use them, as a file for every module would double the time that Node takes to import us.
 */
function splitForBundlers() {
  const split = new Set();
  return {
    name: 'split-for-bundlers',
    moduleParsed({ id, importedIds }) {
      // The WebGL backend is used whole.
      if (!id.endsWith('.ts') || basename(dirname(id)) === 'webgl') return;
      const own = importedIds.filter(isAbsolute);
      const importsPackage = importedIds.some(
        (imported) => (isPackage(imported) && imported[0] !== '#') || imported.includes('node_modules'),
      );
      for (const module of basename(id) === 'index.ts' ? own : importsPackage ? [id] : []) {
        if (split.has(module) || basename(module) === 'index.ts') continue;
        split.add(module);
        const name = relative('.', module)
          .replace(/^src.|\.ts$/g, '')
          .replace(/[\\/]/g, '-');
        this.emitFile({ type: 'chunk', id: module, name, preserveSignature: 'allow-extension' });
      }
    },
  };
}

/**
 * When a page awaits at its top level, a lazy chunk that imports the page's own chunk never loads. Rollup avoids that
 * only for the dynamic imports that it sees from the page, and not for those inside what they load. So each file
 * names the nested ones too, in a function that nothing calls and that bundlers drop.
 */
const exposeNestedImports = {
  name: 'expose-nested-imports',
  renderChunk(code, { fileName, dynamicImports }, _, { chunks }) {
    const reached = new Set(dynamicImports);
    const nested = new Set();
    for (const name of reached) {
      for (const next of chunks[name]?.imports ?? []) reached.add(next);
      for (const next of chunks[name]?.dynamicImports ?? []) {
        reached.add(next);
        if (!dynamicImports.includes(next)) nested.add(next);
      }
    }
    if (nested.size === 0) return null;
    const pathOf = (name) => (name in chunks ? `./${posix.relative(posix.dirname(fileName), name)}` : name);
    const calls = Array.from(nested, (name) => `import('${pathOf(name)}')`);
    return { code: `${code}\nfunction nestedImports() { return [${calls.join(', ')}]; }`, map: null };
  },
};

/**
 * Gzip gives one set of codes to each run of some 16,000 symbols, and packed data suffers when it shares a run with code.
 * So the font and the Unicode tables have one file, which the index names first. That puts them together at the top of a
 * bundle, where a run starts. The file has no side effects, so a page with no text still drops it.
 */
const PACKED = [resolve('src/text/default-font-data.ts'), ...TABLE_MODULES];
const packedFirst = {
  manualChunks: (id) => (PACKED.includes(id) ? 'packed' : null),
  intro: ({ fileName }) => (fileName === 'index.js' ? "import './chunks/packed.js';" : ''),
};

rmSync('dist', { recursive: true, force: true });
const typeErrors = compileTypes();
const exported = typeExports();

export default [
  {
    input: { ...entries, ...platforms, cli: 'src/cli/index.ts' },
    output: {
      dir: 'dist',
      chunkFileNames: 'chunks/[name].js',
      sourcemap: true,
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      ...packedFirst,
    },
    onLog,
    plugins: [
      inlineDevice(),
      inlineEmitter(),
      inlineHarfBuzz(),
      inlineUnicode(),
      stripTypes,
      squeezeGlsl,
      { name: 'shorten', transform: (code, id) => shorten(code, id.endsWith('.ts') ? internalNames : []) },
      splitForBundlers(),
      exposeNestedImports,
      exported.note,
    ],
  },
  {
    input: Object.fromEntries(
      Object.entries(entries).map(([name, file]) => [name, `${TYPES}/${file.replace(/ts$/, 'd.ts')}`]),
    ),
    output: { dir: 'dist', chunkFileNames: 'chunks/[name].ts', minifyInternalExports: false },
    external: isPackage,
    onLog,
    plugins: [
      {
        name: 'await-types',
        async options() {
          const errors = await typeErrors;
          if (errors !== null) this.error(errors);
        },
      },
      dts(),
      exported.mark,
    ],
  },
];
