import { defineConfig } from 'vitest/config';

// Nothing is timed: the limit only ends a test that hangs.
export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    exclude: ['node_modules', 'dist'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    setupFiles: ['testing/setup.ts'],
  },
});
