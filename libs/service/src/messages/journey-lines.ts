import { type AssignmentRow, fromDate, placeOf } from '@samkjor/store';
import { isLaterThanAsked } from '../planning/events.ts';
import { stopsOf } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import type { Settings } from '../settings.ts';
import { costSharesOf } from '../trips/cost-shares.ts';
import { firstNameOf, type Journey } from '../trips/journeys.ts';
import type { TextKey, Words } from './languages.ts';

/** What it takes to put something into words for one reader. */
export interface Wording {
  readonly service: Service;
  readonly settings: Settings;
  readonly words: Words;
  /** For what other services will keep: no place but meeting points is named, and no phone number. */
  readonly isDiscreet?: boolean;
}

/** Any other is about the trip's places. */
const REASONS: Record<string, TextKey> = {
  'cars-taken': 'reason.full',
  'no-ride-other-way': 'reason.otherWay',
  'detour-too-long': 'reason.detour',
  'no-driver-at-that-time': 'reason.nobody',
  'across-midnight': 'reason.nobody',
  'too-late': 'reason.late',
  'other-trip': 'reason.otherTrip',
  'over-travel-limit': 'reason.limit',
};
const MAY_GET_A_SEAT: readonly TextKey[] = ['reason.full', 'reason.otherWay', 'reason.detour', 'reason.nobody'];

/** What its traveller needs to know. The first line is the most important. */
export function journeyLines(journey: Journey, wording: Wording): string[] {
  const { trip, ride, assignment, unserved } = journey;
  const { words, settings } = wording;
  if (trip.cancelledAt) return [words.say('trip.cancelled')];
  if (ride?.isCancelled) return [words.say('trip.calledOff', { name: nameOf(journey, ride.participantId, words) })];
  if (assignment) return passengerLines(journey, assignment, wording);
  if (ride) return driverLines(journey, wording);
  if (!unserved) return [words.say('trip.unplanned')];
  const reason = REASONS[unserved.reason] ?? 'reason.places';
  const none = words.say('trip.none', { reason: words.say(reason) });
  return [
    unserved.isStranded ? `${none} ${settings.strandedAdvice}` : none,
    ...(MAY_GET_A_SEAT.includes(reason) ? [words.say('trip.stillLooking')] : []),
  ];
}

export function nameOf({ people }: Journey, participantId: string, words: Words): string {
  return firstNameOf(people.get(participantId) ?? { name: null }) ?? words.say('somebody');
}

function passengerLines(journey: Journey, seat: AssignmentRow, wording: Wording): string[] {
  const { service, settings, words } = wording;
  const { trip, seats, people } = journey;
  const name = nameOf(journey, seat.driverId, words);
  const car = people.get(seat.driverId)?.carDescription;
  const share = costSharesOf({ ride: journey.ride!, seats }, settings).find((each) => each.seat.id === seat.id);
  return [
    words.say('trip.rides', {
      leave: words.time(seat.departure),
      name,
      time: words.time(seat.pickupTime),
      place: placeName(seat, 'pickup', wording) ?? words.say('place.start'),
    }),
    isLaterThanAsked(seat, trip, service.day(fromDate(trip.date))) && words.say('trip.later'),
    car && words.say('trip.car', { car }),
    ...phoneLines(journey, [seat.driverId], wording),
    words.say('trip.getsOut', {
      time: words.time(seat.dropoffTime),
      place: placeName(seat, 'dropoff', wording) ?? words.say('place.end'),
    }),
    share && words.say('trip.pays', { amount: words.money(share.amount, share.currency) }),
  ].filter((line): line is string => Boolean(line));
}

function driverLines(journey: Journey, wording: Wording): string[] {
  const { settings, words } = wording;
  const [ride, seats] = [journey.ride!, journey.seats];
  const total = costSharesOf({ ride, seats }, settings).reduce((sum, { amount }) => sum + amount, 0);
  return [
    words.say('trip.drives', { leave: words.time(ride.departure), count: seats.length }),
    ...stopsOf(seats).map(({ seat, action }) =>
      words.say(`trip.${action}`, {
        time: words.time(seat[`${action}Time`]),
        name: nameOf(journey, seat.participantId, words),
        place: placeName(seat, action, wording) ?? words.say('place.onMap'),
      }),
    ),
    words.say('trip.arrives', { time: words.time(ride.arrival) }),
    ...phoneLines(
      journey,
      seats.map(({ participantId }) => participantId),
      wording,
    ),
    ...(total > 0 ? [words.say('trip.receives', { amount: words.money(total, settings.currency) })] : []),
  ];
}

function phoneLines(journey: Journey, ids: readonly string[], { words, isDiscreet }: Wording): string[] {
  return ids.flatMap((id) => {
    const { phone, sharesPhone } = journey.people.get(id) ?? {};
    return phone && sharesPhone && !isDiscreet
      ? words.say('trip.phone', { name: nameOf(journey, id, words), phone })
      : [];
  });
}

function placeName(seat: AssignmentRow, action: 'pickup' | 'dropoff', { isDiscreet }: Wording): string | undefined {
  const { label, meetingPointId } = placeOf(seat, action);
  return meetingPointId || !isDiscreet ? label : undefined;
}
