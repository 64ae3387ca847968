import { randomUUID } from 'node:crypto';
import { addDays } from '@samkjor/domain';
import { type ParticipantRow, participantsById, placeOf, saveProfile, tripsOfPeople } from '@samkjor/store';
import ICAL from 'ical.js';
import { isSameSecret, Seals } from '../access/seals.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { type Actor, changeFor } from '../trips/actor.ts';
import { type Journey, journeysOf } from '../trips/journeys.ts';
import { journeyLines, nameOf, type Wording } from './journey-lines.ts';
import { Words } from './languages.ts';

const DAYS_BACK = 14;

/** Gives somebody's calendar a new address, which ends any earlier one, or none. */
export function setCalendar(service: Service, actor: Actor, isOn: boolean): Promise<ParticipantRow> {
  const id = actor.participantId!;
  return changeFor(service, actor, id, 'setCalendar', (tx) =>
    saveProfile(tx, id, { calendarSalt: isOn ? randomUUID() : null }),
  );
}

/** The secret part of the address, if they have one. */
export async function calendarKeyOf(
  service: Service,
  { id, calendarSalt }: ParticipantRow,
): Promise<string | undefined> {
  return calendarSalt ? `${id}_${(await Seals.of(service)).text('calendar', id, calendarSalt)}` : undefined;
}

/** Somebody's rides in iCalendar format. Calendar services keep a copy, so it names no home. Nothing for a wrong key. */
export async function calendarFeed(service: Service, key: string): Promise<string | undefined> {
  const { db, config, today } = service;
  const [person] = await participantsById(db, [key.split('_')[0]]);
  const expected = person && (await calendarKeyOf(service, person));
  if (!expected || !isSameSecret(key, expected)) return undefined;
  const settings = await readSettings(db);
  const words = Words.in(person.language ?? settings.language, config.SAMKJOR_TIME_ZONE);
  const journeys = await journeysOf(db, await tripsOfPeople(db, [person.id], { from: addDays(today, -DAYS_BACK) }));
  const calendar = component('vcalendar', {
    version: '2.0',
    prodid: '-//Samkjør//Rides//EN',
    'x-wr-calname': 'Samkjør',
    'x-published-ttl': 'PT15M',
  });
  for (const journey of journeys.filter(({ ride }) => ride && !ride.isCancelled))
    calendar.addSubcomponent(eventOf(journey, { service, settings, words, isDiscreet: true }));
  return `${calendar.toString()}\r\n`;
}

function eventOf(journey: Journey, wording: Wording): ICAL.Component {
  const { trip, ride, assignment, seats } = journey;
  const { service, words } = wording;
  const { departure, arrival, fromVersion } = assignment ?? ride!;
  const names = words.list(seats.map(({ participantId }) => nameOf(journey, participantId, words)));
  const pickup = assignment && placeOf(assignment, 'pickup');
  return component('vevent', {
    uid: trip.id,
    sequence: fromVersion,
    dtstamp: ICAL.Time.fromJSDate(service.now(), true),
    dtstart: ICAL.Time.fromJSDate(departure, true),
    dtend: ICAL.Time.fromJSDate(arrival, true),
    class: 'PRIVATE',
    summary: assignment
      ? words.say('calendar.rides', { name: nameOf(journey, assignment.driverId, words) })
      : words.say('calendar.drives', { count: seats.length, names }),
    description: journeyLines(journey, wording).join('\n'),
    location: pickup?.meetingPointId && pickup.label,
  });
}

function component(name: string, properties: Record<string, string | number | ICAL.Time | undefined>): ICAL.Component {
  const made = new ICAL.Component(name);
  for (const [property, value] of Object.entries(properties))
    if (value !== undefined) made.addPropertyWithValue(property, value);
  return made;
}
