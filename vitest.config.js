import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    maxWorkers: '100%',
    // The tests run the build as Node itself loads it: through Vite's module runner the numerics take twice as long.
    server: { deps: { external: [/\/dist\//] } },
    isolate: false,
    globalSetup: ['test/support/server.js'],
    setupFiles: ['test/support/setup.js'],
    // Generous, because no test measures speed and a slow machine is not a fault.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
