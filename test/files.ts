import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseProblem } from '@samkjor/domain';
import { afterAll } from 'vitest';

export const problemFile = (path) => parseProblem(JSON.parse(readFileSync(path, 'utf8')));

/** The rows of a simple CSV file, without its header. */
export const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'samkjor-scratch-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path of reference material that is not part of the project, if it lies beside it. */
export function outside(path) {
  if (existsSync(`../shared/${path}`)) return `../shared/${path}`;
  console.warn(`Skipping the tests that need ../shared/${path}, which is not here.`);
  return undefined;
}

/** For a run that is to end with its proof. The default limit of ten seconds is too near on a busy machine. */
export const UNHURRIED = { timeLimitSeconds: 500 };
