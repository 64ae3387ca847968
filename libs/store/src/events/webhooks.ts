import { type Fault, inEnglish } from '@samkjor/domain';
import { type Db, idFilter } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import type { DeliveryRow, DeliveryState, EndpointRow } from '../database/rows.ts';

export type EndpointFields = Pick<EndpointRow, 'url' | 'eventTypes' | 'isEnabled'>;

export function allEndpoints(db: Db): Promise<EndpointRow[]> {
  return db.webhookEndpoint.findMany({ orderBy: { createdAt: 'asc' } });
}

export function insertEndpoint(db: Db, fields: EndpointFields & { secret: string }): Promise<EndpointRow> {
  return db.webhookEndpoint.create({ data: fields });
}

export async function changeEndpoint(
  db: Db,
  id: string,
  data: Partial<Omit<EndpointRow, 'id' | 'createdAt'>>,
): Promise<EndpointRow | undefined> {
  return (await db.webhookEndpoint.updateManyAndReturn({ where: { id: idFilter(id) }, data }))[0];
}

export async function removeEndpoint(db: Db, id: string): Promise<boolean> {
  return (await db.webhookEndpoint.deleteMany({ where: { id: idFilter(id) } })).count > 0;
}

/** Newest first. */
export function listDeliveries(db: Db, endpointId: string, state?: DeliveryState): Listing<DeliveryRow> {
  return listing<DeliveryRow>(db.webhookDelivery, { endpointId, state }, { id: 'number' }, 'desc');
}

export function countPendingDeliveries(db: Db): Promise<number> {
  return db.webhookDelivery.count({ where: { state: 'pending' } });
}

/**
 * Takes an endpoint's due deliveries, but only the first about any one trip or date, so that those go out in order. If
 * their outcome is never noted, they fall due again when the lease ends.
 */
export function leaseDeliveries(
  db: Db,
  endpointId: string,
  count: number,
  leaseSeconds: number,
): Promise<Pick<DeliveryRow, 'id' | 'eventId' | 'attempts'>[]> {
  return db.$queryRaw`
    UPDATE webhook_deliveries SET next_attempt_at = now() + make_interval(secs => ${leaseSeconds}), attempts = attempts + 1, last_attempt_at = now()
    WHERE id = ANY (ARRAY(
      SELECT min(due.id) FROM (
        SELECT id, event_id FROM webhook_deliveries WHERE endpoint_id = ${endpointId}::uuid AND state = 'pending' AND next_attempt_at <= now()
          AND NOT EXISTS (SELECT FROM webhook_endpoints WHERE id = ${endpointId}::uuid AND rests_until > now())
        ORDER BY next_attempt_at, id LIMIT ${count} FOR UPDATE SKIP LOCKED) AS due
      JOIN events ON events.id = event_id GROUP BY coalesce(data ->> 'tripId', date::text)))
    RETURNING id, event_id AS "eventId", attempts`;
}

/** Sends an endpoint nothing for at least this long. */
export async function restEndpoint(db: Db, id: string, seconds: number): Promise<void> {
  await db.$executeRaw`UPDATE webhook_endpoints SET rests_until = greatest(rests_until, now() + make_interval(secs => ${seconds})) WHERE id = ${id}::uuid`;
}

export async function noteDelivery(
  db: Db,
  id: bigint,
  state: DeliveryState,
  outcome: Fault,
  retrySeconds: number,
): Promise<void> {
  await db.$executeRaw`
    UPDATE webhook_deliveries SET state = ${state}::delivery_state, last_outcome = ${inEnglish(outcome)}, last_fault = ${JSON.stringify(outcome)}::jsonb, next_attempt_at = now() + make_interval(secs => ${retrySeconds})
    WHERE id = ${id}`;
}

export async function reopenDelivery(db: Db, id: string): Promise<DeliveryRow | undefined> {
  if (!/^\d{1,15}$/.test(id)) return undefined;
  const [delivery] = await db.webhookDelivery.updateManyAndReturn({
    where: { id: BigInt(id) },
    data: { state: 'pending', attempts: 0, nextAttemptAt: new Date() },
  });
  if (delivery) await changeEndpoint(db, delivery.endpointId, { restsUntil: null });
  return delivery;
}
