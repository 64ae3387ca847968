import type { Db } from '../database/database.ts';
import type { PushDeviceRow } from '../database/rows.ts';

/** A browser has one subscription, so whoever last signed in there takes it over. */
export async function savePushDevice(tx: Db, data: Omit<PushDeviceRow, 'id'>): Promise<PushDeviceRow> {
  const { endpoint, participantId } = data;
  // It gets a new id with a new owner, so that nothing still queued for the last one reaches it.
  await tx.pushDevice.deleteMany({ where: { endpoint, participantId: { not: participantId } } });
  return tx.pushDevice.upsert({ where: { endpoint }, create: data, update: data });
}

/** Newest first. */
export function pushDevicesOf(db: Db, participantId: string): Promise<PushDeviceRow[]> {
  return db.pushDevice.findMany({ where: { participantId }, orderBy: { savedAt: 'desc' } });
}

export function pushDevicesById(db: Db, ids: readonly string[]): Promise<PushDeviceRow[]> {
  return db.pushDevice.findMany({ where: { id: { in: [...ids] } } });
}

export async function deletePushDevices(db: Db, ids: readonly string[]): Promise<void> {
  await db.pushDevice.deleteMany({ where: { id: { in: [...ids] } } });
}
