import type { IsoDate } from '@samkjor/domain';
import type { Db } from '../database/database.ts';
import type { TripReportRow } from '../database/rows.ts';

export function reportsOf(db: Db, tripIds: readonly string[]): Promise<TripReportRow[]> {
  return db.tripReport.findMany({ where: { tripId: { in: [...tripIds] } } });
}

export async function saveReport(tx: Db, tripId: string, data: Partial<Omit<TripReportRow, 'tripId'>>): Promise<void> {
  await tx.tripReport.upsert({ where: { tripId }, create: { tripId, ...data }, update: data });
}

/**
 * Counts a date's reports into its impact. A passenger's own word decides for their seat, and else their driver's. Needs the
 * date's lock.
 */
export async function countReports(tx: Db, date: IsoDate): Promise<void> {
  await tx.$executeRaw`
    UPDATE impact_cells c SET confirmed = counts.confirmed, denied = counts.denied FROM (
      SELECT a.arrival_hour, a.zone, coalesce(pickup_meeting_point_id, dropoff_meeting_point_id) AS meeting_point_id,
        count(*) FILTER (WHERE coalesce(own.took_place, drivers.took_place)) AS confirmed,
        count(*) FILTER (WHERE NOT coalesce(own.took_place, drivers.took_place)) AS denied
      FROM assignments a JOIN rides r ON r.id = ride_id
        LEFT JOIN trip_reports own ON own.trip_id = a.trip_id LEFT JOIN trip_reports drivers ON drivers.trip_id = r.trip_id
      WHERE a.in_history AND a.date = ${date}::date AND coalesce(own.took_place, drivers.took_place) IS NOT NULL GROUP BY 1, 2, 3) AS counts
    WHERE date = ${date}::date AND reason IS NULL AND served > 0 AND c.arrival_hour = counts.arrival_hour AND c.zone IS NOT DISTINCT FROM counts.zone
      AND c.meeting_point_id IS NOT DISTINCT FROM counts.meeting_point_id AND (c.confirmed, c.denied) <> (counts.confirmed, counts.denied)`;
}
