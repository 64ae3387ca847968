import {
  boxAround,
  fault,
  type FieldPath,
  firstOf,
  firstTenOf,
  InputError,
  latitude,
  longitude,
  type MeetingPoint,
  parseJson,
  parseWith,
  type Point,
  quote,
  roundedPoint,
} from '@samkjor/domain';
import { z } from 'zod';
import { readAt } from '../attempt.ts';
import { isBlank } from '../cells/cell.ts';
import { isInMetres } from '../cells/coordinates.ts';
import { nameOf } from '../cells/fields.ts';
import { epsgNamedIn, epsgOf } from '../cells/grid.ts';
import type { UtmReader } from '../cells/utm.ts';
import { FILE_LIMITS } from '../limits.ts';
import { HeaderNames, RANKS } from '../table/header-names.ts';
import type { Mapping } from '../table/mapping.ts';
import { MEETING_POINT_SHAPE, type PointColumn } from './columns.ts';
import type { Stops } from './stops.ts';

const coordinate = z.preprocess(
  (value) => (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value),
  z.number(),
);
const position = z.tuple([coordinate, coordinate]).rest(coordinate.nullable());
const line = z.array(position).min(1);
const geometry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Point'), coordinates: position }),
  z.object({ type: z.literal(['MultiPoint', 'LineString']), coordinates: line }),
  z.object({ type: z.literal(['Polygon', 'MultiLineString']), coordinates: z.array(line).min(1) }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(z.array(line).min(1)).min(1) }),
]);
const label = z.union([z.string(), z.number()]).nullish();
const feature = z.object({
  id: label,
  geometry: geometry.nullable(),
  properties: z.record(z.string(), z.unknown()).nullish(),
});
const collection = z.looseObject({
  type: z.literal('FeatureCollection'),
  crs: z.object({ properties: z.object({ name: z.string().optional() }).optional() }).nullish(),
  features: z.array(feature),
});
const degrees = z.tuple([longitude, latitude]);

type Feature = z.output<typeof feature>;

/** Those of the collection itself that say nothing of its places. */
const ABOUT_FILE = new Set(['type', 'crs', 'features', 'name', 'bbox']);

/** An area or a line is taken by its middle. */
export function stopsInGeoJson(text: string, utm: UtmReader, mapping: Mapping = {}): Stops {
  const json = parseJson(text);
  const file = parseWith(
    collection,
    (json as { type?: unknown } | null)?.type === 'Feature' ? { type: 'FeatureCollection', features: [json] } : json,
  );
  const epsg = mapping.epsg ?? epsgNamedIn(file.crs?.properties?.name ?? '');
  const properties = new Properties(mapping);
  const [ids, areas, nowhere] = [new Set<string>(), [] as string[], [] as string[]];
  const stops = file.features.flatMap((each, i): MeetingPoint[] => {
    const names = properties.read(each, ['features', i, 'properties']);
    const shown = names.name ?? names.id ?? `features[${i}]`;
    if (!each.geometry) return (nowhere.push(shown), []);
    if (each.geometry.type !== 'Point') areas.push(shown);
    const { id, name = id, zone } = names;
    if (id === undefined) throw new InputError(fault('FEATURE_UNNAMED'), ['features', i, 'properties']);
    if (ids.has(id)) throw new InputError(fault('FEATURE_REPEATED', { id: quote(id) }), ['features', i]);
    ids.add(id);
    return [
      { id, name: name!, zone, ...pointOf(each.geometry, utm, epsg, ['features', i, 'geometry', 'coordinates']) },
    ];
  });
  const keys = [...Object.keys(file).filter((key) => !ABOUT_FILE.has(key)), ...properties.unread];
  const notes = [
    keys.length > 0 && fault('KEYS_IGNORED', { keys: firstOf(keys, FILE_LIMITS.columns) }),
    areas.length > 0 && fault('AREAS_AS_POINTS', { features: firstTenOf(areas) }),
    nowhere.length > 0 && fault('FEATURES_NOWHERE', { features: firstTenOf(nowhere) }),
  ];
  return { stops, notes: notes.filter((note) => note !== false) };
}

function pointOf(
  { coordinates }: z.output<typeof geometry>,
  utm: UtmReader,
  epsg: number | undefined,
  path: FieldPath,
): Point {
  const positions = (depth: unknown[]): Point[] =>
    typeof depth[0] === 'number'
      ? [{ lon: depth[0], lat: depth[1] as number }]
      : (depth as unknown[][]).flatMap(positions);
  const all = positions(coordinates);
  const { west, south, east, north } = boxAround(all);
  const { lat, lon } = all.length === 1 ? all[0] : roundedPoint({ lat: (south + north) / 2, lon: (west + east) / 2 });
  if (epsg && Math.abs(lat) > 180) readAt(['crs'], () => epsgOf(epsg));
  if (!isInMetres({ north: lat, east: lon })) return (parseWith(degrees, [lon, lat], path), { lat, lon });
  return readAt(path, () => utm.pointOf({ north: lat, east: lon }, epsg));
}

/** Reads features' properties by the names that a table's headers may have. */
class Properties {
  private readonly names: HeaderNames<PointColumn>;
  private readonly seen = new Set<string>();
  private readonly used = new Set<string>();

  constructor(mapping: Mapping) {
    this.names = new HeaderNames(MEETING_POINT_SHAPE, mapping);
  }

  get unread(): string[] {
    return [...this.seen].filter((key) => !this.used.has(key));
  }

  read({ id: ownId, properties }: Feature, path: FieldPath): { id?: string; name?: string; zone?: string } {
    const entries = Object.entries(properties ?? {}).flatMap(([key, value]) => {
      if (value == null || (typeof value === 'string' && isBlank(value))) return [];
      this.seen.add(key);
      const match = this.names.match(key);
      return match && (typeof value === 'string' || typeof value === 'number') ? [{ key, value, ...match }] : [];
    });
    // "name" comes before "NAME" and "navn".
    const order = ({ rank, key, column }: (typeof entries)[number]): number =>
      2 * RANKS.indexOf(rank) + Number(key !== column);
    const surest = (column: PointColumn, among = entries): string | undefined => {
      const [first] = among.filter((entry) => entry.column === column).sort((a, b) => order(a) - order(b));
      return first && (this.used.add(first.key), labelOf(first.value, path));
    };
    const name = surest('name');
    const stated = entries.filter(({ key, rank }) => key === 'id' || rank === 'mapped');
    const id =
      surest('id', stated) ??
      (ownId == null || ownId === '' ? undefined : labelOf(ownId, path)) ??
      surest('id') ??
      name;
    return { id, name, zone: surest('zone') };
  }
}

function labelOf(value: string | number, path: FieldPath): string {
  try {
    return nameOf(value);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(fault('ABOUT_VALUE', { value: quote(value), fault: error.fault }), path)
      : error;
  }
}
