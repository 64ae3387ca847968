import { setMaxListeners } from 'node:events';
import { chunks, type Point } from '@samkjor/domain';
import pLimit from 'p-limit';
import type { LegRow } from './leg-block.ts';
import type { LegCache } from './leg-cache.ts';
import type { TravelSource } from './source.ts';

export interface Fetching {
  readonly cache?: LegCache;
  readonly signal?: AbortSignal;
  readonly onProgress?: (doneLegs: number, totalLegs: number) => void;
}

const UNKNOWN = -1;
const BAND_ROWS = 100;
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

  /** `wanted[i]` lists, in rising order, the points to go to from point `i`. Neighbours should want much the same. */
  async legs(points: readonly Point[], wanted: readonly (ArrayLike<number> | undefined)[]): Promise<LegRow[]> {
    const rows = wanted.flatMap((to, from): LegRow[] =>
      to?.length
        ? [
            {
              from,
              to: Int32Array.from(to),
              seconds: new Int32Array(to.length).fill(UNKNOWN),
              metres: new Int32Array(to.length),
            },
          ]
        : [],
    );
    if (rows.length === 0) return rows;
    const ids = (await this.cache?.points(this.source.cacheKey!, points))?.map((point) => point.id);
    const total = countLegs(rows);
    const limit = pLimit(BANDS_AT_ONCE);
    let done = 0;
    await this.together((signal) =>
      Promise.all(
        chunks(rows, BAND_ROWS).map((band) =>
          limit(async () => {
            signal.throwIfAborted();
            if (ids) await this.readCache(band, ids);
            const gaps = band.map((row) => ({ row, cells: unknownCells(row) })).filter(({ cells }) => cells.length > 0);
            await this.fetchGaps(points, gaps, signal);
            if (ids) await this.cache?.saveRows(gaps.map((gap) => cachedRow(gap, ids)));
            this.fetching.onProgress?.((done += countLegs(band)), total);
          }),
        ),
      ),
    );
    return rows;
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

  private async readCache(band: readonly LegRow[], ids: readonly number[]): Promise<void> {
    const pointOf = new Map(ids.map((id, point) => [id, point]));
    const rowOf = new Map(band.map((row) => [ids[row.from], row]));
    const cellOf = new Int32Array(ids.length);
    for (const cached of await this.cache!.rowsFrom([...rowOf.keys()])) {
      const row = rowOf.get(cached.from)!;
      row.to.forEach((point, cell) => (cellOf[point] = cell));
      cached.to.forEach((id, i) => {
        const point = pointOf.get(id);
        if (point === undefined || row.to[cellOf[point]] !== point) return;
        row.seconds[cellOf[point]] = cached.seconds[i];
        row.metres[cellOf[point]] = cached.metres[i];
      });
    }
  }

  /** Cuts the columns that any row lacks into tiles, and asks in each for just the rows that lack something there. */
  private async fetchGaps(points: readonly Point[], gaps: readonly Gap[], signal: AbortSignal): Promise<void> {
    const isLacked = new Uint8Array(points.length);
    for (const { row, cells } of gaps) for (const cell of cells) isLacked[row.to[cell]] = 1;
    const lacked = [...isLacked.keys()].filter((point) => isLacked[point]);
    const next = new Int32Array(gaps.length);
    const tiles = chunks(lacked, Math.floor(TILE_CELLS / Math.max(1, gaps.length))).map(async (columns) => {
      const pieces = gaps.flatMap(({ row, cells }, i): Gap[] => {
        const first = next[i];
        while (next[i] < cells.length && row.to[cells[next[i]]] <= columns[columns.length - 1]) next[i]++;
        return next[i] > first ? [{ row, cells: cells.subarray(first, next[i]) }] : [];
      });
      const table = await this.source.table(
        pieces.map(({ row }) => points[row.from]),
        columns.map((point) => points[point]),
        signal,
      );
      pieces.forEach(({ row, cells }, i) => {
        let column = 0;
        for (const cell of cells) {
          while (columns[column] !== row.to[cell]) column++;
          row.seconds[cell] = table.seconds[i * columns.length + column];
          row.metres[cell] = table.metres[i * columns.length + column];
        }
      });
    });
    await Promise.all(tiles);
  }
}

interface Gap {
  readonly row: LegRow;
  readonly cells: Int32Array;
}

function unknownCells({ seconds }: LegRow): Int32Array {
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

function countLegs(rows: readonly LegRow[]): number {
  return rows.reduce((sum, row) => sum + row.to.length, 0);
}
