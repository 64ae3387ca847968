// It may import nothing from npm, since setup.js uses it before the packages are there.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

/** Runs the workspace's own Nx, and returns what `spawnSync` does. */
export function nx(args, options) {
  const program = createRequire(import.meta.url).resolve('nx/bin/nx.js');
  return spawnSync(process.execPath, [program, ...args], { encoding: 'utf8', ...options });
}
