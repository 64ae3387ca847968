import {
  type BoundingBox,
  fault,
  groupBy,
  InputError,
  isWithin,
  latitude,
  longitude,
  type MeetingPoint,
  middleOf,
  parseJson,
  parseWith,
  quote,
} from '@samkjor/domain';
import { z } from 'zod';
import { numberOf, textOf } from './cells.ts';
import { latitudeOf, longitudeOf, nameOf } from './fields.ts';
import { FILE_LIMITS, requireSize } from './limits.ts';
import { readAll } from './row.ts';
import { readTable } from './table.ts';
import { decodeText } from './text.ts';
import { isZip, unzipWithinLimit } from './zip.ts';

const COLUMNS = {
  id: ['stop_id', 'code', 'kode'],
  name: ['stop_name', 'navn', 'namn'],
  lat: ['stop_lat', 'latitude', 'breddegrad'],
  lon: ['stop_lon', 'lng', 'longitude', 'lengdegrad'],
  zone: ['zone_id', 'sone'],
  location_type: [],
  parent_station: [],
};

const label = z.union([z.string(), z.number()]).nullish();
const feature = z.object({
  id: label,
  geometry: z.object({ type: z.literal('Point'), coordinates: z.tuple([longitude, latitude]).rest(z.number()) }),
  properties: z.object({ id: label, name: label, navn: label, zone: label, sone: label }).nullish(),
});
const collection = z.object({ type: z.literal('FeatureCollection'), features: z.array(feature) });

type Stop = MeetingPoint & { readonly station?: { readonly id: string; readonly name?: string } };

/** Reads CSV, xlsx, GeoJSON, a GTFS feed or its stops.txt, whichever the bytes are. A station's platforms become one point. */
export async function readMeetingPoints(bytes: Uint8Array, box?: BoundingBox): Promise<MeetingPoint[]> {
  const stations = groupBy(await readStops(bytes), (stop) => stop.station?.id ?? stop);
  const points = [...stations.values()].map((platforms) => {
    const { station, ...middle } = middleOf(platforms);
    if (!station) return middle;
    const aliases = [...new Set(platforms.flatMap(({ id, name }) => [id, name]))];
    return { ...middle, id: station.id, name: station.name ?? middle.name, aliases };
  });
  return points.filter((point) => !box || isWithin(point, box));
}

/** The same files, with each row as a place of its own, for roads and demand to refer to. */
export async function readStops(bytes: Uint8Array): Promise<Stop[]> {
  requireSize(bytes.length, FILE_LIMITS.bytes);
  const [stops] = isZip(bytes) ? unzipWithinLimit(bytes, (name) => /(^|\/)stops\.txt$/.test(name)).values() : [];
  const isJson = /^[\s\0ï»¿þÿ]*[{[]/.test(String.fromCharCode(...bytes.subarray(0, 200)));
  return isJson ? fromGeoJson(decodeText(bytes)) : fromTable(stops ?? bytes);
}

async function fromTable(bytes: Uint8Array): Promise<Stop[]> {
  const { rows } = await readTable(
    bytes,
    { columns: COLUMNS, required: [[['name'], ['id']], [['lat']], [['lon']]] },
    FILE_LIMITS.unpackedBytes,
  );
  const firstUse = new Map<string, number>();
  // In GTFS, other types are stations, entrances and the like, where no car stops.
  const stops = rows.filter((row) => !row.optional('location_type', numberOf));
  const stopIds = new Set(stops.map((row) => row.optional('id', textOf)));
  const rowOf = new Map(rows.map((row) => [row.optional('id', textOf), row]));
  return readAll(stops, (row) => {
    const parent = row.optional('parent_station', nameOf);
    // A parent that is itself a stop is no station, and its id is taken.
    const station = parent && !stopIds.has(parent) && { id: parent, name: rowOf.get(parent)?.optional('name', nameOf) };
    const idColumn = row.has('id') ? 'id' : 'name';
    const id = row.required(idColumn, nameOf);
    if (id && firstUse.has(id)) row.fault(idColumn, fault('MEETING_POINT_REPEATED', { row: firstUse.get(id)! }));
    else firstUse.set(id, row.number);
    return {
      id,
      name: row.optional('name', nameOf) ?? id,
      zone: row.optional('zone', nameOf),
      lat: row.required('lat', latitudeOf),
      lon: row.required('lon', longitudeOf),
      ...(station && { station }),
    };
  });
}

function fromGeoJson(text: string): MeetingPoint[] {
  const ids = new Set<string>();
  return parseWith(collection, parseJson(text)).features.map(({ id: featureId, geometry, properties }, i) => {
    const first = (...values: z.output<typeof label>[]): string | undefined => {
      const value = values.find((candidate) => candidate != null && textOf(candidate) !== '');
      try {
        return value == null ? undefined : nameOf(value);
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(fault('ABOUT_VALUE', { value: quote(value), fault: error.fault }), [
              'features',
              i,
              'properties',
            ])
          : error;
      }
    };
    const name = first(properties?.name, properties?.navn);
    const id = first(properties?.id, featureId, name);
    if (id === undefined) throw new InputError(fault('FEATURE_UNNAMED'), ['features', i, 'properties']);
    if (ids.has(id)) throw new InputError(fault('FEATURE_REPEATED', { id: quote(id) }), ['features', i]);
    ids.add(id);
    return {
      id,
      name: name ?? id,
      zone: first(properties?.zone, properties?.sone),
      lat: geometry.coordinates[1],
      lon: geometry.coordinates[0],
    };
  });
}
