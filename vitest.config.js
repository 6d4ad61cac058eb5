import { defineConfig } from 'vitest/config';

// The generous limits only end a test that hangs. Speed is measured in bench/.
export default defineConfig({
  test: { include: ['test/**/*.test.js'], testTimeout: 120_000, hookTimeout: 120_000 },
});
