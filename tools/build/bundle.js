// Bundles a project for Node into dist/. Usage: node tools/build/bundle.js PROJECT NAME=ENTRY …
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const [project, ...entries] = process.argv.slice(2);
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// All projects write straight into dist/, where `packageUrl` expects them, so each one's chunks carry its name.
const chunkPrefix = `${project}-chunk-`;

for (const name of existsSync('dist') ? readdirSync('dist') : [])
  if (name.startsWith(chunkPrefix)) rmSync(`dist/${name}`);
await build({
  entryPoints: Object.fromEntries(entries.map((entry) => entry.split('='))),
  outdir: 'dist',
  chunkNames: `${chunkPrefix}[hash]`,
  bundle: true,
  splitting: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  external: Object.keys(dependencies),
  logLevel: 'warning',
});
