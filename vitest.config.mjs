import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{api,impl,conformance,cli,test}/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    // By default one core stays free, which doubles the time on two.
    maxWorkers: '100%',
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
