import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import { sourceAliases } from '../scripts/source-aliases.mjs';

/** Sends `/sprites` on to `/sprites/`, where the page's relative addresses work. */
const addTrailingSlash = {
  name: 'add-trailing-slash',
  configureServer({ middlewares }) {
    middlewares.use(({ url }, response, next) => {
      if (!/^\/[\w-]+$/.test(url) || !existsSync(join(import.meta.dirname, url, 'index.html'))) return next();
      response.writeHead(302, { location: `${url}/` }).end();
    });
  },
};

const pages = ['', ...readdirSync(import.meta.dirname)]
  .map((name) => join(import.meta.dirname, name, 'index.html'))
  .filter((page) => existsSync(page));

export default defineConfig(({ mode }) => ({
  root: import.meta.dirname,
  // A build then works under any path.
  base: './',
  build: {
    assetsDir: 'files',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: pages },
  },
  appType: 'mpa',
  plugins: [addTrailingSlash],
  clearScreen: false,
  cacheDir: join(import.meta.dirname, `../node_modules/.vite/demos-${mode}`),
  resolve: { alias: sourceAliases('browser') },
  // A port that was asked for is not swapped for another when it is taken.
  server: { host: '127.0.0.1', strictPort: process.argv.some((argument) => argument.startsWith('--port')) },
}));
