import { defineConfig } from 'vitest/config';
import LongestFirst from './test/support/longest-first.js';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{js,ts}'],
    // Vitest would leave a core idle, which on a machine of two doubles the time.
    maxWorkers: '100%',
    // A worker keeps its modules, and all that V8 has compiled of them, from one file to the next.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    reporters: process.env.CI ? ['default', './test/support/no-skips.js'] : ['default'],
  },
});
