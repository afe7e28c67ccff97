import { vi } from 'vitest';

// Modules of this folder add hooks as they load, so each test file has to load them again. Packages stay loaded.
vi.resetModules();
