import typescript from '@rollup/plugin-typescript';
import { rmSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { dts } from 'rollup-plugin-dts';

const entries = {
  index: 'src/index.ts',
  testing: 'src/testing/index.ts',
  vitest: 'src/vitest/index.ts',
  node: 'src/node/index.ts',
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
  'platform/files-browser': 'src/vitest/files-browser.ts',
  'platform/files-node': 'src/vitest/files-node.ts',
};

const common = {
  external: (id) => !id.startsWith('.') && !id.startsWith('src/') && !isAbsolute(id),
  // Among the warnings are type errors and import cycles.
  onLog(level, log, handler) {
    handler(level === 'warn' ? 'error' : level, log);
  },
};

rmSync('dist', { recursive: true, force: true });

export default [
  {
    ...common,
    input: { ...entries, ...platforms, cli: 'src/cli/index.ts' },
    output: {
      dir: 'dist',
      chunkFileNames: 'chunks/[name].js',
      sourcemap: true,
      hoistTransitiveImports: false,
      // Bundlers keep a CommonJS import such as libtess unless they can drop the whole file that makes it.
      manualChunks: (id) => (/paths.sweep\.ts$/.test(id) ? 'sweep' : undefined),
    },
    plugins: [
      typescript({
        filterRoot: '.',
        include: ['src/**/*.ts'],
        noEmit: false,
        outDir: 'dist',
        rootDir: 'src',
        inlineSources: true,
      }),
    ],
  },
  {
    ...common,
    input: entries,
    output: { dir: 'dist', chunkFileNames: 'chunks/[name].d.ts', minifyInternalExports: false },
    plugins: [dts()],
  },
];
