import { chunks, fault, formatLocalTime, type IsoDate, type ServiceDay } from '@samkjor/domain';
import { type CsvValue, type SheetColumn, xlsxFile } from '@samkjor/exchange';
import { employeeIds, placeOf, publishedPlan, tripsOfDate } from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { employerWithId } from '../employers/employers.ts';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { firstNameOf, type Journey, journeysOf } from '../trips/journeys.ts';
import { SHEET_TEXTS, type SheetLanguage, type SheetTexts } from './sheet-texts.ts';

export interface DaySheetRequest {
  readonly date: IsoDate;
  readonly employerId?: string;
  readonly language: SheetLanguage;
}

const BATCH_TRIPS = 300;

/** A row for each trip of a date's published plan, by name. It is made to be handed on, so it has no home address, and only the first name of another employer's people. */
export async function* exportDay(
  service: Service,
  viewer: Viewer,
  request: DaySheetRequest,
): AsyncGenerator<Uint8Array> {
  const { db } = service;
  const { date, employerId } = request;
  const texts = SHEET_TEXTS[request.language];
  if (!(await publishedPlan(db, date))) throw new Refusal('NOT_FOUND', fault('NO_SUCH', { what: 'plan' }));
  const own =
    employerId === undefined ? undefined : new Set(await employeeIds(db, (await employerWithId(db, employerId)).id));
  const isOwn = (participantId: string): boolean => own?.has(participantId) ?? true;
  await logChange(db, viewer, 'exportDay', { date, employerId });
  const trips = (await tripsOfDate(db, date)).filter((trip) => !trip.cancelledAt && isOwn(trip.participantId));
  const rows: CsvValue[][] = [];
  for (const batch of chunks(
    trips.toSorted((a, b) => a.latestArrival - b.latestArrival),
    BATCH_TRIPS,
  ))
    rows.push(...(await journeysOf(db, batch)).map((journey) => cellsOf(journey, service.day(date), texts, isOwn)));
  const { compare } = new Intl.Collator('nb');
  rows.sort(([a], [b]) => compare(String(a), String(b)));
  yield* xlsxFile([{ name: date, columns: columnsOf(texts), batches: [rows] }]);
}

function columnsOf(texts: SheetTexts): SheetColumn[] {
  return [
    { header: texts.name, width: 28 },
    { header: texts.direction },
    { header: texts.outcome },
    { header: texts.leaves, format: 'time' },
    { header: texts.arrives, format: 'time' },
    { header: texts.driver, width: 24 },
    { header: texts.pickupTime, format: 'time' },
    { header: texts.pickupPlace, width: 24 },
    { header: texts.dropoffPlace, width: 24 },
    { header: texts.passengerNames, width: 50 },
  ];
}

function cellsOf(
  journey: Journey,
  day: ServiceDay,
  texts: SheetTexts,
  isOwn: (participantId: string) => boolean,
): CsvValue[] {
  const { trip, ride, assignment, seats, people } = journey;
  const nameOf = (id: string): string => {
    const person = people.get(id)!;
    // A subject from a file is the employer's own number for them. Any other is how they sign in.
    return (
      (isOwn(id) ? (person.name ?? (person.sender ? person.subject : null)) : firstNameOf(person)) ?? texts.somebody
    );
  };
  const time = (instant: Date): string => formatLocalTime(day.wallOfClock(day.clockOf(instant))).slice(0, 5);
  const who = [nameOf(trip.participantId), trip.outboundId ? texts.home : texts.out];
  if (!ride || ride.isCancelled) return [...who, texts.noRide];
  const times = [(assignment ?? ride).departure, (assignment ?? ride).arrival].map(time);
  if (!assignment)
    return [...who, texts.drives, ...times, '', '', '', '', seats.map((seat) => nameOf(seat.participantId)).join(', ')];
  const doors = trip.outboundId ? [texts.atWork, texts.atHome] : [texts.atHome, texts.atWork];
  const stops = (['pickup', 'dropoff'] as const).map((action, i) => {
    const { meetingPointId, label } = placeOf(assignment, action);
    return meetingPointId ? label : doors[i];
  });
  return [...who, texts.rides, ...times, nameOf(ride.participantId), time(assignment.pickupTime), ...stops];
}
