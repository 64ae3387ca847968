import { Alert } from '@digdir/designsystemet-react';
import { ask, graphql, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { MINUTE_MS, type Ride, type Trip } from '../../data/trips.ts';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';
import { firstName } from '../../words.ts';

const LATE = graphql(`
  mutation ($tripId: ID!, $minutes: Int!) {
    reportLate(tripId: $tripId, minutes: $minutes) {
      id
    }
  }
`);
const SET_OFF = graphql(`
  mutation ($tripId: ID!) {
    reportSetOff(tripId: $tripId) {
      id
    }
  }
`);

/** The API takes them from so long before leaving, and up to so late. */
const MINUTES = { before: 180, step: 5, latest: 60 };

/** What those in the car have told each other. */
export function Signals({ ride }: { ride: Ride }): ReactNode {
  const { time } = useRegion();
  return (
    <div role="status" className="stack">
      {ride.signals.map(({ from, isOwn, lateMinutes: minutes, setOffAt }) => {
        const name = firstName(from);
        return (
          <Alert key={from.id} data-size="sm" data-color={minutes && !isOwn ? 'warning' : 'info'}>
            {minutes && (isOwn ? t('signal.ownLate', { minutes }) : t('signal.late', { name, minutes }))}{' '}
            {setOffAt && (isOwn ? t('signal.ownSetOff') : t('signal.setOff', { name, time: time(setOffAt) }))}
          </Alert>
        );
      })}
    </div>
  );
}

export function SignalButtons({ trip, ride }: { trip: Trip; ride: Ride }): ReactNode {
  const { nowMs } = useInstallation();
  const own = ride.signals.find(({ isOwn }) => isOwn);
  const minutes = (own?.lateMinutes ?? 0) + MINUTES.step;
  if (nowMs < Date.parse(trip.leaveAt!) - MINUTES.before * MINUTE_MS) return null;
  return (
    <div className="buttons">
      {!own?.setOffAt && (
        <Tap variant="primary" act={() => ask(SET_OFF, { tripId: trip.id })}>
          {t('signal.saySetOff')}
        </Tap>
      )}
      {minutes <= MINUTES.latest && (
        <Tap act={() => ask(LATE, { tripId: trip.id, minutes })}>{t('signal.sayLate', { minutes })}</Tap>
      )}
    </div>
  );
}
