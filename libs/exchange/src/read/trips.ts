import {
  fault,
  type HomeRequest,
  InputError,
  type IsoDate,
  parseTripWish,
  type Place,
  snakeCase,
  type Trip,
  type TripWish,
  type TripWishInput,
  unusedId,
  wayHome,
  type Warnings,
  warningsOf,
} from '@samkjor/domain';
import { booleanOf, choiceOf, dateOf, type DateOrder, numberOf, textOf, timeOf } from './cells.ts';
import { latitudeOf, longitudeOf, nameOf } from './fields.ts';
import { type KnownPlaces, placeFinder } from './places.ts';
import type { Row, RowFault } from './row.ts';
import { readTable } from './table.ts';

const endNames = (words: readonly string[], axes: readonly string[]): string[] =>
  words.flatMap((word) => axes.flatMap((axis) => [word + axis, axis + word]));
const FROM = ['origin', 'from', 'fra', 'start', 'startsted', 'avreisested'];
const TO = ['destination', 'to', 'til', 'mål', 'destinasjon', 'reisemål'];
const LAT = ['lat', 'latitude', 'breddegrad', 'bredde'];
const LON = ['lon', 'lng', 'long', 'longitude', 'lengdegrad', 'lengde'];

/** Each column, with the other headings that it may have. */
const COLUMNS = {
  id: ['trip id', 'tur id', 'reise id'],
  role: ['rolle'],
  date: ['dato', 'reisedato'],
  origin: FROM,
  origin_lat: endNames(FROM, LAT),
  origin_lon: endNames(FROM, LON),
  destination: TO,
  destination_lat: endNames(TO, LAT),
  destination_lon: endNames(TO, LON),
  earliest_arrival: ['tidligste ankomst', 'tidligst ankomst', 'tidligst', 'tidligst framme', 'tidligst fremme'],
  latest_arrival: ['seneste ankomst', 'senest ankomst', 'siste ankomst', 'senest', 'senest framme', 'senest fremme'],
  earliest_departure: ['tidligste avreise', 'tidligst avreise', 'tidligste avgang'],
  latest_departure: ['seneste avreise', 'senest avreise', 'siste avreise', 'seneste avgang'],
  earliest_return: ['tidligste retur', 'tidligst retur', 'tidligste hjemreise', 'tidligst hjemreise', 'tidligst hjem'],
  latest_return: ['seneste retur', 'senest retur', 'seneste hjemreise', 'senest hjemreise', 'senest hjem'],
  needs_ride_home: ['trenger skyss hjem', 'treng skyss heim', 'må ha skyss hjem'],
  max_travel_minutes: [
    'max travel',
    'maks reisetid',
    'maks reisetid minutter',
    'maks reisetid min',
    'maks reiseminutter',
    'maksimal reisetid',
    'lengste reisetid',
  ],
  seats: ['free seats', 'seter', 'ledige seter', 'antall seter', 'plasser', 'ledige plasser'],
  max_access_minutes: [
    'max access',
    'maks gangtid',
    'maks gangtid minutter',
    'maks tilkomsttid',
    'maks tilkomst minutter',
    'maks adkomsttid',
    'maks tid til møtested',
  ],
  access_mode: ['tilkomst', 'tilkomstmåte', 'adkomst', 'adkomstmåte', 'transportmåte', 'reisemåte', 'transportmiddel'],
  pickup_at_origin: ['hentes hjemme'],
  dropoff_at_meeting_point: ['settes av ved møtested'],
  participant: ['participant id', 'deltaker', 'deltakar'],
  name: ['navn', 'namn'],
  phone: ['telefon', 'tlf', 'mobil', 'telefonnummer'],
};
type Column = keyof typeof COLUMNS;

/** The columns of a trip home's fields. */
const HOME_COLUMNS: Record<string, Column> = { earliestDeparture: 'earliest_return', latestDeparture: 'latest_return' };

const roleOf = choiceOf(
  {
    driver: 'driver',
    sjafor: 'driver',
    forer: 'driver',
    passenger: 'passenger',
    passasjer: 'passenger',
    either: 'either',
    begge: 'either',
  } as const,
  fault('NOT_A_ROLE'),
);
const modeOf = choiceOf(
  {
    walk: 'walk',
    foot: 'walk',
    ga: 'walk',
    gange: 'walk',
    gaende: 'walk',
    tilfots: 'walk',
    bike: 'bike',
    bicycle: 'bike',
    sykkel: 'bike',
    sykle: 'bike',
    car: 'car',
    bil: 'car',
    kjore: 'car',
  } as const,
  fault('NOT_AN_ACCESS_MODE'),
);

export interface TripRow extends Trip {
  readonly row: number;
  readonly date: IsoDate;
  readonly participant: string;
  readonly name?: string;
  readonly phone?: string;
  readonly home?: TripWish;
}

/** The rows' trips out, and their trips home, as `t1:home`. A car or a bicycle waits at the home end of the day. */
export function withTripsHome(rows: readonly TripRow[]): TripRow[] {
  const ids = new Set(rows.map(({ id }) => id));
  return rows.flatMap(({ home, ...out }): TripRow[] =>
    home
      ? [
          { ...out, onFootAt: 'destination' },
          { ...out, ...home, id: unusedId(`${out.id}:home`, ids), outboundId: out.id, onFootAt: 'origin' },
        ]
      : [out],
  );
}

export interface TripFile extends Warnings {
  /** The good rows. */
  readonly trips: TripRow[];
  readonly faults: RowFault[];
  /** The date of each bad row, where that much could be read. */
  readonly datesOfBadRows: ReadonlyMap<number, IsoDate>;
}

export interface TripFileOptions extends KnownPlaces {
  readonly dateOrder?: DateOrder;
}

/** Reads trips from CSV or xlsx. A file that cannot be read at all throws; bad rows are listed. */
export async function readTrips(bytes: Uint8Array, { dateOrder, ...known }: TripFileOptions = {}): Promise<TripFile> {
  const { rows, ignored } = await readTable(bytes, {
    columns: COLUMNS,
    required: [
      [['id']],
      [['role']],
      [['date']],
      [['origin_lat', 'origin_lon'], ['origin']],
      [['destination_lat', 'destination_lon'], ['destination']],
      [['latest_arrival']],
    ],
  });
  const findPlace = placeFinder(known);
  const firstUse = new Map<string, number>();
  const datesOfBadRows = new Map<number, IsoDate>();
  const trips = rows.flatMap((row) => {
    const id = row.required('id', nameOf);
    const date = row.required('date', (cell) => dateOf(cell, dateOrder));
    const trip = readTrip(row, { id, date }, findPlace);
    const earlier = trip && firstUse.get(`${trip.date} ${trip.id}`);
    if (earlier) row.fault('id', fault('TRIP_REPEATED', { row: earlier }));
    else if (trip) firstUse.set(`${trip.date} ${trip.id}`, row.number);
    if (date && row.faults.length > 0) datesOfBadRows.set(row.number, date);
    return trip && !earlier ? [trip] : [];
  });
  const warnings = ignored.length > 0 ? [fault('COLUMNS_IGNORED', { columns: ignored.join(', ') })] : [];
  return { trips, faults: rows.flatMap((row) => row.faults), datesOfBadRows, ...warningsOf(warnings) };
}

function readTrip(
  row: Row<Column>,
  { id, date }: Pick<TripRow, 'id' | 'date'>,
  findPlace: (text: string) => Place,
): TripRow | undefined {
  const place = (end: 'origin' | 'destination'): Place =>
    (row.has(end) || !row.isInHeader(`${end}_lat`)) && !row.has(`${end}_lat`) && !row.has(`${end}_lon`)
      ? row.required(end, (cell) => findPlace(textOf(cell)))
      : {
          lat: row.required(`${end}_lat`, latitudeOf),
          lon: row.required(`${end}_lon`, longitudeOf),
          label: row.optional(end, nameOf),
        };
  const wish: TripWishInput = {
    role: row.required('role', roleOf),
    origin: place('origin'),
    destination: place('destination'),
    earliestArrival: row.optional('earliest_arrival', timeOf),
    latestArrival: row.required('latest_arrival', timeOf),
    earliestDeparture: row.optional('earliest_departure', timeOf),
    latestDeparture: row.optional('latest_departure', timeOf),
    maxTravelMinutes: row.optional('max_travel_minutes', numberOf),
    seats: row.optional('seats', numberOf),
    maxAccessMinutes: row.optional('max_access_minutes', numberOf),
    accessMode: row.optional('access_mode', modeOf),
    pickupAtOrigin: row.optional('pickup_at_origin', booleanOf),
    dropoffAtMeetingPoint: row.optional('dropoff_at_meeting_point', booleanOf),
  };
  const person = {
    participant: row.optional('participant', nameOf) ?? id,
    name: row.optional('name', nameOf),
    phone: row.optional('phone', nameOf),
  };
  const request = readHome(row);
  const out = row.faults.length === 0 && noting(row, {}, () => parseTripWish(wish));
  const home = out && request && noting(row, HOME_COLUMNS, () => wayHome(out, request));
  return out && row.faults.length === 0
    ? { ...out, ...person, id, date, row: row.number, ...(home && { home }) }
    : undefined;
}

/** Without a time to return there is no trip home, and nothing for `needs_ride_home` to say. */
function readHome(row: Row<Column>): HomeRequest | undefined {
  const bothWaysOnly = row.optional('needs_ride_home', booleanOf);
  if (!row.has('earliest_return') && !row.has('latest_return')) return undefined;
  return {
    earliestDeparture: row.required('earliest_return', timeOf),
    latestDeparture: row.optional('latest_return', timeOf),
    bothWaysOnly,
  };
}

/** Notes a refusal as the fault of its field's column. */
function noting<T>(row: Row<Column>, columns: Record<string, Column>, parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const field = String(error.path[0]);
    row.fault(columns[field] ?? (snakeCase(field) as Column), error.fault);
    return undefined;
  }
}
