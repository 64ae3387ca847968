import { fault, type IsoDate } from '@samkjor/domain';
import { type ParticipantRow, participantsById, saveProfile, tripsOfPeople } from '@samkjor/store';
import { isSameSecret, Seals } from '../access/seals.ts';
import { found, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor } from '../trips/actor.ts';
import { cancelDay } from '../trips/days.ts';
import { isOver, type Journey, journeysOf } from '../trips/journeys.ts';
import { cancelTrip } from '../trips/trips.ts';

// A link in a mail lets whoever has it cancel that date's trips and stop the mail, and nothing else. It shows no place and
// nobody's name, as mail gets forwarded.

export interface MailedDay {
  readonly person: ParticipantRow;
  readonly date: IsoDate;
  /** Those that are not over. */
  readonly journeys: readonly Journey[];
}

/** It ends when they get another address. */
export function mailLinkOf(seals: Seals, { id, email }: ParticipantRow, date: IsoDate): string {
  return `${id}.${date}.${seals.text('mail link', id, date, email!)}`;
}

export async function mailedDay(service: Service, link: string): Promise<MailedDay> {
  const { db } = service;
  const [id, date = ''] = link.split('.');
  const [person] = await participantsById(db, [id]);
  if (!person?.email || !isSameSecret(link, mailLinkOf(await Seals.of(service), person, date)))
    throw new Refusal('NOT_FOUND', fault('LINK_INVALID'));
  const journeys = await journeysOf(db, await tripsOfPeople(db, [id], { from: date, to: date }));
  const coming = journeys.filter((journey) => !isOver(service, journey));
  return { person, date, journeys: coming.sort((a, b) => a.trip.latestArrival - b.trip.latestArrival) };
}

/** One of the date's trips, or all. */
export async function cancelByMail(service: Service, link: string, tripId?: string): Promise<MailedDay> {
  const { person, date, journeys } = await mailedDay(service, link);
  if (tripId === undefined) await cancelDay(service, actorOf(person), person.id, date);
  else
    await cancelTrip(
      service,
      actorOf(person),
      found(
        journeys.find(({ trip }) => trip.id === tripId),
        'trip',
      ).trip.id,
    );
  return mailedDay(service, link);
}

export async function stopMail(service: Service, link: string): Promise<MailedDay> {
  const { person } = await mailedDay(service, link);
  await changeFor(service, actorOf(person), person.id, 'stopMail', (tx) =>
    saveProfile(tx, person.id, { mailedKinds: [] }),
  );
  return mailedDay(service, link);
}

function actorOf({ id }: ParticipantRow): Actor {
  return { viewer: { role: 'participant', subject: id }, participantId: id };
}
