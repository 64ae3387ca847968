// `npm test`: every project's lint, types and tests, from Nx's cache where nothing that bears on them has changed.
// With arguments, just those tests, which Vitest runs afresh.
import { spawnSync } from 'node:child_process';
import { nx } from './nx.js';

const chosen = process.argv.slice(2);
const { status } =
  chosen.length > 0
    ? spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...chosen], { stdio: 'inherit' })
    : nx(['run-many', '--targets=lint,typecheck,test', '--output-style=static'], { stdio: 'inherit' });
process.exitCode = status ?? 1;
