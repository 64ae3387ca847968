import { constants, createReadStream, createWriteStream, rmSync } from 'node:fs';
import { access, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, messageOf, parseJson, type Problem, PROBLEM_LIMITS, readProblem, RunError } from '@samkjor/domain';
import { decodeText, FILE_LIMITS, requireSize } from '@samkjor/exchange';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
};

function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

/** Names any fault in a file, or in opening it, with its path. */
export async function named<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).syscall)
      throw new InputError(`${path}: ${causeOf(error)}`);
    throw error;
  }
}

/** Reads a file, or standard input for `-`, and hands it to `read`. */
export function readInput<T>(
  path: string,
  read: (bytes: Buffer) => T | Promise<T>,
  maxBytes: number = FILE_LIMITS.bytes,
): Promise<T> {
  return named(path, async () => {
    if (path !== '-') requireSize((await stat(path)).size, maxBytes);
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
      requireSize((size += (piece as Buffer).length), maxBytes);
      pieces.push(piece as Buffer);
    }
    return read(Buffer.concat(pieces));
  });
}

export function readJson<T>(path: string, parse: (json: unknown) => T): Promise<T> {
  return readInput(path, (bytes) => parse(parseJson(decodeText(bytes))), PROBLEM_LIMITS.fileBytes);
}

/** Its warnings go to standard error. */
export async function readProblemFile(path: string): Promise<Problem> {
  const { problem, warnings } = await readJson(path, readProblem);
  for (const warning of warnings) console.error(`${path}: ${warning}`);
  return problem;
}

/** Fails before long work is done whose result could not be written, or would overwrite its own input. */
export async function requireWritable(
  path: string | undefined,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  if (path === undefined) return;
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`${path}: cannot be written: ${CAUSES.EISDIR}`);
  for (const input of inputs) {
    const read = existing?.isFile() && input ? await stat(input).catch(() => undefined) : undefined;
    if (read && read.ino === existing?.ino && read.dev === existing.dev)
      throw new InputError(`${path}: is also an input, and would be overwritten`);
  }
  await access(existing ? path : dirname(path), constants.W_OK).catch((error: unknown) => {
    throw new InputError(`${path}: cannot be written: ${causeOf(error)}`);
  });
}

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/** Writes to standard output if there is no path. A file appears whole or not at all. */
export async function writeOutput(path: string | undefined, content: Content): Promise<void> {
  const source = typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
  if (path === undefined) return pipeline(source, process.stdout, { end: false });
  const isDevice = (await stat(path).catch(() => undefined))?.isFile() === false || path.startsWith('/dev/');
  const partial = isDevice ? path : `${path}.${process.pid}.partial`;
  const discard = (): void => void (isDevice || rmSync(partial, { force: true }));
  process.once('exit', discard);
  try {
    await pipeline(source, createWriteStream(partial));
    if (!isDevice) await rename(partial, path);
  } catch (error) {
    discard();
    throw (error as NodeJS.ErrnoException).syscall
      ? new RunError(`${path}: cannot be written: ${causeOf(error)}`)
      : error;
  } finally {
    process.off('exit', discard);
  }
}
