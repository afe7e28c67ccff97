import { obsoleteBaselines, resources } from 'multiplane/plugin';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The build then works in any folder of any site.
  base: './',
  plugins: [resources()],
  test: { reporters: ['default', obsoleteBaselines()], testTimeout: 60_000 },
});
