import { defineConfig } from 'vitest/config';

// Apart from the other projects, as these need git and the npm registry, and one of them builds the package again.
export default defineConfig({
  test: { include: ['test/install/*.test.ts'], maxWorkers: 2, testTimeout: 600_000, hookTimeout: 900_000 },
});
