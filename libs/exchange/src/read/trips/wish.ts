import {
  fault,
  type HomeRequest,
  InputError,
  parseTripWish,
  SECONDS_PER_DAY,
  snakeCase,
  type TripRole,
  type TripWish,
  type TripWishInput,
  wayHome,
} from '@samkjor/domain';
import { plainOf } from '../cells/cell.ts';
import { booleanOf, isTicked, modeOf, roleNamed, roleOf } from '../cells/choices.ts';
import { minutesOf, minutesPerUnit, seatsOf } from '../cells/numbers.ts';
import type { Heading } from '../table/heading.ts';
import { remembering, type Row } from '../table/row.ts';
import type { TripColumn } from './columns.ts';
import type { FileNotes } from './file-notes.ts';
import { INCLUDES_DRIVER } from './kinds.ts';
import type { EndReader } from './ends.ts';
import type { Schedule, TimeColumn } from './schedule.ts';

export interface Wishes {
  readonly out: TripWish;
  readonly home?: TripWish;
}

/** The columns of a trip home's fields. */
const HOME_COLUMNS: Record<string, TripColumn> = {
  earliestDeparture: 'earliest_return',
  latestDeparture: 'latest_return',
};

const unitOf = ({ text }: Heading): number => minutesPerUnit(text);
const countsDriver = ({ text }: Heading): boolean => INCLUDES_DRIVER.test(plainOf(text).replaceAll('_', ' '));
const minutes = remembering((cell, heading) => minutesOf(cell, heading?.trait(unitOf)));
const [roles, counts, modes, answers] = [
  remembering(roleOf),
  remembering(seatsOf),
  remembering(modeOf),
  remembering(booleanOf),
];

/** Whether its numbers are of people's own cars, or were filled down, and so ask for nothing in a passenger's row. */
function asksForNothing({ text, cells }: Heading): boolean {
  const isFilledDown = cells.length > 2 && cells.every((cell) => cell === cells[0]) && Number(cells[0]) > 2;
  return (
    isFilledDown || /ledig|free|spare|avail|frei|bil|\bcar\b/.test(plainOf(text)) || INCLUDES_DRIVER.test(plainOf(text))
  );
}

/** What a row asks of its trip out and its trip home. Nothing if it has any fault. */
export function readWishes(
  row: Row<TripColumn>,
  schedule: Schedule,
  ends: EndReader,
  notes: FileNotes,
): Wishes | undefined {
  const role = readRole(row, notes);
  const [origin, destination] = [ends.read(row, 'origin'), ends.read(row, 'destination')];
  const time = (column: TimeColumn): number | undefined => {
    const seconds = schedule.times[column]?.seconds;
    return seconds && seconds % SECONDS_PER_DAY;
  };
  const wish: TripWishInput = {
    role,
    origin,
    destination,
    earliestArrival: time('earliest_arrival'),
    latestArrival: time('latest_arrival')!,
    earliestDeparture: time('earliest_departure'),
    latestDeparture: time('latest_departure'),
    maxTravelMinutes: row.optional('max_travel_minutes', minutes),
    seats: readSeats(row, role, notes),
    maxAccessMinutes: row.optional('max_access_minutes', minutes),
    accessMode: row.optional('access_mode', modes),
    pickupAtOrigin: row.optional('pickup_at_origin', answers),
    dropoffAtMeetingPoint: row.optional('dropoff_at_meeting_point', answers),
  };
  const request: HomeRequest = {
    earliestDeparture: time('earliest_return'),
    latestDeparture: time('latest_return'),
    bothWaysOnly: row.optional('needs_ride_home', answers),
  };
  const out = row.faults.length === 0 && noting(row, {}, () => parseTripWish(wish));
  if (!out) return undefined;
  // Without a time to return there is no trip home, and nothing for `needs_ride_home` to say.
  const home =
    request.earliestDeparture === undefined ? undefined : noting(row, HOME_COLUMNS, () => wayHome(out, request));
  checkDates(row, schedule, { out, home });
  return { out, home };
}

/** A table without the column may stand under a title such as "Passasjerer". */
function readRole(row: Row<TripColumn>, notes: FileNotes): TripRole {
  if (row.heading('drives')) return tickedRole(row);
  const ofTitle = row.heading('role') ? undefined : row.titles.map(roleNamed).find(Boolean);
  if (ofTitle) notes.assumeOf(row.place, 'ROLES_FROM_TITLE');
  return ofTitle ?? row.required('role', roles);
}

/** Where only driving is asked about, a no is a passenger. */
function tickedRole(row: Row<TripColumn>): TripRole {
  if (!row.heading('rides')) return row.required('drives', isTicked) ? 'driver' : 'passenger';
  const [drives, rides] = [row.optional('drives', isTicked), row.optional('rides', isTicked)];
  if (!drives && !rides && row.faults.length === 0) row.fault('drives', fault('NONE_TICKED', { what: 'role' }));
  return drives ? (rides ? 'either' : 'driver') : 'passenger';
}

function readSeats(row: Row<TripColumn>, role: TripRole, notes: FileNotes): number | undefined {
  const [seats, heading] = [row.optional('seats', counts), row.heading('seats')];
  if (seats === undefined || !row.hasOwn('seats')) return seats;
  if (role === 'passenger' && seats > 1) {
    if (heading!.trait(asksForNothing)) notes.assumeOf(row.place, 'SEATS_OF_PASSENGERS');
    else row.fault('seats', fault('ONE_SEAT_EACH'));
  }
  return heading!.trait(countsDriver) && seats > 0 ? seats - 1 : seats;
}

/** A time is placed by the arrival. Where its cell shows a date too, that must be where it has come to lie. */
function checkDates(row: Row<TripColumn>, { date, times }: Schedule, { out, home }: Wishes): void {
  const check = (column: TimeColumn, seconds?: number): void => {
    const time = times[column];
    if (!date || !time?.date || time.isDateHidden || seconds === undefined) return;
    if (Date.parse(time.date) / 1000 + time.seconds !== Date.parse(date) / 1000 + seconds)
      row.fault(column, fault('OTHER_DATE', { date }));
  };
  check('earliest_arrival', out.earliestArrival);
  check('earliest_departure', out.earliestDeparture);
  check('latest_departure', out.latestDeparture);
  check('earliest_return', home?.earliestDeparture);
  check('latest_return', home?.latestDeparture);
}

/** Notes a refusal as the fault of its field's column. */
function noting<T>(row: Row<TripColumn>, columns: Record<string, TripColumn>, parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const field = String(error.path[0]);
    row.fault(columns[field] ?? (snakeCase(field) as TripColumn), error.fault);
    return undefined;
  }
}
