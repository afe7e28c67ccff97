import { defineConfig } from 'vitest/config';
import { sourceAliases } from '../../scripts/source-aliases.mjs';

// Apart from the other projects, so that `npm test` needs no Java.
export default defineConfig({
  resolve: { alias: sourceAliases('node') },
  test: { include: ['test/broker/*.test.ts'], testTimeout: 120_000, hookTimeout: 600_000 },
});
