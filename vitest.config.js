import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

/** The tests of these get a Postgres server, which takes a few seconds to start. */
const ON_POSTGRES = ['apps/*/test/**/*.test.ts', 'libs/{store,service}/test/**/*.test.ts'];

export default defineConfig({
  // Node gives the servers' libraries graphql's CommonJS build, and two copies of it do not know each other's types.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve('graphql') }] },
  test: {
    maxWorkers: 2,
    // These only end a test that hangs, so they are far beyond what a busy machine needs.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 180_000, interval: 100 } },
    projects: [
      { extends: true, test: { name: 'plain', include: ['{libs/*,tools}/test/**/*.test.ts'], exclude: ON_POSTGRES } },
      { extends: true, test: { name: 'postgres', include: ON_POSTGRES, globalSetup: 'test/postgres.ts' } },
    ],
  },
});
