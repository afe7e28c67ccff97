import { join } from 'node:path';
import { defineConfig } from 'vite';
import { sourceAliases } from '../scripts/source-aliases.mjs';

export default defineConfig({
  root: import.meta.dirname,
  appType: 'mpa',
  clearScreen: false,
  cacheDir: join(import.meta.dirname, '../node_modules/.vite/demos'),
  resolve: { alias: sourceAliases('browser') },
  // A port that was asked for is not swapped for another when it is taken.
  server: { host: '127.0.0.1', strictPort: process.argv.some((argument) => argument.startsWith('--port')) },
});
