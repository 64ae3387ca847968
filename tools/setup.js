// Installs the packages and builds dist/, unless both are up to date. It may import nothing from npm.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const INSTALLED = 'node_modules/.samkjor-lock';
const BUILT = 'dist/.sources';

function hashOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths) hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

function filesIn(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !['node_modules', 'generated', 'test'].includes(name),
  );
  return entries.flatMap((entry) =>
    entry.isDirectory() ? filesIn(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`],
  );
}

function ensure(stamp, hash, isThere, work) {
  if (isThere && existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  work();
  writeFileSync(stamp, hash);
}

// Standard output belongs to the command that follows, and to `npm pack`.
const stdio = ['ignore', 2, 2];
const hasTools = existsSync('node_modules/esbuild') && existsSync('node_modules/@samkjor/domain');

ensure(INSTALLED, hashOf(['package-lock.json']), hasTools, () => {
  if (hasTools && process.argv.includes('--prepare')) return;
  console.error('Installing packages …');
  // A global install from git runs this with its own settings, which would send the packages elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|prefix|location|install_links|omit|dry_run)$/i.test(name),
    ),
  );
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
  execFileSync(
    npm[0],
    [...npm.slice(1), 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    { stdio, env },
  );
});

const sources = ['package.json', 'package-lock.json', 'tools/build.js', ...['libs', 'apps', 'prisma'].flatMap(filesIn)];
ensure(BUILT, hashOf(sources), existsSync('libs/store/src/generated'), () => {
  console.error('Building …');
  execFileSync(process.execPath, ['tools/build.js'], { stdio });
});
