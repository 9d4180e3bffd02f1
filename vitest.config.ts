import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/offline.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The built library loads users' modules through Node's own hooks, so Vite must leave it alone.
    server: { deps: { external: [/\/dist\/src\//] } },
    maxWorkers: '100%',
  },
});
