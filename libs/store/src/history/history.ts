import { type Db, idFilter } from '../database/database.ts';
import { type DateRange, listing, type Listing, within } from '../database/paging.ts';
import type { AssignmentRow, RideRow, UnservedRow } from '../database/rows.ts';
import type { Prisma } from '../generated/client.ts';

export interface HistoryFilter extends DateRange {
  readonly participantId?: string;
  readonly driverId?: string;
  readonly meetingPointId?: string;
  readonly zone?: string;
}

const BY_DATE = { date: 'date', id: 'id' } as const;

function common(filter: HistoryFilter): { inHistory: true; date: ReturnType<typeof within>; zone?: string } {
  return { inHistory: true, date: within(filter), zone: filter.zone };
}

function usesMeetingPoint(id: string | undefined): Prisma.AssignmentWhereInput {
  return id === undefined
    ? {}
    : { OR: [{ pickupMeetingPointId: idFilter(id) }, { dropoffMeetingPointId: idFilter(id) }] };
}

export function listAssignments(db: Db, filter: HistoryFilter): Listing<AssignmentRow> {
  const where = {
    ...common(filter),
    participantId: idFilter(filter.participantId),
    driverId: idFilter(filter.driverId),
    ...usesMeetingPoint(filter.meetingPointId),
  };
  return listing<AssignmentRow>(db.assignment, where, BY_DATE);
}

/** Whether any seat of these dates has its pick-up or its drop-off on another date, by the region's clocks. */
export async function hasStopsOffDate(db: Db, { from, to }: DateRange, timeZone: string): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM assignments WHERE in_history AND date BETWEEN ${from ?? '-infinity'}::date AND ${to ?? 'infinity'}::date
      AND ((pickup_time AT TIME ZONE ${timeZone})::date <> date OR (dropoff_time AT TIME ZONE ${timeZone})::date <> date) LIMIT 1`;
  return rows.length > 0;
}

/** The participant may be the driver or a passenger. A listed ride has a free seat, and a driver who wants it in the feed. */
export async function listRides(
  db: Db,
  filter: HistoryFilter & { readonly isListed?: boolean },
): Promise<Listing<RideRow>> {
  const participantId = idFilter(filter.participantId);
  const where: Prisma.RideWhereInput = { ...common(filter), participantId: idFilter(filter.driverId) };
  if (filter.isListed)
    Object.assign(where, { freeSeats: { gt: 0 }, trip: { cancelledAt: null, participant: { listsRides: true } } });
  if (filter.meetingPointId !== undefined)
    where.assignments = { some: { inHistory: true, ...usesMeetingPoint(filter.meetingPointId) } };
  if (participantId) {
    // Looked up first: as one condition with OR, Postgres would read every ride.
    const seats = await db.assignment.findMany({
      where: { inHistory: true, participantId, date: within(filter) },
      select: { rideId: true },
    });
    where.OR = [{ participantId }, { id: { in: seats.map((seat) => seat.rideId) } }];
  }
  return listing<RideRow>(db.ride, where, BY_DATE);
}

export function listUnserved(db: Db, filter: HistoryFilter & { readonly reason?: string }): Listing<UnservedRow> {
  return listing<UnservedRow>(
    db.unservedTrip,
    { ...common(filter), participantId: idFilter(filter.participantId), reason: filter.reason },
    BY_DATE,
  );
}
