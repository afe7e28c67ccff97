import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { launchOptions } from './scripts/chromium.mjs';
import { inlineDevice } from './scripts/inline/device.mjs';
import { sourceAliases } from './scripts/source-aliases.mjs';
import { BUNDLED, sourceBundle } from './scripts/source-bundle.mjs';

// Generous, because CI machines are slow and shared. No test measures time.
const timeouts = { testTimeout: 180_000, hookTimeout: 180_000 };

// It watches a module start, which a worker does only once.
const NEEDS_OWN_WORKER = ['test/unit/font-files.test.ts'];

// pixi.js leaves its ticker running in a page, and these start it or count the requests for frames.
const NEEDS_OWN_PAGE = ['test/browser/{application,pixi-*}.test.ts'];

const bundles = { node: sourceBundle('node'), browser: sourceBundle('browser') };

const inNode = (test) => ({
  resolve: { alias: sourceAliases('node') },
  plugins: [bundles.node],
  test: {
    setupFiles: ['src/vitest/index.ts'],
    server: { deps: { external: [BUNDLED] } },
    execArgv: ['--expose-gc'],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    ...timeouts,
    ...test,
  },
});

const inChromium = async (test) => ({
  resolve: { alias: sourceAliases('browser') },
  plugins: [bundles.browser, inlineDevice()],
  // Found late, these would reload the page in the middle of a test.
  optimizeDeps: {
    include: [
      'pixi-filters',
      'pixi.js',
      'pixi.js/unsafe-eval',
      'eventemitter3',
      'gl-matrix',
      'pixelmatch',
      'fast-png',
      'fast-check',
      'libtess',
      'earcut',
      '@noble/hashes/sha2.js',
      'htmlparser2',
      'markdown-it',
      'woff-lib/woff2/decode',
      'linebreak',
      'bidi-js',
      'leven',
      'fzstd',
      'saxes',
      'jsonc-parser',
      'fflate',
    ],
  },
  test: {
    setupFiles: ['src/vitest/index.ts'],
    sequence: { groupOrder: 1 },
    // A page mostly waits for the process that draws, which two pages keep busy.
    maxWorkers: 2,
    browser: {
      enabled: true,
      headless: true,
      api: { host: '127.0.0.1' },
      screenshotFailures: false,
      provider: playwright({ launchOptions: await launchOptions() }),
      instances: [{ browser: 'chromium' }],
    },
    ...timeouts,
    ...test,
  },
});

export default defineConfig({
  test: {
    projects: [
      // Files share a worker or a page, as the library has no global state and takes a second to load.
      inNode({
        name: 'node',
        include: ['test/{unit,pictures}/*.test.ts'],
        exclude: NEEDS_OWN_WORKER,
        isolate: false,
      }),
      inNode({ name: 'node-alone', include: NEEDS_OWN_WORKER }),
      await inChromium({
        name: 'chromium',
        include: ['test/{browser,pictures}/*.test.ts'],
        exclude: NEEDS_OWN_PAGE,
        isolate: false,
      }),
      await inChromium({ name: 'chromium-alone', include: NEEDS_OWN_PAGE }),
      {
        // These use the build in `dist`, as an installed package.
        test: {
          name: 'package',
          include: ['test/package/*.test.ts'],
          sequence: { groupOrder: 2 },
          globalSetup: ['test/support/demo-server.ts'],
          // Files share a worker, which then loads Playwright and Vite once.
          isolate: false,
          setupFiles: ['test/support/fresh-modules.ts'],
          maxWorkers: 2,
          ...timeouts,
        },
      },
    ],
  },
});
