import { fault, isWithin, NO_ROAD, type Point, RunError } from '@samkjor/domain';
import type { RegionMap } from '@samkjor/map';
import { type LegTable, MAX_SNAP_METRES, type TravelSource } from '../source.ts';
import { describeReply, OsrmHttp, type OsrmHttpOptions, type OsrmReply, URL_TOO_LONG } from './osrm-http.ts';
import { encodePolyline6, simplified } from './polyline.ts';

export interface OsrmOptions extends OsrmHttpOptions {
  /** The server's `--max-table-size`. A table may have its square in cells. */
  readonly maxTableSize?: number;
  readonly maxSnapMetres?: number;
  /** With a map, cars start at its kerbs, whatever the server's profile would snap to. */
  readonly map?: RegionMap;
}

interface TableReply extends OsrmReply {
  readonly data_version?: unknown;
  readonly durations?: (number | null)[][];
  readonly distances?: (number | null)[][];
  readonly sources?: { distance?: number }[];
}

interface RouteReply extends OsrmReply {
  readonly routes?: { geometry?: { coordinates?: [number, number][] } }[];
}

/** Proxies commonly refuse request lines over 8 KB. */
const MAX_PATH_CHARACTERS = 7500;
/** An extract that follows a border leaves parts of its box empty, and a kerb from across such a part is no help. */
const KERB_METRES = 500;

/** OSRM's HTTP API, version 1. The profile in the path means nothing to it: one server knows one mode. */
export class OsrmSource implements TravelSource {
  readonly name = 'OSRM';
  readonly isEstimate = false;
  readonly maxSnapMetres: number;
  private readonly http: OsrmHttp;
  private readonly map?: RegionMap;
  private maxCells: number;
  private maxPathCharacters = MAX_PATH_CHARACTERS;
  private dataVersion = '';

  constructor(options: OsrmOptions) {
    this.http = new OsrmHttp(options);
    this.map = options.map;
    this.maxCells = (options.maxTableSize ?? 100) ** 2;
    this.maxSnapMetres = options.maxSnapMetres ?? MAX_SNAP_METRES;
  }

  get cacheKey(): string {
    return [this.http.base, this.dataVersion, this.map?.prepared.version].filter(Boolean).join(' ');
  }

  async identify(near: Point, signal?: AbortSignal): Promise<void> {
    await this.tile(
      [near],
      [near],
      signal,
      (reply) => (this.dataVersion = String(reply.data_version ?? '').slice(0, 100)),
    );
  }

  /** OSRM snaps from any distance and says how far. Asking it to refuse instead would fail the whole table. */
  async snapMetres(points: readonly Point[], signal?: AbortSignal): Promise<number[]> {
    const metres = points.map(() => 0);
    await this.tile(points, points.slice(0, 1), signal, (reply, firstRow, _, rows) => {
      for (let row = 0; row < rows; row++) metres[firstRow + row] = reply.sources?.[row]?.distance ?? 0;
    });
    return metres;
  }

  async table(from: readonly Point[], to: readonly Point[], signal?: AbortSignal): Promise<LegTable> {
    const table = { seconds: new Int32Array(from.length * to.length), metres: new Int32Array(from.length * to.length) };
    await this.tile(
      this.atKerbs(from),
      this.atKerbs(to),
      signal,
      ({ durations, distances }, firstRow, firstColumn, rows, columns) => {
        for (let row = 0; row < rows; row++) {
          for (let column = 0, cell = (firstRow + row) * to.length + firstColumn; column < columns; column++, cell++) {
            table.seconds[cell] = wholeCell(durations![row][column]);
            table.metres[cell] = wholeCell(distances?.[row]?.[column]);
          }
        }
      },
    );
    return table;
  }

  async path(points: readonly Point[]): Promise<Point[]> {
    // Only with U-turns allowed at the stops is this the route that the table timed.
    const query = 'overview=full&geometries=geojson&continue_straight=false';
    const reply: RouteReply = await this.http.get(`/route/v1/driving/${coordinates(this.atKerbs(points))}?${query}`);
    if (reply.code === 'NoRoute') return [...points];
    const line = reply.routes?.[0]?.geometry?.coordinates;
    if (!line) throw this.refusal(reply);
    return simplified(line.map(([lon, lat]) => ({ lat, lon })));
  }

  /** The server may know more of the world than the map does, so points beyond the map stay as they are. */
  private atKerbs(points: readonly Point[]): readonly Point[] {
    const { map } = this;
    return points.map((point) => {
      const kerb = map && isWithin(point, map.bounds) ? map.kerbs.nearest(point) : undefined;
      return kerb && kerb.metres <= KERB_METRES ? kerb.point : point;
    });
  }

  /** Halves the table until each piece is one that the server takes, and hands on the pieces with their places. */
  private async tile(
    from: readonly Point[],
    to: readonly Point[],
    signal: AbortSignal | undefined,
    take: (reply: TableReply, firstRow: number, firstColumn: number, rows: number, columns: number) => void,
  ): Promise<void> {
    const piece = async (row: number, column: number, rows: number, columns: number): Promise<void> => {
      const cells = rows * columns;
      const path = cells <= this.maxCells && tablePath(from.slice(row, row + rows), to.slice(column, column + columns));
      if (path && (path.length <= this.maxPathCharacters || cells === 1)) {
        const reply: TableReply = await this.http.get(path, signal);
        const isWhole = reply.durations?.length === rows && reply.durations.every((line) => line?.length === columns);
        if (reply.code === 'Ok' && isWhole) return take(reply, row, column, rows, columns);
        if (cells === 1) throw this.refusal(reply);
        if (reply.code === 'TooBig') this.maxCells = Math.min(this.maxCells, Math.ceil(cells / 2));
        else if (reply.code === URL_TOO_LONG)
          this.maxPathCharacters = Math.min(this.maxPathCharacters, 0.75 * path.length);
        else throw this.refusal(reply);
      }
      const half = Math.max(rows, columns) >> 1;
      await Promise.all(
        rows >= columns
          ? [piece(row, column, half, columns), piece(row + half, column, rows - half, columns)]
          : [piece(row, column, rows, half), piece(row, column + half, rows, columns - half)],
      );
    };
    if (from.length > 0 && to.length > 0) await piece(0, 0, from.length, to.length);
  }

  private refusal(reply: OsrmReply): RunError {
    const url = this.http.base;
    if (reply.code === URL_TOO_LONG) return new RunError(fault('OSRM_URL_TOO_LONG', { url }));
    return new RunError(
      reply.code === 'Ok'
        ? fault('OSRM_INCOMPLETE', { url })
        : fault('OSRM_REFUSED', { url, code: describeReply(reply) }),
    );
  }
}

function coordinates(points: readonly Point[]): string {
  return `polyline6(${encodeURIComponent(encodePolyline6(points))})`;
}

/** Sources and destinations are listed apart, so there are always the two coordinates that OSRM demands. */
function tablePath(from: readonly Point[], to: readonly Point[]): string {
  const sources = from.map((_, i) => i).join(';');
  const destinations = to.map((_, i) => from.length + i).join(';');
  return `/table/v1/driving/${coordinates([...from, ...to])}?sources=${sources}&destinations=${destinations}&annotations=duration,distance&generate_hints=false`;
}

/** Null is no road. Close points can come out slightly negative. */
function wholeCell(value: number | null | undefined): number {
  return typeof value === 'number' ? Math.min(NO_ROAD, Math.max(0, Math.ceil(value))) : NO_ROAD;
}
