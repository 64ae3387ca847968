import {
  candidateOf,
  formatLocalTime,
  pickupsOf,
  type Plan,
  type Point,
  type Route,
  type Rules,
  type ServiceDay,
  waypointsOf,
} from '@samkjor/domain';
import type { TripRow } from '../read/trips.ts';
import { type CsvDialect, csvFile, type CsvValue } from './csv.ts';
import { type Feature, lineFeature, pointFeature } from './geojson.ts';

/** A plan of trips, with what it takes to tell people about it. */
export interface DayPlan {
  readonly day: ServiceDay;
  readonly rules: Rules;
  readonly plan: Plan;
  readonly trips: readonly TripRow[];
  readonly pathOf: (points: readonly Point[]) => Promise<Point[]>;
}

const COLUMNS = [
  'date',
  'id',
  'name',
  'phone',
  'role',
  'car',
  'leave_home',
  'pickup_place',
  'pickup_lat',
  'pickup_lon',
  'pickup_time',
  'dropoff_place',
  'dropoff_lat',
  'dropoff_lon',
  'dropoff_time',
  'arrival',
  'passengers',
  'reason',
];
type Cells = Record<string, CsvValue>;

/** A row for each trip, car by car with the driver first, and then those without a ride. A car goes by its driver's id, and a trip home by that of its row in the file. */
export function planCsv(days: readonly DayPlan[], dialect: CsvDialect): string {
  const hasTripsHome = days.some(({ trips }) => trips.some((trip) => trip.outboundId));
  return csvFile(hasTripsHome ? [...COLUMNS, 'direction'] : COLUMNS, days.flatMap(personRows), dialect);
}

function personRows({ day, rules, plan, trips }: DayPlan): Cells[] {
  const tripOf = new Map(trips.map((trip) => [trip.id, trip]));
  const time = (clock: number): string => wallMinute(day, clock);
  const rowId = (id: string): string => tripOf.get(id)?.outboundId ?? id;
  const person = (id: string, role = tripOf.get(id)?.role): Cells => ({
    date: day.date,
    id: rowId(id),
    direction: tripOf.get(id)?.outboundId ? 'home' : 'out',
    name: tripOf.get(id)?.name,
    phone: tripOf.get(id)?.phone,
    role,
  });
  const stop = (action: 'pickup' | 'dropoff', id: string, location: string, clock: number): Cells => {
    const end = action === 'pickup' ? 'origin' : 'destination';
    const { name, lat, lon } = rules.legs.location(location);
    return {
      [`${action}_place`]: name ?? tripOf.get(id)?.[end].label ?? `own ${end}`,
      [`${action}_lat`]: lat,
      [`${action}_lon`]: lon,
      [`${action}_time`]: time(clock),
    };
  };
  const carRows = ({ driver: car, departure, arrival, stops }: Route): Cells[] => [
    {
      ...person(car, 'driver'),
      car: rowId(car),
      leave_home: time(departure),
      arrival: time(arrival),
      passengers: stops.length / 2,
      ...stop('pickup', car, rules.drivers.get(car)!.origin, departure),
      ...stop('dropoff', car, rules.drivers.get(car)!.destination, arrival),
    },
    ...stops.slice(0, stops.length / 2).map((up) => {
      const down = stops.findLast(({ passenger }) => passenger === up.passenger)!;
      const [before, after] = [up, down].map(
        (visit) => candidateOf(rules.passengers.get(up.passenger)!, visit)!.accessSeconds,
      );
      return {
        ...person(up.passenger, 'passenger'),
        car: rowId(car),
        leave_home: time(up.time - before),
        arrival: time(down.time + after),
        ...stop('pickup', up.passenger, up.location, up.time),
        ...stop('dropoff', up.passenger, down.location, down.time),
      };
    }),
  ];
  return [
    ...plan.routes.flatMap(carRows),
    ...plan.unserved.map(({ passenger, reason }) => ({ ...person(passenger), reason })),
    ...plan.unrouted.map(({ driver, reason }) => ({ ...person(driver, 'driver'), reason })),
    ...plan.rejected.map(({ trip, reason }) => ({ ...person(trip), reason })),
  ];
}

/** A line for each ride, and a point for each stop and each passenger without a ride. */
export async function planFeatures({ day, rules, plan, pathOf }: DayPlan): Promise<Feature[]> {
  const { date } = day;
  const at = (id: string): Point & { name?: string } => rules.legs.location(id);
  const rides = plan.routes.map(async (route) => {
    const path = await pathOf(waypointsOf(rules, route));
    const times = { departure: wallMinute(day, route.departure), arrival: wallMinute(day, route.arrival) };
    return [
      lineFeature(path, {
        kind: 'ride',
        date,
        car: route.driver,
        ...times,
        passengers: pickupsOf(route).map((stop) => stop.passenger),
      }),
      ...route.stops.map(({ action, passenger, location, time }) =>
        pointFeature(at(location), {
          kind: action,
          date,
          car: route.driver,
          passenger,
          place: at(location).name,
          time: wallMinute(day, time),
        }),
      ),
    ];
  });
  const unserved = plan.unserved.map(({ passenger, reason }) =>
    pointFeature(at(rules.passengers.get(passenger)!.origin), { kind: 'unserved', date, passenger, reason }),
  );
  return [...(await Promise.all(rides)).flat(), ...unserved];
}

/** Rounded down, so that nobody is told to come after their car. */
function wallMinute(day: ServiceDay, clock: number): string {
  return formatLocalTime(Math.floor(day.wallOfClock(clock) / 60) * 60);
}
