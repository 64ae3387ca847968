import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fault, messageOf, RunError } from '@samkjor/domain';
import pLimit from 'p-limit';
import { routerConfig } from './config.ts';
import { type Actor, loadValhalla } from './library.ts';

/** No road near a location, and no way between two. */
const NO_WAY_CODES = [170, 171, 442];
/** Files, compression and the checking of tokens use Node's thread pool too, and must not wait for a table. */
const SPARE_POOL_THREADS = 2;

const poolThreads = Number(process.env.UV_THREADPOOL_SIZE) || 4;
const inTurn = pLimit(Math.max(1, Math.min(availableParallelism(), poolThreads - SPARE_POOL_THREADS)));

/** Never freed. Valhalla keys each thread's state by the actor's address in memory, so a new actor there would inherit it. */
const actors = new Map<string, Actor>();

/**
 * Waits for the requests that have begun, and lets no other begin. A thread must do so before it ends, because an answer
 * that finds its thread gone makes Valhalla abort the whole process.
 */
export async function endRouting(): Promise<void> {
  inTurn.clearQueue();
  const holdTurn = (): Promise<void> => new Promise((held) => void inTurn(() => new Promise(() => held())));
  await Promise.all(Array.from({ length: inTurn.concurrency }, holdTurn));
}

/** Valhalla on one road graph. It works on Node's thread pool, a request for each core. */
export class Router {
  private readonly actor: Actor;

  constructor(
    private readonly folder: string,
    spanMetres: number,
  ) {
    if (!actors.has(folder)) actors.set(folder, new (loadValhalla().Actor)(routerConfig(folder, spanMetres)));
    this.actor = actors.get(folder)!;
  }

  get atOnce(): number {
    return inTurn.concurrency;
  }

  get version(): string {
    return loadValhalla().VALHALLA_VERSION;
  }

  /** Nothing where there is no way at all. A request that has begun cannot be called off. */
  ask<Reply>(service: keyof Actor, request: object, signal?: AbortSignal): Promise<Reply | undefined> {
    return inTurn(async () => {
      signal?.throwIfAborted();
      // Valhalla would take a graph that is gone for one without roads, and that answer would be cached.
      if (!existsSync(this.folder)) throw new RunError(fault('MAP_REMOVED', { folder: this.folder }));
      try {
        return (await this.actor[service](request)) as Reply;
      } catch (error) {
        if (NO_WAY_CODES.includes((error as { code: number }).code)) return undefined;
        throw new RunError(fault('VALHALLA_FAILED', { cause: messageOf(error).replace(/-?\d+\.\d+/g, '…') }));
      }
    });
  }
}
