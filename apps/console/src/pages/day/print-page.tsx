import { Button, Heading } from '@digdir/designsystemet-react';
import { allPages, ask, dateText, Empty, graphql, Loaded, useRegion } from '@samkjor/web';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { askedTime, capitalised, type Contact, nameOf, routeText, wayName } from '../../names.ts';
import { Page, PageLink } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { stepsOf } from './halts.ts';
import { type Unserved, unservedOf, WHOLE_RIDE, type WholeRide } from './queries.ts';

const PLAN = graphql(`
  query ($id: ID!) {
    plan(id: $id) {
      id
      date
      state
      version
    }
  }
`);
const RIDES = graphql(
  `
    query ($id: ID!, $after: String) {
      plan(id: $id) {
        cars(first: 400, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...WholeRide
          }
        }
      }
    }
  `,
  [WHOLE_RIDE],
);

/** Every car of one version with its stops, and everybody without a ride. */
export function PrintPage(): ReactNode {
  const [{ plan: id = '' }] = useAddress();
  const query = useQuery({
    queryKey: ['printed day', id],
    queryFn: async () => {
      const plan = await ask(PLAN, { id });
      if (!plan) return null;
      const rides = await allPages(async (after) => (await ask(RIDES, { id, after }))!.cars);
      return { ...plan, rides, unserved: await unservedOf(id) };
    },
  });
  return (
    <Loaded query={query}>
      {(day) => {
        if (!day)
          return (
            <Page title={t('print.theDay')}>
              <Empty>{t('print.noPlan')}</Empty>
            </Page>
          );
        const { date, state, version, rides, unserved } = day;
        const actions = (
          <div className="row centred screen-only">
            <PageLink href={`/day?date=${date}${state === 'PUBLISHED' ? '' : `&plan=${id}`}`}>
              {t('print.back')}
            </PageLink>
            <Button onClick={() => print()}>{t('print.print')}</Button>
          </div>
        );
        return (
          <Page title={capitalised(dateText(date, 'full'))} actions={actions}>
            <p>
              {t('day.stateOfVersion', { state: t(`planState.${state}`), version })}. {t('print.personal')}
            </p>
            {[false, true].map((isTripHome) => (
              <Way
                key={String(isTripHome)}
                date={date}
                rides={rides.filter(({ trip }) => trip!.isTripHome === isTripHome)}
              />
            ))}
            <WithoutRide rows={unserved} />
          </Page>
        );
      }}
    </Loaded>
  );
}

function withPhone(person: Contact | null): string {
  return [nameOf(person), person?.phone].filter(Boolean).join(', ');
}

function phonesIn({ assignments }: WholeRide): string {
  return assignments.flatMap(({ participant }) => (participant?.phone ? withPhone(participant) : [])).join('; ');
}

function Way({ date, rides }: { date: string; rides: readonly WholeRide[] }): ReactNode {
  const { time } = useRegion();
  if (rides.length === 0) return null;
  return (
    <section className="sheet">
      <Heading level={2} data-size="xs">
        {t('print.cars', { way: wayName(rides[0].trip!), count: rides.length })}
      </Heading>
      {rides.map((ride) => (
        <article key={ride.id}>
          <h3>{[withPhone(ride.participant), ride.participant?.carDescription].filter(Boolean).join(', ')}</h3>
          {ride.isCancelled && <p>{t('rides.cancelled')}</p>}
          <ol>
            {stepsOf(ride).map((step) => (
              <li key={step.mark}>
                <b>{time(step.time, date)}</b>
                <span>
                  {step.place} <small>{step.lines.join('; ')}</small>
                </span>
              </li>
            ))}
          </ol>
          <small>{ride.assignments.length === 0 ? t('rides.drivesAlone') : phonesIn(ride)}</small>
        </article>
      ))}
    </section>
  );
}

function WithoutRide({ rows }: { rows: readonly Unserved[] }): ReactNode {
  if (rows.length === 0) return null;
  return (
    <section className="sheet">
      <Heading level={2} data-size="xs">
        {t('day.withoutRide', { count: rows.length })}
      </Heading>
      {rows
        .toSorted((a, b) => nameOf(a.participant).localeCompare(nameOf(b.participant)))
        .map(({ id, participant, trip, reason }) => (
          <article key={id}>
            <h3>{withPhone(participant)}</h3>
            <p>
              {routeText(trip!)}. {askedTime(trip!)}. <small>{t(`reason.${reason}`)}</small>
            </p>
          </article>
        ))}
    </section>
  );
}
