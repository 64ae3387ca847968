import { Loaded, type ResultOf, useAnswer, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { type Commute, useMe } from '../../data/me.tsx';
import { placeName } from '../../data/places.ts';
import { inOrder } from '../../data/trips.ts';
import { Card, LinkButton, LinkRow, Page } from '../../parts/page.tsx';
import { t } from '../../texts.ts';
import { dayName, shortWeekday, WEEKDAYS } from '../../words.ts';
import { COMING_TRIPS, TripLine } from './trip-line.tsx';

type Trips = ResultOf<typeof COMING_TRIPS>['myTrips']['nodes'];

export function TripsPage(): ReactNode {
  const { commutes } = useMe();
  const query = useAnswer(COMING_TRIPS, {});
  return (
    <Page title={t('tab.trips')}>
      <Card title={t('trips.commutes')}>
        {commutes.length > 0 && (
          <ul className="rows">
            {commutes.map((commute) => (
              <CommuteRow key={commute.id} {...commute} />
            ))}
          </ul>
        )}
        <LinkButton href="/trips/new-commute">{t('trips.newCommute')}</LinkButton>
      </Card>
      <Card title={t('trips.days')}>
        <LinkButton href="/trips/new">{t('trips.newTrip')}</LinkButton>
        <Loaded query={query}>{({ nodes }) => <Days trips={nodes} />}</Loaded>
      </Card>
    </Page>
  );
}

function CommuteRow({ id, weekdays, origin, destination, role, latestArrival }: Commute): ReactNode {
  const days = WEEKDAYS.filter((day) => weekdays.includes(day)).map(shortWeekday);
  return (
    <LinkRow href={`/trips/commute/${id}`} title={days.join(', ')}>
      <small>{t('trip.fromTo', { from: placeName(origin), to: placeName(destination) })}</small>
      <small>
        {t('asked.arrive', { time: latestArrival })} · {t(`role.${role}`)}
      </small>
    </LinkRow>
  );
}

/** A trip that was cancelled with its commute cannot be taken back, and is left out. */
function Days({ trips }: { trips: Trips }): ReactNode {
  const { today } = useRegion();
  const shown = inOrder(trips).filter((trip) => !trip.isCancelled || trip.isCancelledByChoice);
  if (shown.length === 0) return <p className="quiet">{t('next.nothing')}</p>;
  return (
    <ul className="rows">
      {[...new Set(shown.map(({ date }) => date))].map((date) => (
        <LinkRow key={date} href={`/trips/day/${date}`} title={dayName(date, today)}>
          {shown.map((trip) => trip.date === date && <TripLine key={trip.id} trip={trip} />)}
        </LinkRow>
      ))}
    </ul>
  );
}
