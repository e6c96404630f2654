import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    maxWorkers: '100%',
    setupFiles: ['test/support/setup.js'],
    // Generous, because no test measures speed and a slow machine is not a fault.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
