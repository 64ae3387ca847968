import { createHash } from 'node:crypto';
import { groupBy } from '@samkjor/domain';
import {
  announcementsById,
  type Channel,
  fromDate,
  type LeasedMessage,
  type ParticipantRow,
  participantsById,
  type PushDeviceRow,
  pushDevicesById,
  reportsOf,
  tripsOfPeople,
} from '@samkjor/store';
import { Seals } from '../access/seals.ts';
import { appUrl } from '../config.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { type Journey, journeysOf } from '../trips/journeys.ts';
import { accessLetter } from './access-letters.ts';
import { announcementIdOf } from './announcements.ts';
import { type News, newsOf } from './day-letters.ts';
import { Words } from './languages.ts';
import type { Letter } from './letter.ts';
import { mailLinkOf } from './mail-links.ts';

/** A message that is ready to go, to an address or to a device. */
export interface Composed {
  readonly message: LeasedMessage;
  readonly letter: Letter;
  readonly email?: string;
  readonly device?: PushDeviceRow;
  readonly digest?: string;
}

/** Puts messages into words. Those with nothing new to say, or nobody to say it to, are left out. */
export async function compose(
  service: Service,
  channel: Channel,
  messages: readonly LeasedMessage[],
): Promise<Composed[]> {
  const composed: Composed[] = [];
  for (const message of messages.filter(({ participantId }) => !participantId)) {
    const mail = await accessLetter(service, message);
    if (mail) composed.push({ message, ...mail });
  }
  const personal = messages.filter(({ participantId }) => participantId);
  return personal.length > 0 ? [...composed, ...(await composeNews(service, channel, personal))] : composed;
}

async function composeNews(
  service: Service,
  channel: Channel,
  messages: readonly LeasedMessage[],
): Promise<Composed[]> {
  const { db, config } = service;
  const [settings, seals] = [await readSettings(db), await Seals.of(service)];
  const people = await participantsById(
    db,
    messages.map(({ participantId }) => participantId!),
  );
  const devices =
    channel === 'push'
      ? await pushDevicesById(
          db,
          messages.map(({ recipient }) => recipient),
        )
      : [];
  const reports = await reportsOf(
    db,
    messages.flatMap(({ tripId }) => tripId ?? []),
  );
  const announcements = await announcementsById(
    db,
    messages.flatMap((message) => announcementIdOf(message) ?? []),
  );
  const days = await daysOf(service, messages);
  return messages.flatMap((message) => {
    const person = people.find(({ id, erasedAt }) => id === message.participantId && !erasedAt);
    const device = devices.find(({ id }) => id === message.recipient);
    if (!person || !(channel === 'push' ? device : person.email)) return [];
    const words = Words.in(person.language ?? settings.language, config.SAMKJOR_TIME_ZONE);
    const signal = reports.find(({ tripId }) => tripId === message.tripId);
    const announcement = announcements.find(({ id }) => id === announcementIdOf(message));
    const news: News | undefined =
      message.kind === 'announcement'
        ? announcement && {
            subject: words.say('subject.announcement'),
            sections: [{ lines: announcement.text.split(/\n+/) }],
          }
        : newsOf(message, days.get(`${person.id} ${message.date}`) ?? [], signal, { service, settings, words });
    const digest = news && digestOf(message, news);
    if (!news || (digest === message.lastDigest && !news.isLoss)) return [];
    const links = channel === 'email' ? linksOf(service, words, seals, person, message) : { links: [] };
    return {
      message,
      letter: { language: words.code, ...news, ...links },
      email: person.email ?? undefined,
      device,
      digest,
    };
  });
}

/** By participant and date. */
async function daysOf({ db }: Service, messages: readonly LeasedMessage[]): Promise<Map<string, Journey[]>> {
  const trips = [];
  for (const [date, ofDate] of groupBy(messages, (message) => message.date))
    trips.push(
      ...(await tripsOfPeople(
        db,
        ofDate.map(({ participantId }) => participantId!),
        { from: date, to: date },
      )),
    );
  return groupBy(await journeysOf(db, trips), ({ trip }) => `${trip.participantId} ${fromDate(trip.date)}`);
}

/** The news of a day is in its sections, and that of a signal in its subject. */
function digestOf({ tripId }: LeasedMessage, { subject, sections }: News): string {
  return createHash('sha256')
    .update(JSON.stringify(tripId ? subject : sections))
    .digest('base64')
    .slice(0, 16);
}

function linksOf(
  { config }: Service,
  words: Words,
  seals: Seals,
  person: ParticipantRow,
  { date, kind }: LeasedMessage,
): Pick<Letter, 'links' | 'stopUrl'> {
  const link = mailLinkOf(seals, person, date);
  const stopUrl = appUrl(config, `stop-mail#${link}`);
  return {
    links: [
      { label: words.say('link.open'), url: appUrl(config) },
      ...(kind === 'announcement' ? [] : [{ label: words.say('link.cancel'), url: appUrl(config, `cancel#${link}`) }]),
      { label: words.say('link.stop'), url: stopUrl },
    ],
    stopUrl,
  };
}
