import { Button } from '@digdir/designsystemet-react';
import { CompassIcon } from '@navikt/aksel-icons';
import { useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { isSamePlace, navigationUrl, type Place, placeName } from '../../data/places.ts';
import type { Ride, Trip } from '../../data/trips.ts';
import { t } from '../../texts.ts';
import { firstName, listOf } from '../../words.ts';

interface Props {
  readonly trip: Trip;
  readonly ride: Ride;
}

export interface Halt {
  readonly place: Place;
  readonly time: string;
  readonly stops: Ride['stops'];
}

/** Where a driver halts, in order. Stops at one place are one halt, and the last is where they are going. */
export function haltsOf({ destination }: Trip, { stops, arrival }: Ride): Halt[] {
  const halts: Halt[] = [];
  for (const stop of stops) {
    const last = halts.at(-1);
    if (last && isSamePlace(last.place, stop.place)) last.stops.push(stop);
    else halts.push({ place: stop.place, time: stop.time, stops: [stop] });
  }
  const endsThere = halts.length > 0 && isSamePlace(halts.at(-1)!.place, destination);
  return endsThere ? halts : [...halts, { place: destination, time: arrival, stops: [] }];
}

function nameOf(place: Place, { origin, destination }: Trip): string {
  if (place.label) return place.label;
  if (isSamePlace(place, origin)) return t('stop.ownStart');
  return isSamePlace(place, destination) ? t('stop.ownEnd') : placeName(place);
}

export function DriverStops({ trip, ride }: Props): ReactNode {
  return (
    <ol className="stops" aria-label={t('trip.stops')}>
      {haltsOf(trip, ride).map(({ place, time, stops }, i) => (
        <Stop key={i} mark={String(i + 1)} time={time} place={nameOf(place, trip)} action={<Navigate place={place} />}>
          {(['PICKUP', 'DROPOFF'] as const)
            .map((action) => [action, stops.filter((stop) => stop.action === action)] as const)
            .filter(([, those]) => those.length > 0)
            .map(([action, those]) =>
              t(`stop.${action}`, { names: listOf(those.map((stop) => firstName(stop.passenger))) }),
            )
            .join(' ') || t('stop.arrive')}
        </Stop>
      ))}
    </ol>
  );
}

function Navigate({ place }: { place: Place }): ReactNode {
  return (
    <Button asChild variant="secondary" data-size="sm">
      <a
        href={navigationUrl(place)}
        target="_blank"
        rel="noreferrer"
        aria-label={t('stop.navigateTo', { place: placeName(place) })}
      >
        <CompassIcon aria-hidden /> {t('stop.navigate')}
      </a>
    </Button>
  );
}

export function PassengerStops({ trip, ride }: Props): ReactNode {
  const { time } = useRegion();
  const [pickup, dropoff] = ride.stops;
  const { carDescription: car } = ride.driver;
  return (
    <ol className="stops" aria-label={t('trip.stops')}>
      <Stop mark="1" time={pickup.time} place={nameOf(pickup.place, trip)}>
        {t('stop.pickedUp', { name: firstName(ride.driver) })} {car && t('stop.car', { car })}
      </Stop>
      <Stop mark="2" time={dropoff.time} place={nameOf(dropoff.place, trip)}>
        {isSamePlace(dropoff.place, trip.destination)
          ? t('stop.arrive')
          : t('stop.goOn', { time: time(trip.assignment!.arrival) })}
      </Stop>
    </ol>
  );
}

interface StopProps {
  /** As on the map. */
  readonly mark: string;
  readonly time: string;
  readonly place: string;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

function Stop({ mark, time, place, action, children }: StopProps): ReactNode {
  return (
    <li>
      <span className="pin" aria-hidden>
        {mark}
      </span>
      <div>
        <strong>
          {useRegion().time(time)} {place}
        </strong>
        <p>{children}</p>
      </div>
      {action}
    </li>
  );
}
