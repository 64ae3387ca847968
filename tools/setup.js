// Installs the packages, unless they are up to date, and has Nx build what has changed. It may import nothing from npm.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { nx } from './nx.js';

/** Holds the hash of the lock file that the packages were installed from. */
const STAMP = 'node_modules/.samkjor-lock';

function install() {
  console.error('Installing packages …');
  // A global install from git runs this with its own settings, which would send the packages elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|prefix|location|install_links|omit|dry_run)$/i.test(name),
    ),
  );
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  // Standard output belongs to the command that follows, and to `npm pack`.
  execFileSync(npm[0], [...npm.slice(1), 'ci', ...flags], { stdio: ['ignore', 2, 2], env });
}

const lock = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
const hasTools = existsSync('node_modules/nx') && existsSync('node_modules/@samkjor/domain');
const isCurrent = existsSync(STAMP) && readFileSync(STAMP, 'utf8') === lock;
// npm runs `prepare` when it has just installed them itself.
if (!hasTools || !(isCurrent || process.argv.includes('--prepare'))) install();
writeFileSync(STAMP, lock);

// Nx adds to dist/ and never takes from it, so a package or an upgraded checkout would keep old bundles.
if (!isCurrent || process.argv.includes('--prepare')) rmSync('dist', { recursive: true, force: true });
if (!existsSync('dist')) console.error('Building …');
const { status, stdout, stderr } = nx(['run-many', '--targets=build', '--output-style=static']);
if (status !== 0) console.error(stdout, stderr);
process.exitCode = status ?? 1;
