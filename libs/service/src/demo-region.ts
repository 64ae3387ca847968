import {
  type IsoDate,
  type MeetingPoint,
  parseTripWish,
  type Place,
  type Point,
  PointIndex,
  Random,
  type TripWish,
  wayHome,
} from '@samkjor/domain';
import { readTrips, sotraFile, sotraSketch, type TripRow } from '@samkjor/exchange';
import { commuteDrawer, type RegionMap } from '@samkjor/map';
import { showsDemoMail } from './config.ts';
import type { Service } from './service.ts';

const COMMUTERS = { count: 200, drivingShare: 0.3 };
/** Wall-clock seconds. */
const ARRIVALS = [7.5, 7.75, 8, 8.25].map((hours) => hours * 3600);
const WORKING_HOURS = [7.5, 8, 8.5];
/** The share who would drive or ride, whichever helps. */
const FLEXIBLE_SHARE = 0.4;
const LABEL_METRES = 500;

/** Those of the map, or else Sotra's places. */
export async function demoMeetingPoints({ map }: Service): Promise<readonly MeetingPoint[]> {
  return map?.meetingPoints ?? (await sotraSketch()).places;
}

/** The same made-up commuters on any date, there and back: between a map's homes and workplaces, or else on Sotra. */
export async function demoTrips(service: Service, date: IsoDate): Promise<TripRow[]> {
  const trips = service.map ? await commutersOn(service.map) : (await readTrips(await sotraFile('trips.csv'))).trips;
  const random = new Random(2);
  const showsMail = showsDemoMail(service.config);
  return trips.map((trip) => {
    const day = wholeDayOf(trip, random);
    // Others in the car see only a name's first word.
    const name = `Demo-${trip.id} ${day.role === 'either' ? 'commuter' : day.role}`;
    return { ...trip, ...day, date, name, email: showsMail ? `${trip.id}@demo.invalid` : undefined };
  });
}

function wholeDayOf(trip: TripWish, random: Random): TripWish & Pick<TripRow, 'home'> {
  const isFlexible = random.next() < FLEXIBLE_SHARE;
  const out = isFlexible ? parseTripWish({ ...trip, role: 'either', seats: undefined }) : trip;
  return { ...out, home: wayHome(out, { earliestDeparture: out.latestArrival + 3600 * random.pick(WORKING_HOURS) }) };
}

async function commutersOn(map: RegionMap): Promise<Omit<TripRow, 'date'>[]> {
  const [drawCommute, random] = [commuteDrawer(await map.sites()), new Random(1)];
  const onStreets = new PointIndex((await map.addresses()).filter(({ street }) => street));
  // Only the street is named, so that nobody's real house is shown as a commuter's.
  const placeAt = (point: Point): Place => {
    const { street, town } = onStreets.nearest(point, LABEL_METRES)?.item ?? {};
    return { ...point, label: [street, town].filter(Boolean).join(', ') || undefined };
  };
  return Array.from({ length: COMMUTERS.count }, (_, i) => {
    const { home, workplace } = drawCommute(random);
    const role = i < COMMUTERS.drivingShare * COMMUTERS.count ? 'driver' : 'passenger';
    const wish = {
      role,
      origin: placeAt(home),
      destination: placeAt(workplace),
      latestArrival: random.pick(ARRIVALS),
    } as const;
    const id = `${role[0]}${i + 1}`;
    return { ...parseTripWish(wish), id, participant: id, row: i + 1 };
  });
}
