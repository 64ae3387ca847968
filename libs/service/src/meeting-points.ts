import { latitude, longitude, parseWith, plainText } from '@samkjor/domain';
import { type BoundingBox, readMeetingPoints } from '@samkjor/exchange';
import { changeMeetingPoint, insertMeetingPoint, type MeetingPointRow, upsertMeetingPoints } from '@samkjor/store';
import { z } from 'zod';
import { logChange, logged } from './access/admin-log.ts';
import type { Viewer } from './access/viewer.ts';
import { found, under } from './errors.ts';
import type { Service } from './service.ts';
import { type ImportReport, withRollback } from './trips/import-trips.ts';

const zone = plainText(200)
  .nullable()
  .transform((value) => value || null);
const fields = z.object({ name: plainText(200).min(1), lat: latitude, lon: longitude, zone });

export function createMeetingPoint(service: Service, viewer: Viewer, input: object): Promise<MeetingPointRow> {
  const parsed = parseWith(fields, { zone: null, ...input });
  return logged(service, viewer, 'createMeetingPoint', (tx) => insertMeetingPoint(tx, parsed));
}

/** Plans that exist keep the point as it was. */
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
  return logged(service, viewer, action, async (tx) => found(await changeMeetingPoint(tx, id, data), 'meeting point'));
}

export async function importMeetingPoints(
  service: Service,
  viewer: Viewer,
  bytes: Uint8Array,
  { box, dryRun }: { box?: BoundingBox; dryRun?: boolean },
): Promise<ImportReport> {
  const points = await under('file', () => readMeetingPoints(bytes, box));
  return withRollback(service, async (tx) => {
    const { created, updated } = await upsertMeetingPoints(tx, points);
    await logChange(tx, viewer, 'importMeetingPoints', { created, updated });
    const warnings =
      points.length === 0 ? [`The file has no meeting points${box ? ' within the bounding box' : ''}.`] : [];
    return { created, updated, unchanged: points.length - created - updated, isStored: !dryRun, faults: [], warnings };
  });
}
