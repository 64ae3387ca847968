import {
  type BoundingBox,
  canSwap,
  fault,
  type Fault,
  firstTenOf,
  groupBy,
  isWithin,
  medianOf,
  type MeetingPoint,
  metresBetween,
  middleOf,
  type Point,
  PointIndex,
  quote,
  swapped,
} from '@samkjor/domain';
import { REGION_METRES, UtmReader } from '../cells/utm.ts';
import { FILE_LIMITS, requireSize } from '../limits.ts';
import { decodeText } from '../sheets/text.ts';
import { isZip, unzipWithinLimit } from '../sheets/zip.ts';
import type { Mapping } from '../table/mapping.ts';
import { readTable } from '../table/table.ts';
import { sampleOf, zoneDoubt } from '../whereabouts.ts';
import { MEETING_POINT_SHAPE } from './columns.ts';
import { stopsInGeoJson } from './geojson.ts';
import type { Stop, Stops } from './stops.ts';
import { stopsInTable } from './table.ts';

export interface MeetingPointOptions {
  readonly box?: BoundingBox;
  readonly mapping?: Mapping;
  /** Places that are known to be in the region, and its time zone, for telling whether the points can be right. */
  readonly region?: readonly Point[];
  readonly timeZone?: string;
}

/** Reads CSV, xlsx, GeoJSON, a GTFS feed or its stops.txt, whichever the bytes are. A station's platforms become one point. */
export async function readMeetingPointFile(
  bytes: Uint8Array,
  options: MeetingPointOptions = {},
): Promise<{ points: MeetingPoint[]; notes: Fault[] }> {
  const { stops, notes } = readStopFile(bytes, options);
  const all = [...groupBy(stops, (stop) => stop.station?.id ?? stop).values()].map(stationOf);
  const points = all.filter((point) => !options.box || isWithin(point, options.box));
  return {
    points,
    notes: [...notes, ...boxNotes(all, points, options.box), ...zoneNotes(points, options), ...strayNotes(points)],
  };
}

export async function readMeetingPoints(bytes: Uint8Array, box?: BoundingBox): Promise<MeetingPoint[]> {
  return (await readMeetingPointFile(bytes, { box })).points;
}

/** The same files, with each row as a place of its own, for roads and demand to refer to. */
export async function readStops(bytes: Uint8Array, note?: (omission: Fault) => void): Promise<Stop[]> {
  const { stops, notes } = readStopFile(bytes, {});
  for (const omission of notes) note?.(omission);
  return stops;
}

/** The table within a file of meeting points. Nothing for GeoJSON. */
export function tableBytesOf(bytes: Uint8Array): Uint8Array | undefined {
  requireSize(bytes.length, FILE_LIMITS.bytes);
  const [stops] = isZip(bytes) ? unzipWithinLimit(bytes, (name) => /(^|\/)stops\.txt$/.test(name)).values() : [];
  return /^[\s\0ï»¿þÿ]*[{[]/.test(String.fromCharCode(...bytes.subarray(0, 200))) ? undefined : (stops ?? bytes);
}

function readStopFile(bytes: Uint8Array, { mapping, region = [], box }: MeetingPointOptions): Stops {
  const [assumed, known] = [[] as Fault[], new PointIndex(region)];
  const isInRegion = (point: Point): boolean =>
    Number.isFinite(point.lat) && (box ? isWithin(point, box) : known.nearest(point, REGION_METRES) !== undefined);
  const utm = new UtmReader(isInRegion, (assumption) => assumed.push(assumption));
  const table = tableBytesOf(bytes);
  const { stops, notes } = table
    ? stopsInTable(readTable(table, MEETING_POINT_SHAPE, mapping), utm)
    : stopsInGeoJson(decodeText(bytes), utm, mapping);
  return { stops, notes: [...notes, ...assumed] };
}

function stationOf(platforms: readonly Stop[]): MeetingPoint {
  const { station, ...middle } = middleOf(platforms);
  if (!station) return middle;
  const aliases = [...new Set(platforms.flatMap(({ id, name }) => [id, name]))];
  return { ...middle, id: station.id, name: station.name ?? middle.name, aliases };
}

/** What to say of a box that has left some of the points out. */
export function boxNotes(all: readonly Point[], kept: readonly Point[], box?: BoundingBox): Fault[] {
  if (!box || kept.length === all.length) return [];
  const isSwapped = kept.length === 0 && all.some((point) => isWithin(swapped(point), box));
  return [fault('BOX_KEEPS', { kept: kept.length, count: all.length, isSwapped: isSwapped ? 'yes' : 'no' })];
}

function zoneNotes(points: readonly Point[], { timeZone, region = [] }: MeetingPointOptions): Fault[] {
  if (points.length === 0) return [];
  const centre = medianOf(sampleOf(points));
  const index = new PointIndex(points);
  if (region.some((place) => index.nearest(place, REGION_METRES))) return [];
  const doubt = zoneDoubt(centre, timeZone);
  if (doubt) return [doubt];
  const isSwapped = region.some((place) => canSwap(place) && index.nearest(swapped(place), REGION_METRES));
  return region.length > 0
    ? [fault('NO_POINT_NEAR', { km: REGION_METRES / 1000, isSwapped: isSwapped ? 'yes' : 'no' })]
    : [];
}

/** A feed may cover a country, so a point is not doubted for being far off, but only where a slip explains it. */
function strayNotes(points: readonly MeetingPoint[]): Fault[] {
  if (points.length === 0) return [];
  const centre = medianOf(sampleOf(points));
  const isNear = (point: Point): boolean => metresBetween(point, centre) < 4 * REGION_METRES;
  const strays = points.filter(
    (point) => !isNear(point) && (point.lat === 0 || point.lon === 0 || (canSwap(point) && isNear(swapped(point)))),
  );
  return strays.length > 0
    ? [fault('POINTS_ASTRAY', { names: firstTenOf(strays.map(({ name }) => quote(name))) })]
    : [];
}
