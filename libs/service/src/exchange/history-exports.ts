import { formatLocalTime, groupBy, type ServiceDay } from '@samkjor/domain';
import {
  columnsNamed,
  type CsvDialect,
  csvHeader,
  csvLines,
  type CsvValue,
  type Feature,
  featureCollection,
  lineFeature,
  xlsxFile,
} from '@samkjor/exchange';
import {
  type AssignmentRow,
  assignmentsInRides,
  batchesOf,
  fromDate,
  hasStopsOffDate,
  hasWholeDays,
  type HistoryFilter,
  listAssignments,
  listRides,
  participantsById,
  placeOf,
  type RideRow,
  tripsById,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { lineOf, stopsOf } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import { requireOrdered } from '../statistics.ts';

const STOP_COLUMNS = ['time', 'place', 'meeting_point_id', 'lat', 'lon'];
const ASSIGNMENT_COLUMNS = [
  'date',
  'assignment_id',
  'ride_id',
  'trip_id',
  'participant_id',
  'name',
  'driver_id',
  'driver_name',
  'zone',
  ...['pickup', 'dropoff'].flatMap((action) => STOP_COLUMNS.map((column) => `${action}_${column}`)),
  'alone_km',
  'extra_minutes',
  'access_minutes',
];
const RIDE_COLUMNS = [
  'date',
  'ride_id',
  'driver_id',
  'zone',
  'departure_date',
  'departure',
  'arrival',
  'passengers',
  'km',
  'stops',
];
const BATCH_ROWS = 500;

interface ExportTable {
  readonly columns: readonly string[];
  readonly batches: AsyncGenerator<CsvValue[][]>;
}

/** A row for each passenger with a ride. Times are on the region's clocks. */
export async function* exportAssignments(
  service: Service,
  viewer: Viewer,
  filter: HistoryFilter,
  dialect: CsvDialect,
): AsyncGenerator<string> {
  const { columns, batches } = await assignmentTable(service, viewer, filter);
  yield csvHeader(columns, dialect);
  for await (const rows of batches) yield csvLines(rows, dialect);
}

export async function* exportAssignmentsAsXlsx(
  service: Service,
  viewer: Viewer,
  filter: HistoryFilter,
): AsyncGenerator<Uint8Array> {
  const { columns, batches } = await assignmentTable(service, viewer, filter);
  yield* xlsxFile([{ name: 'assignments', columns: columnsNamed(columns), batches }]);
}

/** The stops get their dates if any in the period is on another than its trip's. */
async function assignmentTable(service: Service, viewer: Viewer, filter: HistoryFilter): Promise<ExportTable> {
  const { db, config } = service;
  await logChange(db, viewer, 'exportAssignments', requireOrdered(filter));
  const directionsOf = await directionFinder(service, filter);
  const isDated = await hasStopsOffDate(db, filter, config.SAMKJOR_TIME_ZONE);
  async function* batches(): ExportTable['batches'] {
    for await (const seats of batchesOf(listAssignments(db, filter), BATCH_ROWS)) {
      const people = await participantsById(db, [
        ...new Set(seats.flatMap((seat) => [seat.participantId, seat.driverId])),
      ]);
      const names = new Map(people.map(({ id, name }) => [id, name]));
      const directions = await directionsOf?.(seats);
      yield seats.map((seat) => {
        const day = service.day(fromDate(seat.date));
        const dates = isDated
          ? [seat.pickupTime, seat.dropoffTime].map((time) => day.dateOfClock(day.clockOf(time)))
          : [];
        return [...assignmentCells(day, seat, names), ...(directions ? [directions.get(seat.tripId)] : []), ...dates];
      });
    }
  }
  const more = [...(directionsOf ? ['direction'] : []), ...(isDated ? ['pickup_date', 'dropoff_date'] : [])];
  return { columns: [...ASSIGNMENT_COLUMNS, ...more], batches: batches() };
}

type DirectionFinder = (rows: readonly { tripId: string }[]) => Promise<Map<string, 'out' | 'home'>>;

/** Only the exports of a period with whole days have directions. */
async function directionFinder({ db }: Service, filter: HistoryFilter): Promise<DirectionFinder | undefined> {
  if (!(await hasWholeDays(db, filter))) return undefined;
  return async (rows) => {
    const trips = await tripsById(
      db,
      rows.map((row) => row.tripId),
    );
    return new Map(trips.map(({ id, outboundId }) => [id, outboundId ? 'home' : 'out']));
  };
}

function timeOn(day: ServiceDay, instant: Date): string {
  return formatLocalTime(day.wallOfClock(day.clockOf(instant)));
}

/** In the order of `ASSIGNMENT_COLUMNS`. */
function assignmentCells(day: ServiceDay, seat: AssignmentRow, names: ReadonlyMap<string, string | null>): CsvValue[] {
  const stop = (action: 'pickup' | 'dropoff'): CsvValue[] => {
    const { label, meetingPointId, lat, lon } = placeOf(seat, action);
    return [timeOn(day, seat[`${action}Time`]), label, meetingPointId, lat, lon];
  };
  const minutes = (seconds: number): number => Math.round(seconds / 6) / 10;
  return [
    day.date,
    seat.id,
    seat.rideId,
    seat.tripId,
    seat.participantId,
    names.get(seat.participantId),
    seat.driverId,
    names.get(seat.driverId),
    seat.zone,
    ...stop('pickup'),
    ...stop('dropoff'),
    seat.aloneMetres / 1000,
    minutes(seat.extraSeconds),
    minutes(seat.accessSeconds ?? 0),
  ];
}

export async function* ridesWithSeats(
  service: Service,
  filter: Parameters<typeof listRides>[1],
): AsyncGenerator<{ ride: RideRow; seats: AssignmentRow[] }[]> {
  for await (const rides of batchesOf(await listRides(service.db, filter), BATCH_ROWS / 2)) {
    const seats = groupBy(
      await assignmentsInRides(
        service.db,
        rides.map((ride) => ride.id),
      ),
      (seat) => seat.rideId,
    );
    yield rides.map((ride) => ({ ride, seats: seats.get(ride.id) ?? [] }));
  }
}

export async function* exportRides(service: Service, viewer: Viewer, filter: HistoryFilter): AsyncGenerator<string> {
  await logChange(service.db, viewer, 'exportRides', requireOrdered(filter));
  const directionsOf = await directionFinder(service, filter);
  async function* features(): AsyncGenerator<Feature[]> {
    for await (const batch of ridesWithSeats(service, filter)) {
      const directions = await directionsOf?.(batch.map(({ ride }) => ride));
      yield batch.map(({ ride, seats }) => {
        const { id, participantId: driverId, zone, departure, arrival } = ride;
        const stops = stopsOf(seats).map(({ seat, action }) => ({
          action,
          time: seat[`${action}Time`],
          place: seat[`${action}Label`],
        }));
        return lineFeature(lineOf(ride, seats), {
          id,
          date: fromDate(ride.date),
          direction: directions?.get(ride.tripId),
          driverId,
          zone,
          departure,
          arrival,
          passengers: seats.length,
          km: ride.drivenMetres / 1000,
          stops,
        });
      });
    }
  }
  yield* featureCollection(features());
}

export async function* exportRidesAsXlsx(
  service: Service,
  viewer: Viewer,
  filter: HistoryFilter,
): AsyncGenerator<Uint8Array> {
  await logChange(service.db, viewer, 'exportRides', requireOrdered(filter));
  const directionsOf = await directionFinder(service, filter);
  async function* batches(): ExportTable['batches'] {
    for await (const batch of ridesWithSeats(service, filter)) {
      const directions = await directionsOf?.(batch.map(({ ride }) => ride));
      yield batch.map(({ ride, seats }) => [
        ...rideCells(service.day(fromDate(ride.date)), ride, seats),
        directions?.get(ride.tripId),
      ]);
    }
  }
  const columns = columnsNamed(directionsOf ? [...RIDE_COLUMNS, 'direction'] : RIDE_COLUMNS);
  yield* xlsxFile([{ name: 'rides', columns, batches: batches() }]);
}

/** In the order of `RIDE_COLUMNS`. */
function rideCells(day: ServiceDay, ride: RideRow, seats: readonly AssignmentRow[]): CsvValue[] {
  const stops = stopsOf(seats).map(({ seat, action }) =>
    [timeOn(day, seat[`${action}Time`]).slice(0, 5), action, seat[`${action}Label`]].filter(Boolean).join(' '),
  );
  const times = [day.dateOfClock(day.clockOf(ride.departure)), timeOn(day, ride.departure), timeOn(day, ride.arrival)];
  return [
    day.date,
    ride.id,
    ride.participantId,
    ride.zone,
    ...times,
    seats.length,
    ride.drivenMetres / 1000,
    stops.join('; '),
  ];
}
