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
import type { TripRow } from '../read/trips/trip-row.ts';
import { type CsvDialect, csvFile, type CsvValue } from './csv.ts';
import { type Feature, lineFeature, pointFeature } from './geojson.ts';
import { columnsNamed, xlsxFile } from './xlsx.ts';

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

/** By column of times: that of their dates. */
const DATE_COLUMNS = {
  leave_home: 'leave_home_date',
  pickup_time: 'pickup_date',
  dropoff_time: 'dropoff_date',
  arrival: 'arrival_date',
};

export function planCsv(days: readonly DayPlan[], dialect: CsvDialect): string {
  const { columns, rows } = planTable(days);
  return csvFile(columns, rows, dialect);
}

export function planXlsx(days: readonly DayPlan[]): AsyncGenerator<Uint8Array> {
  const { columns, rows } = planTable(days);
  return xlsxFile([
    {
      name: 'plan',
      columns: columnsNamed(columns),
      batches: [rows.map((row) => columns.map((column) => row[column]))],
    },
  ]);
}

/**
 * A row for each trip, car by car with the driver first, and then those without a ride. A car goes by its driver's id, and a
 * trip home by that of its row in the file. Times get their dates if any is on another than its row's.
 */
function planTable(days: readonly DayPlan[]): { columns: string[]; rows: Cells[] } {
  const [rows, dates] = [days.flatMap(personRows), Object.values(DATE_COLUMNS)];
  const hasTripsHome = days.some(({ trips }) => trips.some((trip) => trip.outboundId));
  const hasOtherDates = rows.some((row) => dates.some((column) => (row[column] ?? row.date) !== row.date));
  return { columns: [...COLUMNS, ...(hasTripsHome ? ['direction'] : []), ...(hasOtherDates ? dates : [])], rows };
}

function personRows({ day, rules, plan, trips }: DayPlan): Cells[] {
  const tripOf = new Map(trips.map((trip) => [trip.id, trip]));
  const time = (column: keyof typeof DATE_COLUMNS, clock: number): Cells => ({
    [column]: wallMinute(day, clock),
    [DATE_COLUMNS[column]]: day.dateOfClock(clock),
  });
  const rowId = (id: string): string => tripOf.get(id)?.outboundId ?? id;
  const person = (id: string, role = tripOf.get(id)?.role): Cells => ({
    date: tripOf.get(id)?.date ?? day.date,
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
      ...time(`${action}_time`, clock),
    };
  };
  const carRows = ({ driver: car, departure, arrival, stops }: Route): Cells[] => [
    {
      ...person(car, 'driver'),
      car: rowId(car),
      ...time('leave_home', departure),
      ...time('arrival', arrival),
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
        ...time('leave_home', up.time - before),
        ...time('arrival', down.time + after),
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
  const time = (name: string, clock: number): Feature['properties'] => ({
    [name]: wallMinute(day, clock),
    ...(day.dateOfClock(clock) !== date && { [`${name}Date`]: day.dateOfClock(clock) }),
  });
  const rides = plan.routes.map(async (route) => {
    const path = await pathOf(waypointsOf(rules, route));
    const times = { ...time('departure', route.departure), ...time('arrival', route.arrival) };
    return [
      lineFeature(path, {
        kind: 'ride',
        date,
        car: route.driver,
        ...times,
        passengers: pickupsOf(route).map((stop) => stop.passenger),
      }),
      ...route.stops.map(({ action, passenger, location, time: clock }) =>
        pointFeature(at(location), {
          kind: action,
          date,
          car: route.driver,
          passenger,
          place: at(location).name,
          ...time('time', clock),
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
