import {
  type BoundingBox,
  fault,
  type Fault,
  isWithin,
  latitude,
  longitude,
  type MeetingPoint,
  parseWith,
  plainText,
  PointIndex,
  warningsOf,
} from '@samkjor/domain';
import { boxNotes, MEETING_POINT_SHAPE, parseMapping, readMeetingPointFile } from '@samkjor/exchange';
import { SAME_NAME_METRES } from '@samkjor/map';
import {
  adoptNamesakes,
  adoptPlatforms,
  changeMeetingPoint,
  comingOrigins,
  datesToMend,
  type Db,
  everything,
  followMeetingPoints,
  insertMeetingPoint,
  listMeetingPoints,
  type MeetingPointRow,
  queueMends,
  sumMeetingPointRevisions,
  upsertMeetingPoints,
} from '@samkjor/store';
import { z } from 'zod';
import { logChange, logged } from './access/admin-log.ts';
import type { Viewer } from './access/viewer.ts';
import { found, Refusal, under } from './errors.ts';
import { type ImportReport, withRollback } from './imports/report.ts';
import type { Service } from './service.ts';

/** A stop of the map is there already, as from a GTFS feed, if a point lies this near to it, whatever its name. */
const SAME_STOP_METRES = 30;
/** So many coming trips tell where the region is. */
const TRIPS_COMPARED = 2000;

const zone = plainText(200)
  .nullable()
  .transform((value) => value || null);
const fields = z.object({ name: plainText(200).min(1), lat: latitude, lon: longitude, zone });

export function createMeetingPoint(service: Service, viewer: Viewer, input: object): Promise<MeetingPointRow> {
  const parsed = parseWith(fields, { zone: null, ...input });
  return logged(service, viewer, 'createMeetingPoint', (tx) => insertMeetingPoint(tx, parsed));
}

/** History keeps the point as it was. So do coming rides, unless it is moved. */
export function updateMeetingPoint(
  service: Service,
  viewer: Viewer,
  id: string,
  changes: object,
): Promise<MeetingPointRow> {
  return change(service, viewer, id, 'updateMeetingPoint', parseWith(fields.partial(), changes));
}

export function retireMeetingPoint(
  service: Service,
  viewer: Viewer,
  id: string,
  retired: boolean,
): Promise<MeetingPointRow> {
  return change(service, viewer, id, retired ? 'retireMeetingPoint' : 'restoreMeetingPoint', {
    retiredAt: retired ? service.now() : null,
  });
}

function change(
  service: Service,
  viewer: Viewer,
  id: string,
  action: string,
  data: Parameters<typeof changeMeetingPoint>[2],
): Promise<MeetingPointRow> {
  return logged(service, viewer, action, (tx) =>
    followed(service, tx, async () => found(await changeMeetingPoint(tx, id, data), 'meetingPoint')),
  );
}

/** Makes a change, and has coming trips and plans follow any point that it moves, retires or restores. */
async function followed<T>(service: Service, tx: Db, change: () => Promise<T>): Promise<T> {
  const before = await sumMeetingPointRevisions(tx);
  const result = await change();
  if ((await sumMeetingPointRevisions(tx)) !== before) {
    await followMeetingPoints(tx, service.today);
    await queueMends(tx, await datesToMend(tx, service.today, 1));
  }
  return result;
}

export async function importMeetingPoints(
  service: Service,
  viewer: Viewer,
  bytes: Uint8Array,
  { box, dryRun, columns }: { box?: BoundingBox; dryRun?: boolean; columns?: unknown },
): Promise<ImportReport> {
  const mapping =
    columns === undefined ? undefined : await under('columns', () => parseMapping(columns, MEETING_POINT_SHAPE));
  const region = await comingOrigins(service.db, service.today, TRIPS_COMPARED);
  const timeZone = service.config.SAMKJOR_TIME_ZONE;
  const { points, notes } = await under('file', () => readMeetingPointFile(bytes, { box, mapping, region, timeZone }));
  return withRollback(service, async (tx) => {
    await adoptNamesakes(tx, points);
    const platforms = await adoptPlatforms(tx, points);
    const { created, updated } = await followed(service, tx, () => upsertMeetingPoints(tx, points));
    await logChange(tx, viewer, 'importMeetingPoints', { created, updated });
    const warnings = warningsOf([
      ...(points.length === 0 ? [noMeetingPoints('file', box)] : []),
      ...notes,
      ...(platforms > 0 ? [fault('PLATFORMS_IN_USE', { count: platforms })] : []),
    ]);
    return {
      created,
      updated,
      unchanged: points.length - created - updated,
      isStored: !dryRun,
      faults: [],
      ...warnings,
    };
  });
}

/** Adds those of the map's meeting points that are new. What admins have renamed, moved or retired stays as they left it. */
export async function importMapMeetingPoints(
  service: Service,
  viewer: Viewer,
  { box, dryRun }: { box?: BoundingBox; dryRun?: boolean },
): Promise<ImportReport> {
  if (!service.map) throw new Refusal('CONFLICT', fault('NO_MAP'));
  const points = service.map.meetingPoints.filter((point) => !box || isWithin(point, box));
  return withRollback(service, async (tx) => {
    const stored = new PointIndex(await everything(listMeetingPoints(tx, true)));
    const codes = new Set(stored.items.map(({ code }) => code));
    const isThere = (point: MeetingPoint): boolean =>
      codes.has(point.id) ||
      stored
        .within(point, SAME_NAME_METRES)
        .some(({ item, metres }) => item.name === point.name || metres <= SAME_STOP_METRES);
    const { created } = await upsertMeetingPoints(
      tx,
      points.filter((point) => !isThere(point)),
    );
    await logChange(tx, viewer, 'importMapMeetingPoints', { created });
    const warnings = warningsOf(
      points.length === 0 ? [noMeetingPoints('map', box), ...boxNotes(service.map!.meetingPoints, points, box)] : [],
    );
    return { created, updated: 0, unchanged: points.length - created, isStored: !dryRun, faults: [], ...warnings };
  });
}

function noMeetingPoints(source: 'file' | 'map', box: BoundingBox | undefined): Fault {
  return fault('NO_MEETING_POINTS', { source, inBox: box ? 'yes' : 'no' });
}
