import { Alert } from '@digdir/designsystemet-react';
import { addDays, ask, type SchemaType, shiftedTime } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { placeName } from '../../data/places.ts';
import { ONE_TRIP, type Trip, UPDATE_TRIP } from '../../data/trips.ts';
import { LinkButton } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';
import { askedTime } from '../trips/trip-line.tsx';

type Reason = SchemaType<'UnservedReason'>;
type Tip = Trip['tips'][number];

/** Any other is about the trip's places. */
const REASONS = {
  CARS_TAKEN: 'full',
  NO_RIDE_OTHER_WAY: 'otherWay',
  DETOUR_TOO_LONG: 'detour',
  NO_DRIVER_AT_THAT_TIME: 'nobody',
  ACROSS_MIDNIGHT: 'nobody',
  TOO_LATE: 'late',
  OTHER_TRIP: 'otherTrip',
  OVER_TRAVEL_LIMIT: 'limit',
} as const;
const MAY_GET_A_SEAT = ['full', 'otherWay', 'detour', 'nobody'];

export function NotPlanned({ trip }: { trip: Trip }): ReactNode {
  const { cutOff, wallMs } = useInstallation();
  const isDue = wallMs >= Date.parse(`${addDays(trip.date, -1)}T${cutOff}Z`);
  return (
    <>
      <p className="headline modest">
        <strong>{t(isDue ? 'unplanned.looking' : 'unplanned.title')}</strong>
      </p>
      <p>{isDue ? t('unplanned.told') : t('unplanned.when', { time: cutOff })}</p>
      <Asked trip={trip} />
    </>
  );
}

export function NoRide({ trip, reason }: { trip: Trip; reason: Reason }): ReactNode {
  const why = reason in REASONS ? REASONS[reason as keyof typeof REASONS] : 'places';
  return (
    <>
      <p className="headline">
        <strong>{t('noRide.title')}</strong>
      </p>
      {trip.stranded && <Alert data-color="danger">{trip.strandedAdvice}</Alert>}
      <p>
        {t(`reason.${why}`)} {MAY_GET_A_SEAT.includes(why) && t('noRide.stillLooking')}
      </p>
      <Asked trip={trip} />
      {trip.tips.length > 0 && <strong>{t('noRide.mayHelp')}</strong>}
      {trip.tips.map((tip) => (
        <TipButton key={tip.kind} trip={trip} tip={tip} />
      ))}
    </>
  );
}

function Asked({ trip }: { trip: Trip }): ReactNode {
  return (
    <p className="quiet small">
      {t('trip.fromTo', { from: placeName(trip.origin), to: placeName(trip.destination) })}. {askedTime(trip)}.
    </p>
  );
}

/** It changes this day alone. */
function TipButton({ trip, tip: { kind, minutes } }: { trip: Trip; tip: Tip }): ReactNode {
  const change = (input: SchemaType<'TripChanges'>) => () => ask(UPDATE_TRIP, { id: trip.id, input });
  switch (kind) {
    case 'CHECK_PLACES':
      return <LinkButton href={`/trips/trip/${trip.id}`}>{t('tip.checkPlaces')}</LinkButton>;
    case 'DRIVE':
      return <Tap act={change({ role: 'EITHER' })}>{t('tip.drive')}</Tap>;
    case 'WALK_FURTHER':
      return <Tap act={change({ maxAccessMinutes: minutes })}>{t('tip.walk', { minutes: minutes! })}</Tap>;
    case 'ONE_WAY':
      return <Tap act={() => takeOneWay(trip)}>{t('tip.oneWay')}</Tap>;
    default: {
      const { input, time } = widened(trip, kind === 'EARLIER' ? -minutes! : minutes!);
      return <Tap act={change(input)}>{t(`tip.${trip.isArrivalOpen ? 'leave' : 'arrive'}.${kind}`, { time })}</Tap>;
    }
  }
}

/** Both ends are sent, as a window that is given one keeps its length. */
function widened(trip: Trip, minutes: number): { input: SchemaType<'TripChanges'>; time: string } {
  const [first, last] = trip.isArrivalOpen
    ? (['earliestDeparture', 'latestDeparture'] as const)
    : (['earliestArrival', 'latestArrival'] as const);
  const moved = minutes < 0 ? first : last;
  const time = shiftedTime(trip[moved]!, minutes);
  return { input: { [first]: trip[first], [last]: trip[last], [moved]: time }, time };
}

/** The wish for both ways is given with the times of the trip home, on the trip out. */
async function takeOneWay({ id, outbound }: Trip): Promise<void> {
  const out = (await ask(ONE_TRIP, { id: outbound?.id ?? id }))!;
  const { isArrivalOpen, earliestArrival, latestArrival, earliestDeparture, latestDeparture } = out.home!;
  const times = { earliestDeparture, latestDeparture, ...(!isArrivalOpen && { earliestArrival, latestArrival }) };
  await ask(UPDATE_TRIP, {
    id: out.id,
    input: { home: { ...times, maxTravelMinutes: out.home!.maxTravelMinutes, bothWaysOnly: false } },
  });
}
