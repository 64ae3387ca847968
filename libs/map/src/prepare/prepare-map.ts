import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { fault, InputError, messageOf, packageUrl, RunError } from '@samkjor/domain';
import { PREPARATION } from '../contents.ts';
import { listBlocks } from '../osm/blocks.ts';
import { buildGraph } from '../valhalla/graph.ts';
import { loadValhalla } from '../valhalla/library.ts';
import type { ThreadMessage, ThreadTask } from './thread.ts';
import { ensureFolder } from './whole-folder.ts';
import type { Progress } from './write-contents.ts';

export const MAX_MAP_MEGABYTES = 200;

/** Where a prepared map lies. It can be sent to another thread. */
export interface PreparedMap {
  /** Of the file. */
  readonly name: string;
  /** Its hash, and the version of the preparation. */
  readonly version: string;
  readonly folder: string;
  /** Valhalla's road graph, if one was asked for. */
  readonly graphFolder?: string;
}

export interface Preparing {
  /** Where prepared maps are kept. */
  readonly cacheFolder?: string;
  readonly withGraph: boolean;
  readonly signal?: AbortSignal;
  /** Not called for a map that is ready. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Prepares an OpenStreetMap extract, unless one with the same bytes has been prepared before. */
export async function prepareMap(path: string, preparing: Preparing): Promise<PreparedMap> {
  const { withGraph, signal, onProgress } = preparing;
  const cacheFolder = cacheFolderOf(preparing.cacheFolder);
  const file = await open(path);
  try {
    const version = `${await hashOf(file)}-${PREPARATION}`;
    const folder = join(cacheFolder, version);
    const graphFolder = withGraph ? `${folder}-valhalla-${loadValhalla().VALHALLA_VERSION}` : undefined;
    const make = (target: string, fill: (partial: string) => Promise<void>): Promise<void> =>
      ensureFolder(target, fill).catch((error: unknown) => Promise.reject(explained(error, cacheFolder)));
    await make(folder, (partial) => runThread({ file: file.fd, folder: partial }, preparing));
    if (graphFolder) {
      await make(graphFolder, (partial) => {
        onProgress?.({ stage: 'building the road graph' });
        return buildGraph(path, partial, signal);
      });
    }
    return { name: basename(path), version, folder, graphFolder };
  } finally {
    await file.close();
  }
}

export function cacheFolderOf(given: string | undefined): string {
  return resolve(given || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'samkjor'));
}

export function requireMapSize(bytes: number): void {
  const megabytes = Math.ceil(bytes / 2 ** 20);
  if (megabytes > MAX_MAP_MEGABYTES)
    throw new InputError(fault('MAP_TOO_LARGE', { megabytes: String(megabytes), limit: MAX_MAP_MEGABYTES }));
}

/** What can be refused without reading the whole file is refused first. */
async function hashOf(file: FileHandle): Promise<string> {
  const stats = await file.stat();
  if (!stats.isFile()) throw new InputError(stats.isDirectory() ? 'it is a folder' : 'a map must be an ordinary file');
  requireMapSize(stats.size);
  listBlocks(file.fd);
  const hash = createHash('sha256');
  for await (const piece of file.createReadStream({ start: 0, autoClose: false })) hash.update(piece as Buffer);
  return hash.digest('hex').slice(0, 32);
}

function runThread(task: ThreadTask, { signal, onProgress }: Preparing): Promise<void> {
  signal?.throwIfAborted();
  onProgress?.({ stage: 'reading', share: 0 });
  return new Promise((done, fail) => {
    const thread = new Worker(packageUrl('dist/map-thread.js'), { workerData: task });
    const stop = (): void => void thread.terminate();
    let failure: unknown;
    signal?.addEventListener('abort', stop);
    thread.on('error', (error) => (failure = error));
    thread.on('message', (message: ThreadMessage) =>
      'fault' in message ? (failure = new InputError(message.fault)) : onProgress?.(message.progress),
    );
    thread.on('exit', () => {
      signal?.removeEventListener('abort', stop);
      if (signal?.aborted || failure) fail(signal?.reason ?? failure);
      else done();
    });
  });
}

export function explained(error: unknown, cacheFolder: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return new RunError(fault('MAP_OUT_OF_MEMORY'));
  if (!syscall) return error;
  return new RunError(fault('MAP_NOT_KEPT', { folder: cacheFolder, cause: messageOf(error) }));
}
