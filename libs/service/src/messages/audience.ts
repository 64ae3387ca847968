import { fault, InputError, type IsoDate } from '@samkjor/domain';
import {
  assignmentsInRides,
  channelsOf,
  type Db,
  employeeIds,
  fromDate,
  MESSAGE_CHOICES,
  type NewMessage,
  NO_OUTCOMES,
  outcomesOf,
  type ParticipantRow,
  participantsById,
  type PlanRow,
  publishedPlan,
  ridesById,
  travellerIds,
} from '@samkjor/store';
import { sendsMail } from '../config.ts';
import { employerWithId } from '../employers/employers.ts';
import { found } from '../errors.ts';
import { differences } from '../planning/differences.ts';
import type { Service } from '../service.ts';
import { newsOfPlan } from './news.ts';

/** Whom some messages would reach. Many are reached both ways. */
export interface Audience {
  readonly people: number;
  readonly byEmail: number;
  readonly byPush: number;
  readonly unreached: readonly ParticipantRow[];
}

/** Exactly one of these. */
export interface Recipients {
  readonly rideId?: string;
  readonly employerId?: string;
  readonly date?: IsoDate;
  readonly participantId?: string;
}

/** Of the news that publishing a draft would bring, as it and the published plan now stand. */
export async function audienceOfDraft(service: Service, draft: PlanRow): Promise<Audience> {
  const { db } = service;
  const date = fromDate(draft.date);
  const published = await publishedPlan(db, date);
  const changes = differences(published ? await outcomesOf(db, published) : NO_OUTCOMES, await outcomesOf(db, draft));
  return audienceOf(service, db, newsOfPlan(date, changes));
}

/** Of an announcement. It goes by every channel that somebody has not turned off altogether. */
export async function audienceOfRecipients(service: Service, to: Recipients): Promise<Audience> {
  const { ids } = await recipientsOf(service, service.db, to);
  return audienceOf(
    service,
    service.db,
    ids.map((participantId) => ({ participantId, choices: MESSAGE_CHOICES })),
  );
}

export async function audienceOf(
  { config }: Service,
  db: Db,
  messages: readonly Pick<NewMessage, 'participantId' | 'choices'>[],
): Promise<Audience> {
  const people = await channelsOf(db, messages, sendsMail(config));
  const unreached = people.filter(({ byEmail, byPush }) => !byEmail && !byPush).map(({ id }) => id);
  return {
    people: people.length,
    byEmail: people.filter(({ byEmail }) => byEmail).length,
    byPush: people.filter(({ byPush }) => byPush).length,
    unreached: await participantsById(db, unreached),
  };
}

/** With the date that a message to them is about. */
export async function recipientsOf(
  { today }: Service,
  db: Db,
  to: Recipients,
): Promise<{ ids: string[]; date: IsoDate }> {
  const { rideId, employerId, date, participantId } = to;
  if ([rideId, employerId, date, participantId].filter((each) => each !== undefined).length !== 1)
    throw new InputError(fault('ONE_KIND_OF_RECIPIENT'), ['to']);
  if (date !== undefined) return { ids: await travellerIds(db, date), date };
  if (employerId !== undefined)
    return { ids: await employeeIds(db, (await employerWithId(db, employerId)).id), date: today };
  if (participantId !== undefined)
    return { ids: [found((await participantsById(db, [participantId]))[0], 'participant').id], date: today };
  const ride = found((await ridesById(db, [rideId!]))[0], 'ride');
  const rows = [ride, ...(await assignmentsInRides(db, [ride.id]))];
  return { ids: [...new Set(rows.map((row) => row.participantId))], date: fromDate(ride.date) };
}
