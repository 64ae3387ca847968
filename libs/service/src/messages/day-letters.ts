import type { LeasedMessage, TripReportRow } from '@samkjor/store';
import { isOnTheWay, isOver, type Journey } from '../trips/journeys.ts';
import { journeyLines, nameOf, type Wording } from './journey-lines.ts';
import type { TextKey } from './languages.ts';
import type { Letter } from './letter.ts';

export interface News extends Pick<Letter, 'subject' | 'sections'> {
  /** It is told even if the last message said the same: they may have seen a ride in the app in between. */
  readonly isLoss?: boolean;
}

/**
 * What a message has to say of somebody's day as it now stands, so that one which is sent late is still true. Nothing if
 * there is no longer anything to tell. `signal` is the report of the message's trip.
 */
export function newsOf(
  message: LeasedMessage,
  day: readonly Journey[],
  signal: TripReportRow | undefined,
  wording: Wording,
): News | undefined {
  const { service, words } = wording;
  const section = (journey: Journey): News['sections'][number] => ({
    title: words.say(journey.trip.outboundId ? 'trip.home' : 'trip.out'),
    lines: journeyLines(journey, wording),
  });
  if (message.tripId) {
    const journey = day.find((each) => travellerOf(each, message.tripId!));
    const subject = journey && subjectOfTrip(message, journey, signal, wording);
    return subject ? { subject, sections: [section(journey)] } : undefined;
  }
  const coming = withoutReplaced(day).filter((journey) => !isOver(service, journey));
  if (coming.length === 0 && (day.length > 0 || message.date < service.today)) return undefined;
  const subject = subjectOfDay(message, coming);
  return {
    subject: words.say(subject, { day: words.day(message.date) }),
    isLoss: subject === 'subject.lost',
    sections: coming.length > 0 ? coming.map(section) : [{ lines: [words.say('trip.cancelled')] }],
  };
}

/** A cancelled trip is not worth a word beside one in force that goes the same way. In the order of the day. */
function withoutReplaced(day: readonly Journey[]): Journey[] {
  const wayOf = ({ trip }: Journey): boolean => trip.outboundId !== null;
  const travelled = new Set(day.filter(({ trip }) => !trip.cancelledAt).map(wayOf));
  const cancelled = new Map(day.filter((each) => !travelled.has(wayOf(each))).map((each) => [wayOf(each), each]));
  return [...day.filter(({ trip }) => !trip.cancelledAt), ...cancelled.values()].sort(
    (a, b) => a.trip.latestArrival - b.trip.latestArrival,
  );
}

function subjectOfDay({ kind }: LeasedMessage, coming: readonly Journey[]): TextKey {
  const inForce = coming.filter(({ trip }) => !trip.cancelledAt);
  const served = inForce.filter(({ ride }) => ride && !ride.isCancelled);
  if (inForce.length === 0) return 'subject.cancelled';
  if (kind === 'lost' && served.length < inForce.length) return 'subject.lost';
  if (served.length === 0) return 'subject.none';
  if (kind !== 'ride') return 'subject.change';
  return served[0].assignment ? 'subject.ride' : 'subject.drive';
}

/** Whose trip it is, if it is in the journey's car. */
function travellerOf({ ride, seats }: Journey, tripId: string): string | undefined {
  return ride && !ride.isCancelled ? [ride, ...seats].find((row) => row.tripId === tripId)?.participantId : undefined;
}

function subjectOfTrip(
  { kind, tripId }: LeasedMessage,
  journey: Journey,
  signal: TripReportRow | undefined,
  { service, words }: Wording,
): string | undefined {
  const { departure } = journey.assignment ?? journey.ride!;
  const name = nameOf(journey, travellerOf(journey, tripId!)!, words);
  if (kind === 'reminder')
    return departure > service.now() ? words.say('subject.reminder', { time: words.time(departure) }) : undefined;
  if (!isOnTheWay(service, journey)) return undefined;
  if (kind === 'set-off') return words.say('subject.setOff', { name });
  return signal?.lateMinutes ? words.say('subject.late', { name, minutes: signal.lateMinutes }) : undefined;
}
