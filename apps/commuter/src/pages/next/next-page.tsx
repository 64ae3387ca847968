import { Alert } from '@digdir/designsystemet-react';
import { graphql, useRegion } from '@samkjor/web';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Redirect } from 'wouter';
import { useInstallation } from '../../data/installation.tsx';
import { REFRESH_MS, useLastKnown } from '../../data/last-known.ts';
import { useMe } from '../../data/me.tsx';
import { inOrder, isOver, MINUTE_MS, TRIP, type Trip } from '../../data/trips.ts';
import { Card, LinkButton, LinkRow, Page, Waiting } from '../../parts/page.tsx';
import { t } from '../../texts.ts';
import { dayName } from '../../words.ts';
import { PushOffer } from '../me/push-choice.tsx';
import { CancelDay } from '../trips/cancelling.tsx';
import { TripLine } from '../trips/trip-line.tsx';
import { Afterwards } from './afterwards.tsx';
import { Announcements } from './announcements.tsx';
import { TripCard } from './trip-card.tsx';

/** Enough for what is left of today, and for two days more. */
const NEXT_TRIPS = graphql(
  `
    query {
      myTrips(first: 8) {
        nodes {
          ...Trip
        }
      }
    }
  `,
  [TRIP],
);

export function NextPage(): ReactNode {
  const query = useLastKnown('next', NEXT_TRIPS);
  const [installation, { today }, { locations, commutes }] = [useInstallation(), useRegion(), useMe()];
  if (!query.data) return <Waiting query={query} />;
  const trips = inOrder(query.data.nodes);
  if (trips.length + locations.length + commutes.length === 0)
    return query.isFetching || query.error ? <Waiting query={query} /> : <Redirect to="/join" replace />;
  const coming = trips.filter((trip) => !isOver(trip, installation));
  const [first, second] = new Set(coming.map(({ date }) => date));
  const on = (date: string): Trip[] => coming.filter((trip) => trip.date === date);
  return (
    <Page title={first ? dayName(first, today) : t('tab.next')} aside={first && <CancelDay date={first} />}>
      <Age query={query} />
      <Announcements />
      {on(first).map((trip, i) => (
        <TripCard key={trip.id} trip={trip} isFirst={i === 0} />
      ))}
      {!first && <NothingComing />}
      <Afterwards earlier={trips.filter((trip) => !coming.includes(trip))} />
      {second && <DayAfter date={second} trips={on(second)} />}
      <PushOffer />
    </Page>
  );
}

/** Says so whenever what is shown may be out of date. */
function Age({ query }: { query: UseQueryResult<unknown> }): ReactNode {
  const ageMs = Date.now() - query.dataUpdatedAt;
  const minutes = Math.floor(ageMs / MINUTE_MS);
  const age = minutes < 120 ? t('age.minutes', { minutes }) : t('age.hours', { hours: Math.floor(minutes / 60) });
  return (
    <div role="status">
      {(query.error || ageMs > 1.5 * REFRESH_MS) && (
        <Alert data-color={query.error ? 'warning' : 'info'} data-size="sm">
          {t(query.error ? 'age.offline' : 'age.checking', { age })}
        </Alert>
      )}
    </div>
  );
}

function NothingComing(): ReactNode {
  return (
    <div className="card">
      <p>{t('next.nothing')}</p>
      <LinkButton href="/trips">{t('next.toTrips')}</LinkButton>
    </div>
  );
}

function DayAfter({ date, trips }: { date: string; trips: readonly Trip[] }): ReactNode {
  return (
    <Card title={t('next.then')}>
      <ul className="rows">
        <LinkRow href={`/trips/day/${date}`} title={dayName(date, useRegion().today)}>
          {trips.map((trip) => (
            <TripLine key={trip.id} trip={trip} />
          ))}
        </LinkRow>
      </ul>
      <CancelDay date={date} />
    </Card>
  );
}
