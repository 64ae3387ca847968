import {
  addDays,
  type Booking,
  fault,
  type Fault,
  formatLocalTime,
  groupBy,
  type TripWish,
  windowsOverlap,
} from '@samkjor/domain';
import { type RowFault, rowFault, rowName, type RowPlace, whoIn, type WishRow } from '@samkjor/exchange';
import { type Commute, countComingTrips, type Db, retiredMeetingPoints, type TripRow, wishOf } from '@samkjor/store';
import type { Service } from '../service.ts';
import { Bookings } from '../trips/bookings.ts';
import { bookingOf, clashOf, isSameJourney } from '../trips/clashes.ts';
import { runsOn, termsOn } from '../trips/commute-days.ts';
import { latestOf } from '../trips/commute-trips.ts';
import { clashOfCommutes, isInForce } from '../trips/commutes.ts';
import { dateFault, PERSON_LIMITS } from '../trips/wishes.ts';
import { type CommuteEntry, isChangedCommute } from './commutes.ts';
import type { Entry } from './entry.ts';

type ImportBooking = Booking & { readonly place: RowPlace };
type ImportBookings = Bookings<ImportBooking>;

/** What a file would do, beside all that its people have from yesterday on. */
export interface Intake {
  readonly entries: readonly Entry[];
  readonly commutes: readonly CommuteEntry[];
  readonly storedTrips: readonly TripRow[];
  readonly storedCommutes: readonly Commute[];
}

/** The rows that break a rule against the calendar or the person's other trips, which the file alone cannot show. */
export async function refusalsOf(service: Service, tx: Db, intake: Intake): Promise<Map<WishRow, RowFault>> {
  const { entries, commutes, storedTrips } = intake;
  const people = [...new Set(entries.map((entry) => entry.participantId))];
  const moved = new Set(entries.filter((entry) => isMoved(entry) || entry.isDropped).map((entry) => entry.stored?.id));
  const rewritten = new Set(commutes.filter(isChangedCommute).map(({ commute }) => commute.id));
  const bookings: ImportBookings = new Bookings(
    storedTrips.filter((row) => !moved.has(row.id) && !rewritten.has(row.commuteId!)),
    await countComingTrips(tx, people, service.today),
  );
  const retired = new Set((await retiredMeetingPoints(tx)).map(({ id }) => id));
  const faults = new Map<WishRow, RowFault>();
  for (const entry of entries) {
    const { trip, participantId, wish, stored } = entry;
    const ofRow = faults.get(trip) ?? ownFault(service, entry, retired);
    const ofPerson = ofRow ? undefined : await personFault(service, tx, bookings, entry);
    if (ofRow) faults.set(trip, ofRow);
    if (ofPerson) faults.set(trip, rowFault({ ...trip, ...whoIn(trip) }, ofPerson));
    if (!isMoved(entry)) continue;
    if (!faults.has(trip))
      bookings.add(participantId, { date: trip.date, wish: wish!, place: trip }, { isNew: !stored });
    else if (stored) bookings.add(stored.participantId, { ...bookingOf(stored), place: trip }, { isNew: false });
  }
  const admitted = groupBy(
    intake.storedCommutes
      .filter((commute) => isInForce(service, commute) && !rewritten.has(commute.id))
      .map((commute) => ({ commute })),
    ({ commute }) => commute.participantId,
  ) as Map<string, Partial<CommuteEntry>[]>;
  for (const entry of commutes.filter(isChangedCommute)) {
    const { participantId } = entry.commute;
    const others = admitted.get(participantId) ?? [];
    const refusal = await commuteFault(service, tx, entry, { others, trips: bookings.of(participantId), retired });
    if (refusal) faults.set(entry.row, refusal);
    else admitted.set(participantId, [...others, entry]);
  }
  return faults;
}

async function commuteFault(
  service: Service,
  tx: Db,
  { row, commute, stored }: CommuteEntry,
  {
    others,
    trips,
    retired,
  }: {
    others: readonly Partial<CommuteEntry>[];
    trips: readonly Partial<ImportBooking>[];
    retired: ReadonlySet<string>;
  },
): Promise<RowFault | undefined> {
  const ofDate = dateFault(service, latestOf(commute.firstDate, service.today));
  if (ofDate) return rowFault({ ...row, column: 'date', value: commute.firstDate }, ofDate);
  const ofPlace = retiredFault(row, commute.wish, stored?.wish, retired);
  if (ofPlace) return ofPlace;
  const refuse = (cause: Fault): RowFault => rowFault({ ...row, ...whoIn(row) }, cause);
  if (others.length >= PERSON_LIMITS.commutes)
    return refuse(fault('TOO_MANY_COMMUTES', { limit: PERSON_LIMITS.commutes }));
  for (const other of others) {
    const clash = await clashOfCommutes(service, tx, commute, other.commute!);
    if (clash) return refuse(clashCause(clash[0], { ...clash[1], place: other.row }));
  }
  const dates = new Set(trips.flatMap(({ date }) => [-1, 0, 1].map((days) => addDays(date!, days))));
  for (const booking of [...dates]
    .filter((date) => date > service.today && runsOn(commute, date))
    .flatMap((date) => termsOn(commute, date))) {
    const other = await clashOf(service, tx, booking, trips as ImportBooking[]);
    if (other) return refuse(clashCause(booking, other));
  }
  return undefined;
}

function clashCause(booking: Booking, other: Booking & Partial<ImportBooking>): Fault {
  const row = other.place && rowName(other.place);
  if (windowsOverlap(booking, other)) return row ? fault('OVERLAPS_ROW', { row }) : fault('OVERLAPS_STORED');
  const [date, time] = [other.date, formatLocalTime(other.wish.latestArrival)];
  return row ? fault('TOO_CLOSE_TO_ROW', { row }) : fault('TOO_CLOSE_TO_STORED', { date, time });
}

function ownFault(service: Service, { trip, stored, wish }: Entry, retired: ReadonlySet<string>): RowFault | undefined {
  const ofDate = dateFault(service, trip.date);
  if (ofDate) return rowFault({ ...trip, column: 'date', value: trip.date }, ofDate);
  return wish && retiredFault(trip, wish, stored && wishOf(stored), retired);
}

/** A trip may stay at a meeting point that has been retired, but none may be put there. */
function retiredFault(
  row: WishRow,
  wish: TripWish,
  before: TripWish | undefined,
  retired: ReadonlySet<string>,
): RowFault | undefined {
  const end = (['origin', 'destination'] as const).find((each) => {
    const id = wish[each].meetingPointId;
    return id && retired.has(id) && id !== before?.[each].meetingPointId;
  });
  return end && rowFault({ ...row, column: end, value: row[end].label }, fault('MEETING_POINT_NOT_IN_USE'));
}

/** Whether the row makes a trip, or gives one other times or places. */
function isMoved({ trip: { date }, stored, wish }: Entry): boolean {
  return wish !== undefined && !(stored && isSameJourney(bookingOf(stored), { date, wish }));
}

async function personFault(
  service: Service,
  tx: Db,
  bookings: ImportBookings,
  entry: Entry,
): Promise<Fault | undefined> {
  const { trip, participantId, stored, wish } = entry;
  if (stored && stored.participantId !== participantId) return fault('TRIP_OF_ANOTHER');
  if (!isMoved(entry)) return undefined;
  const booking = { date: trip.date, wish: wish! };
  const other = await clashOf(service, tx, booking, bookings.of(participantId));
  if (other) return clashCause(booking, other);
  const count = bookings.comingCount(participantId) + (stored ? 0 : 1);
  return count > PERSON_LIMITS.comingTrips
    ? fault('PERSON_OVER_LIMIT', { limit: PERSON_LIMITS.comingTrips })
    : undefined;
}
