import { setMaxListeners } from 'node:events';
import { chunks, type Point } from '@samkjor/domain';
import pLimit from 'p-limit';
import type { LegRow } from './leg-block.ts';
import type { LegCache } from './leg-cache.ts';
import { bandsOf, type Gap, type LegTile, tilesOf } from './leg-tiles.ts';
import type { TravelSource } from './source.ts';

export interface Fetching {
  readonly cache?: LegCache;
  readonly signal?: AbortSignal;
  readonly onProgress?: (doneLegs: number, totalLegs: number) => void;
}

const UNKNOWN = -1;
const ROWS_READ_TOGETHER = 100;
const TILE_CELLS = 10_000;
const BANDS_AT_ONCE = 3;

/** Gets chosen legs from a source, in tiles, and from the cache where it has them. */
export class LegFetcher {
  private readonly cache?: LegCache;

  constructor(
    readonly source: TravelSource,
    private readonly fetching: Fetching,
  ) {
    this.cache = source.cacheKey === undefined ? undefined : fetching.cache;
  }

  async snapMetres(points: readonly Point[]): Promise<number[]> {
    const { source, cache } = this;
    const known = await cache?.points(source.cacheKey!, points);
    const metres = points.map((_, i) => known?.[i].snapMetres ?? UNKNOWN);
    const missing = [...metres.keys()].filter((i) => metres[i] === UNKNOWN);
    const found = await this.together((signal) =>
      source.snapMetres(
        missing.map((i) => points[i]),
        signal,
      ),
    );
    missing.forEach((i, n) => (metres[i] = found[n]));
    if (known) await cache?.saveSnaps(missing.map((i) => ({ id: known[i].id, snapMetres: metres[i] })));
    return metres;
  }

  /**
   * `wanted[i]` lists, in rising order, the points to go to from point `i`. Neighbours should want much the same. Rows
   * before `firstCached` bypass the cache: a few legs more are sooner fetched than found among all that they have there.
   */
  async legs(
    points: readonly Point[],
    wanted: readonly (ArrayLike<number> | undefined)[],
    firstCached = 0,
  ): Promise<LegRow[]> {
    const rows = wanted.flatMap((to, from): LegRow[] =>
      to?.length
        ? [
            {
              from,
              to: new Int32Array(to),
              seconds: new Int32Array(to.length).fill(UNKNOWN),
              metres: new Int32Array(to.length),
            },
          ]
        : [],
    );
    if (rows.length === 0) return rows;
    const { source, cache } = this;
    const ids = cache && (await this.cacheIds(points, rows));
    const isCached = (row: LegRow): boolean => row.from >= firstCached;
    const limit = pLimit(source.tilesAtOnce ?? BANDS_AT_ONCE);
    const read = chunks(rows.filter(isCached), ROWS_READ_TOGETHER);
    const pointOf = new Map(ids?.map((id, point) => [id, point]));
    if (ids) await Promise.all(read.map((some) => limit(() => this.readCache(some, ids, pointOf))));

    const gaps = rows.map((row) => ({ row, cells: unknownCells(row) })).filter(({ cells }) => cells.length > 0);
    const total = rows.reduce((sum, row) => sum + row.to.length, 0);
    let done = total - countLegs(gaps);
    const fetchBand = async (band: readonly Gap[], signal: AbortSignal): Promise<void> => {
      signal.throwIfAborted();
      const tiles = tilesOf(band, source.tileCells ?? TILE_CELLS);
      await Promise.all(tiles.map((tile) => this.fetchTile(points, tile, signal)));
      if (ids) await cache?.saveRows(band.filter(({ row }) => isCached(row)).map((gap) => cachedRow(gap, ids)));
      this.fetching.onProgress?.((done += countLegs(band)), total);
    };
    await this.together((signal) => Promise.all(bandsOf(gaps).map((band) => limit(fetchBand, band, signal))));
    return rows;
  }

  /** By point. One that no leg touches may be an erased person's, so it stays out of the cache, with an id that matches nothing. */
  private async cacheIds(points: readonly Point[], rows: readonly LegRow[]): Promise<number[]> {
    const isUsed = new Uint8Array(points.length);
    for (const { from, to } of rows) {
      isUsed[from] = 1;
      for (let cell = 0; cell < to.length; cell++) isUsed[to[cell]] = 1;
    }
    const cached = await this.cache!.points(
      this.source.cacheKey!,
      points.filter((_, i) => isUsed[i]),
    );
    let next = 0;
    return points.map((_, i) => (isUsed[i] ? cached[next++].id : -Infinity));
  }

  /** When one request fails for good, the others are called off. */
  private async together<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const group = new AbortController();
    const signal = this.fetching.signal ? AbortSignal.any([this.fetching.signal, group.signal]) : group.signal;
    setMaxListeners(0, signal);
    try {
      return await work(signal);
    } finally {
      group.abort();
    }
  }

  private async readCache(
    band: readonly LegRow[],
    ids: readonly number[],
    pointOf: Map<number, number>,
  ): Promise<void> {
    const rowOf = new Map(band.map((row) => [ids[row.from], row]));
    const cellOf = new Int32Array(ids.length);
    for (const cached of await this.cache!.rowsFrom([...rowOf.keys()])) {
      const { to, seconds, metres } = rowOf.get(cached.from)!;
      for (let cell = 0; cell < to.length; cell++) cellOf[to[cell]] = cell;
      for (let i = 0; i < cached.to.length; i++) {
        const point = pointOf.get(cached.to[i]);
        if (point === undefined || to[cellOf[point]] !== point) continue;
        seconds[cellOf[point]] = cached.seconds[i];
        metres[cellOf[point]] = cached.metres[i];
      }
    }
  }

  private async fetchTile(points: readonly Point[], { gaps, columns }: LegTile, signal: AbortSignal): Promise<void> {
    const table = await this.source.table(
      gaps.map(({ row }) => points[row.from]),
      columns.map((point) => points[point]),
      signal,
    );
    gaps.forEach(({ row, cells }, i) => {
      let column = 0;
      for (const cell of cells) {
        while (columns[column] !== row.to[cell]) column++;
        row.seconds[cell] = table.seconds[i * columns.length + column];
        row.metres[cell] = table.metres[i * columns.length + column];
      }
    });
  }
}

function unknownCells({ seconds }: LegRow): Int32Array {
  if (!seconds.includes(UNKNOWN)) return new Int32Array();
  const cells = new Int32Array(seconds.length);
  let count = 0;
  for (let cell = 0; cell < seconds.length; cell++) if (seconds[cell] === UNKNOWN) cells[count++] = cell;
  return cells.subarray(0, count);
}

function cachedRow({ row, cells }: Gap, ids: readonly number[]): LegRow {
  return {
    from: ids[row.from],
    to: cells.map((cell) => ids[row.to[cell]]),
    seconds: cells.map((cell) => row.seconds[cell]),
    metres: cells.map((cell) => row.metres[cell]),
  };
}

function countLegs(gaps: readonly Gap[]): number {
  return gaps.reduce((sum, { cells }) => sum + cells.length, 0);
}
