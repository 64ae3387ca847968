import {
  addDays,
  type IsoDate,
  type MeetingPoint,
  type Point,
  PointIndex,
  SECONDS_PER_DAY,
  ServiceDay,
} from '@samkjor/domain';
import { stringify } from 'csv-stringify/sync';
import { strToU8, zipSync } from 'fflate';

export interface FeedRide {
  readonly id: string;
  readonly date: IsoDate;
  /** The driver's origin counts as a place to board, and the destination as one to leave. */
  readonly calls: readonly { readonly point: Point; readonly time: Date; readonly boards: boolean }[];
}

export interface Publisher {
  readonly name: string;
  readonly url: string;
  readonly language: string;
  readonly timeZone: string;
}

const CARPOOL_ROUTE_TYPE = 1551;
const MAX_STAND_IN_METRES = 1000;
const [NONE, ASK_THE_DRIVER] = [1, 3];

/** Rides as a GTFS feed. Every place becomes a meeting point or is left out, so no private coordinate can get in. */
export function gtfsFeed(
  rides: readonly FeedRide[],
  meetingPoints: readonly MeetingPoint[],
  publisher: Publisher,
): Uint8Array {
  const files = tablesOf(feedTrips(rides, meetingPoints, publisher.timeZone), publisher);
  // Journey planners show names as they stand, so nothing is put in front of them here as it is for spreadsheets.
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, rows]) => [`${name}.txt`, strToU8(stringify(rows))])),
  );
}

interface FeedTrip {
  readonly id: string;
  readonly day: ServiceDay;
  readonly calls: readonly (FeedRide['calls'][number] & { readonly stop: MeetingPoint })[];
}

/** The rides that one can board at a meeting point and leave at another. */
function feedTrips(rides: readonly FeedRide[], meetingPoints: readonly MeetingPoint[], timeZone: string): FeedTrip[] {
  const index = new PointIndex(meetingPoints);
  const days = new Map<IsoDate, ServiceDay>();
  const dayOf = (date: IsoDate): ServiceDay =>
    days.get(date) ?? days.set(date, new ServiceDay(date, timeZone)).get(date)!;
  return rides.flatMap(({ id, date, calls: all }) => {
    const calls = all
      .flatMap((call) => {
        const stop = index.nearest(call.point, MAX_STAND_IN_METRES)?.item;
        return stop ? [{ ...call, stop }] : [];
      })
      .filter((call, i, kept) => call.stop !== kept[i - 1]?.stop);
    if (!calls[0]?.boards || calls[calls.length - 1].boards) return [];
    // GTFS has no negative times, so a ride that sets off before midnight belongs to the day before.
    return [{ id, calls, day: dayOf(dayOf(date).clockOf(calls[0].time) < 0 ? addDays(date, -1) : date) }];
  });
}

/** By file: its header, and then its rows. */
function tablesOf(trips: readonly FeedTrip[], publisher: Publisher): Record<string, (string | number)[][]> {
  const stops = new Set(trips.flatMap(({ calls }) => calls.map((call) => call.stop)));
  return {
    agency: [
      ['agency_id', 'agency_name', 'agency_url', 'agency_timezone'],
      ['samkjor', publisher.name, publisher.url, publisher.timeZone],
    ],
    stops: [
      ['stop_id', 'stop_name', 'stop_lat', 'stop_lon'],
      ...[...stops].map(({ id, name, lat, lon }) => [id, name, lat, lon]),
    ],
    routes: [
      ['route_id', 'agency_id', 'route_long_name', 'route_type'],
      ...trips.map(({ id, calls }) => [
        id,
        'samkjor',
        `${calls[0].stop.name} – ${calls[calls.length - 1].stop.name}`,
        CARPOOL_ROUTE_TYPE,
      ]),
    ],
    trips: [['route_id', 'service_id', 'trip_id'], ...trips.map(({ id }) => [id, id, id])],
    stop_times: [
      [
        'trip_id',
        'arrival_time',
        'departure_time',
        'stop_id',
        'stop_sequence',
        'pickup_type',
        'drop_off_type',
        'timepoint',
      ],
      ...trips.flatMap(({ id, calls, day }) =>
        calls.map(({ stop, time, boards }, i) => {
          const clock = gtfsTime(day.clockOf(time));
          return [id, clock, clock, stop.id, i + 1, boards ? ASK_THE_DRIVER : NONE, boards ? NONE : ASK_THE_DRIVER, 0];
        }),
      ),
    ],
    calendar_dates: [
      ['service_id', 'date', 'exception_type'],
      ...trips.map(({ id, day }) => [id, day.date.replaceAll('-', ''), 1]),
    ],
    feed_info: [
      ['feed_publisher_name', 'feed_publisher_url', 'feed_lang'],
      [publisher.name, publisher.url, publisher.language],
    ],
  };
}

function gtfsTime(clock: number): string {
  return `${String(Math.floor(clock / 3600)).padStart(2, '0')}${new Date((clock % SECONDS_PER_DAY) * 1000).toISOString().slice(13, 19)}`;
}
