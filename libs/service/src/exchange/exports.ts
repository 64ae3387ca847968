import { fault, formatLocalTime, formatProblem, groupBy, ServiceDay, tiedPairs, WholeDays } from '@samkjor/domain';
import {
  type CsvDialect,
  csvHeader,
  csvLines,
  type CsvValue,
  type Feature,
  featureCollection,
  type FeedRide,
  gtfsFeed,
  lineFeature,
  pointFeature,
} from '@samkjor/exchange';
import {
  activeMeetingPoints,
  type AssignmentRow,
  assignmentsInRides,
  batchesOf,
  type DateRange,
  everything,
  fromDate,
  hasWholeDays,
  type HistoryFilter,
  isWithheld,
  listAssignments,
  listMeetingPoints,
  listRides,
  loadProblem,
  participantsById,
  placeOf,
  planById,
  type RideRow,
  tripOf,
  tripsById,
  tripsOfDate,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, Refusal } from '../errors.ts';
import { lineOf, stopsOf } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { requireOrdered, useOfMeetingPoints } from '../statistics.ts';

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
const BATCH_ROWS = 500;

/** A row for each passenger with a ride. Times are on the region's clocks. */
export async function* exportAssignments(
  service: Service,
  viewer: Viewer,
  filter: HistoryFilter,
  dialect: CsvDialect,
): AsyncGenerator<string> {
  await logChange(service.db, viewer, 'exportAssignments', requireOrdered(filter));
  const isDirected = await hasWholeDays(service.db, filter);
  yield csvHeader(isDirected ? [...ASSIGNMENT_COLUMNS, 'direction'] : ASSIGNMENT_COLUMNS, dialect);
  for await (const seats of batchesOf(listAssignments(service.db, filter), BATCH_ROWS)) {
    const people = await participantsById(service.db, [
      ...new Set(seats.flatMap((seat) => [seat.participantId, seat.driverId])),
    ]);
    const names = new Map(people.map(({ id, name }) => [id, name]));
    const directions = await directionsOf(service, isDirected ? seats : []);
    yield csvLines(
      seats.map((seat) => [
        ...assignmentCells(service.day(fromDate(seat.date)), seat, names),
        ...(isDirected ? [directions.get(seat.tripId)] : []),
      ]),
      dialect,
    );
  }
}

/** By trip. Only the exports of a period with whole days have this. */
async function directionsOf(
  { db }: Service,
  rows: readonly { tripId: string }[],
): Promise<Map<string, 'out' | 'home'>> {
  const trips =
    rows.length > 0
      ? await tripsById(
          db,
          rows.map((row) => row.tripId),
        )
      : [];
  return new Map(trips.map(({ id, outboundId }) => [id, outboundId ? 'home' : 'out']));
}

/** In the order of `ASSIGNMENT_COLUMNS`. */
function assignmentCells(day: ServiceDay, seat: AssignmentRow, names: ReadonlyMap<string, string | null>): CsvValue[] {
  const stop = (action: 'pickup' | 'dropoff'): CsvValue[] => {
    const { label, meetingPointId, lat, lon } = placeOf(seat, action);
    return [formatLocalTime(day.wallOfClock(day.clockOf(seat[`${action}Time`]))), label, meetingPointId, lat, lon];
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

async function* ridesWithSeats(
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
  const isDirected = await hasWholeDays(service.db, filter);
  async function* features(): AsyncGenerator<Feature[]> {
    for await (const batch of ridesWithSeats(service, filter)) {
      const directions = await directionsOf(service, isDirected ? batch.map(({ ride }) => ride) : []);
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
          direction: directions.get(ride.tripId),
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

export async function* exportMeetingPoints(
  service: Service,
  viewer: Viewer,
  { from, to }: DateRange,
): AsyncGenerator<string> {
  const uses = await useOfMeetingPoints(service, viewer, { from, to });
  await logChange(service.db, viewer, 'exportMeetingPoints', { from, to });
  const points = (await everything(listMeetingPoints(service.db, true))).filter(
    (point) => !point.retiredAt || uses.has(point.id),
  );
  const countsOf = (id: string): object =>
    uses.has(id) ? (uses.get(id) ?? { pickups: null, dropoffs: null }) : { pickups: 0, dropoffs: 0 };
  yield* featureCollection([
    points.map(({ id, code, name, zone, ...point }) => pointFeature(point, { id, code, name, zone, ...countsOf(id) })),
  ]);
}

/** The problem that a plan solved, for `samkjor solve`. It leaves out who avoids whom, which nobody may learn from it. */
export async function* exportProblem(service: Service, viewer: Viewer, planId: string): AsyncGenerator<string> {
  const { problemId, served, date } = found(await planById(service.db, planId), 'plan');
  const problem =
    problemId && !(await isWithheld(service.db, problemId)) ? await loadProblem(service.db, problemId) : undefined;
  if (!problem)
    throw new Refusal('NOT_FOUND', served === null ? fault('PLAN_WITHOUT_PROBLEM') : fault('PROBLEM_ERASED'));
  await logChange(service.db, viewer, 'exportProblem', { planId });
  const pairs = tiedPairs((await tripsOfDate(service.db, fromDate(date))).map(tripOf));
  yield formatProblem(new WholeDays(problem, { pairs, apart: [] }).problem);
}

/** Coming rides with a free seat whose driver has opted in. `url` stands for the publisher until the settings name one. */
export async function exportGtfs(service: Service, url: string): Promise<Uint8Array> {
  const { publisherName, publisherUrl } = await readSettings(service.db);
  const rides: FeedRide[] = [];
  for await (const batch of ridesWithSeats(service, { from: service.today, isListed: true })) {
    for (const { ride, seats } of batch) {
      const stops = stopsOf(seats).map(({ seat, action }) => ({
        point: placeOf(seat, action),
        time: seat[`${action}Time`],
        boards: action === 'pickup',
      }));
      const calls = [
        { point: placeOf(ride, 'origin'), time: ride.departure, boards: true },
        ...stops,
        { point: placeOf(ride, 'destination'), time: ride.arrival, boards: false },
      ];
      rides.push({ id: ride.id, date: fromDate(ride.date), calls });
    }
  }
  return gtfsFeed(rides, await activeMeetingPoints(service.db), {
    name: publisherName,
    url: publisherUrl ?? url,
    language: 'no',
    timeZone: service.config.SAMKJOR_TIME_ZONE,
  });
}
