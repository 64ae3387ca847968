import {
  fault,
  InputError,
  type IsoDate,
  parseTripWish,
  type Place,
  snakeCase,
  type Trip,
  type TripWishInput,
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

const roleOf = choiceOf(
  { driver: 'driver', sjafor: 'driver', forer: 'driver', passenger: 'passenger', passasjer: 'passenger' } as const,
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
  if (row.faults.length > 0) return undefined;
  try {
    return { ...parseTripWish(wish), ...person, id, date, row: row.number };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    row.fault(snakeCase(String(error.path[0])) as Column, error.fault);
    return undefined;
  }
}
