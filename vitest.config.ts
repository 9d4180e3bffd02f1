import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const built = fileURLToPath(new URL('./dist', import.meta.url));

export default defineConfig({
  // Tests import the source by its path and get the built code, which Node runs as it does for users. Through Vite it
  // would be slower, and would not load users' modules by Node's own hooks.
  resolve: {
    alias: [{ find: /^(?:\.\.\/)+(?:dist\/)?(src|scripts)\/(.*\.js)$/, replacement: `${built}/$1/$2` }],
  },
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/offline.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: '100%',
    server: { deps: { external: [/\/dist\/(src|scripts)\//] } },
  },
});
