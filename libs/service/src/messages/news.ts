import { groupBy, type IsoDate } from '@samkjor/domain';
import { type Db, departuresBetween, type MessageChoice, type NewMessage, queueMessages } from '@samkjor/store';
import { sendsMail } from '../config.ts';
import type { Difference } from '../planning/differences.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';

export function tell({ config }: Service, tx: Db, messages: readonly NewMessage[]): Promise<void> {
  return queueMessages(tx, messages, sendsMail(config));
}

/** One message for each person whose day a newly published plan treats differently, however many of their trips that is. */
export function newsOfPlan(date: IsoDate, changes: readonly Difference[]): NewMessage[] {
  return [...groupBy(changes, ({ participantId }) => participantId)].map(([participantId, own]) => {
    const kind = own.some(isLoss) ? 'lost' : own.every(isFirstNews) ? 'ride' : 'change';
    return { participantId, kind, choices: [kind, ...own.flatMap(alsoCountsAs)], topic: `day ${date}`, date };
  });
}

/** A trip that is cancelled has no row afterwards, and is no loss. */
function isLoss({ before, after }: Difference): boolean {
  return Boolean((before.ride && after.unserved) || after.unserved?.isStranded || after.ride?.isCancelled);
}

/** Getting a ride after all, or having to drive in place of one, is more than a change. */
function alsoCountsAs({ before, after }: Difference): MessageChoice[] {
  if (!before.ride && after.ride) return ['ride'];
  return before.assignment && after.ride && !after.assignment ? ['lost'] : [];
}

function isFirstNews({ before }: Difference): boolean {
  return !before.ride && !before.unserved;
}

/** Each time to leave gets one reminder, however often this is called. */
export async function queueReminders(service: Service): Promise<void> {
  const { db, today } = service;
  const now = service.now();
  const until = new Date(now.getTime() + 60_000 * (await readSettings(db)).reminderMinutes);
  const due = await departuresBetween(db, today, now, until);
  await tell(
    service,
    db,
    due.map(({ departure, ...trip }) => ({
      ...trip,
      kind: 'reminder',
      choices: ['reminder'],
      topic: `reminder ${trip.tripId}@${departure.toISOString()}`,
    })),
  );
}
