import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{api,impl,conformance,cli,test}/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
