import { ask, graphql, Loaded, useAnswer } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Redirect, useLocation, useParams } from 'wouter';
import { type Commute, useMe } from '../../data/me.tsx';
import { ONE_TRIP, type Trip, UPDATE_TRIP } from '../../data/trips.ts';
import { AskFirst } from '../../parts/ask-first.tsx';
import { Page } from '../../parts/page.tsx';
import { t } from '../../texts.ts';
import { dateName } from '../../words.ts';
import { changesTo, commonOf, type Draft, homeOf } from './draft.ts';
import { WishForm } from './wish-form.tsx';

const UPDATE_COMMUTE = graphql(`
  mutation ($id: ID!, $input: CommuteChanges!) {
    updateCommute(id: $id, input: $input) {
      id
    }
  }
`);
const END_COMMUTE = graphql(`
  mutation ($id: ID!) {
    cancelCommute(id: $id) {
      id
    }
  }
`);

export function CommutePage(): ReactNode {
  const { id } = useParams();
  const commute = useMe().commutes.find((each) => each.id === id);
  return commute ? <CommuteForm commute={commute} /> : <Redirect to="/trips" replace />;
}

function CommuteForm({ commute }: { commute: Commute }): ReactNode {
  const { id, weekdays, latestArrival } = commute;
  const [, go] = useLocation();
  const [start] = useState<Draft>({ ...commonOf(commute), weekdays, latestArrival, home: homeOf(commute) });
  return (
    <Page title={t('edit.commute')} back="/trips">
      <p>{t('edit.commuteHint')}</p>
      <WishForm
        start={start}
        action={t('common.save')}
        save={(draft) => ask(UPDATE_COMMUTE, { id, input: changesTo(start, draft) })}
        onSaved={() => go('/trips', { replace: true })}
      />
      <AskFirst label={t('edit.end')} warning={t('edit.endWarning')} act={() => ask(END_COMMUTE, { id })} />
    </Page>
  );
}

export function TripPage(): ReactNode {
  const query = useAnswer(ONE_TRIP, { id: useParams().id! });
  return (
    <Page title={t('trip.change')} back="/trips">
      <Loaded query={query}>{(trip) => (trip ? <TripForm trip={trip} /> : <Redirect to="/trips" replace />)}</Loaded>
    </Page>
  );
}

function TripForm({ trip }: { trip: Trip }): ReactNode {
  const { id, date, isArrivalOpen, earliestDeparture, latestArrival } = trip;
  const [, go] = useLocation();
  const time = isArrivalOpen ? { earliestDeparture: earliestDeparture! } : { latestArrival };
  const [start] = useState<Draft>({ ...commonOf(trip), ...time });
  return (
    <>
      <p>{t('edit.tripHint', { way: t(trip.isTripHome ? 'trip.home' : 'trip.out'), day: dateName(date) })}</p>
      <WishForm
        start={start}
        action={t('common.save')}
        save={(draft) => ask(UPDATE_TRIP, { id, input: changesTo(start, draft) })}
        onSaved={() => go(`/trips/day/${date}`, { replace: true })}
      />
    </>
  );
}
