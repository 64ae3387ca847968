import { Alert, Details, Heading } from '@digdir/designsystemet-react';
import { useRegion } from '@samkjor/web';
import { type ReactNode, useId, useState } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { companionsOf, MINUTE_MS, type Ride, type Trip } from '../../data/trips.ts';
import { LinkButton } from '../../parts/page.tsx';
import { t } from '../../texts.ts';
import { firstName } from '../../words.ts';
import { CancelTrip } from '../trips/cancelling.tsx';
import { CostShares, People } from './company.tsx';
import { NoRide, NotPlanned } from './no-ride.tsx';
import { RideMap } from './ride-map.tsx';
import { SignalButtons, Signals } from './signals.tsx';
import { DriverStops, PassengerStops } from './stops.tsx';

/** From this long before, it says how long is left. */
const COUNTDOWN_MINUTES = 90;

/** All about one trip. The map of any but the first waits until it is asked for. */
export function TripCard({ trip, isFirst }: { trip: Trip; isFirst: boolean }): ReactNode {
  const id = useId();
  const { ride } = trip;
  return (
    <section className="card" aria-labelledby={id}>
      <Heading level={2} data-size="2xs" className="quiet" id={id}>
        {t(trip.isTripHome ? 'trip.home' : 'trip.out')}
        {ride && !ride.isCancelled && ` · ${t(trip.assignment ? 'trip.youRide' : 'trip.youDrive')}`}
      </Heading>
      {ride?.isCancelled ? (
        <Alert data-color="danger">{t('trip.calledOff', { name: firstName(ride.driver) })}</Alert>
      ) : ride ? (
        <WithRide trip={trip} ride={ride} isFirst={isFirst} />
      ) : trip.isPlanned && trip.unservedReason ? (
        <NoRide trip={trip} reason={trip.unservedReason} />
      ) : (
        <NotPlanned trip={trip} />
      )}
      <div className="buttons" data-size="sm">
        <LinkButton href={`/trips/trip/${trip.id}`} variant="tertiary">
          {t('trip.change')}
        </LinkButton>
        <CancelTrip trip={trip} />
      </div>
    </section>
  );
}

function WithRide({ trip, ride, isFirst }: { trip: Trip; ride: Ride; isFirst: boolean }): ReactNode {
  const [showsMap, setShowsMap] = useState(false);
  const isShared = companionsOf(trip).length > 0;
  const map = <RideMap trip={trip} ride={ride} />;
  return (
    <>
      <Departure at={trip.leaveAt!} date={trip.date} />
      <Signals ride={ride} />
      {trip.isLaterThanAsked && <Alert data-color="warning">{t('trip.later')}</Alert>}
      {trip.oneWayOnly && <Alert data-color="warning">{t('trip.oneWayOnly')}</Alert>}
      {!isShared && <p>{t('trip.alone')}</p>}
      {trip.assignment ? <PassengerStops trip={trip} ride={ride} /> : <DriverStops trip={trip} ride={ride} />}
      {isShared && <SignalButtons trip={trip} ride={ride} />}
      {isShared && isFirst && map}
      {isShared && !isFirst && (
        <Details data-size="sm" open={showsMap} onToggle={() => setShowsMap(!showsMap)}>
          <Details.Summary>{t('trip.showMap')}</Details.Summary>
          <Details.Content>{showsMap && map}</Details.Content>
        </Details>
      )}
      <People trip={trip} />
      <CostShares trip={trip} ride={ride} />
    </>
  );
}

function Departure({ at, date }: { at: string; date: string }): ReactNode {
  const minutes = Math.ceil((Date.parse(at) - useInstallation().nowMs) / MINUTE_MS);
  return (
    <p className="headline">
      <strong>{t('trip.leave', { time: useRegion().time(at, date) })}</strong>{' '}
      {minutes >= 0 && minutes <= COUNTDOWN_MINUTES && <span>{t('trip.inMinutes', { minutes })}</span>}
    </p>
  );
}
