import { defineConfig } from 'vitest/config'

/** The tests that need other programs installed. */
export default defineConfig({ test: { include: ['test/system/**/*.test.ts'], testTimeout: 120_000 } })
