import { Button } from '@digdir/designsystemet-react';
import { Choice, dateText, graphql, type NodeOf, type ResultOf, usePages, useRegion, validDate } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../address.ts';
import { askedTime, NAMED, nameOf, routeText } from '../../names.ts';
import { CancelDialog, type Cancelling } from '../../parts/cancelling.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Page } from '../../parts/layout.tsx';
import { PLANNED_TRIP, TripOutcome } from '../../parts/outcome.tsx';
import { PersonLink } from '../../parts/people.tsx';
import { type Columns, PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { ImportButton } from '../employers/import/trip-import.tsx';

const TRIPS = graphql(
  `
    query ($filter: TripFilter, $after: String) {
      trips(filter: $filter, first: 25, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...PlannedTrip
          participant {
            ...Named
          }
        }
      }
    }
  `,
  [PLANNED_TRIP, NAMED],
);

type Trip = NodeOf<ResultOf<typeof TRIPS>>;

const ROLES = ['DRIVER', 'PASSENGER', 'EITHER'] as const;

const COLUMNS: Columns<Trip> = [
  [t('common.name'), (trip) => <PersonLink person={trip.participant} />],
  [t('common.date'), (trip) => <span className="unbroken">{dateText(trip.date)}</span>],
  [t('trips.role'), (trip) => t(`role.${trip.role}`)],
  [t('trips.route'), routeText],
  [t('rides.when'), (trip) => <span className="unbroken">{askedTime(trip)}</span>],
  [t('common.ride'), (trip) => <TripOutcome trip={trip} />],
];

export function TripsPage(): ReactNode {
  const { today } = useRegion();
  const [address, change] = useAddress();
  const [cancelling, setCancelling] = useState<Cancelling>();
  const filter = {
    from: validDate(address.from) ?? today,
    to: validDate(address.to),
    search: address.q?.trim(),
    role: ROLES.find((role) => role === address.role),
    includeCancelled: true,
  };
  const pages = usePages(TRIPS, { filter });
  const cancel = ({ id, date, isCancelled, participant }: Trip): ReactNode =>
    !isCancelled &&
    date >= today && (
      <Button
        variant="tertiary"
        data-color="danger"
        aria-label={`${t('cancel.open')}: ${nameOf(participant)}, ${dateText(date)}`}
        onClick={() => setCancelling({ person: participant!, date, tripId: id })}
      >
        {t('cancel.open')}
      </Button>
    );
  const actions = (
    <>
      <Button variant="secondary" asChild>
        <Link href="/people/new">{t('person.new')}</Link>
      </Button>
      <ImportButton />
    </>
  );
  return (
    <Page title={t('common.trips')} actions={actions}>
      <div className="panel">
        <div className="row">
          <Filter type="search" label={t('trips.namePhoneOrId')} value={address.q} onChange={(q) => change({ q })} />
          <Filter type="date" label={t('common.firstDate')} value={filter.from} onChange={(from) => change({ from })} />
          <Filter type="date" label={t('common.lastDate')} value={filter.to} onChange={(to) => change({ to })} />
          <Choice
            label={t('trips.role')}
            value={address.role}
            onChange={(role) => change({ role })}
            options={[['', t('common.all')], ...ROLES.map((role) => [role, t(`role.${role}`)] as const)]}
          />
          <span className="quiet end" role="status">
            {pages.data && t('trips.count', { count: pages.data.pages[0].totalCount })}
          </span>
        </div>
        <PagedTable
          label={t('common.trips')}
          pages={pages}
          empty={t('trips.empty')}
          columns={[...COLUMNS, [t('common.action'), cancel]]}
        />
      </div>
      {cancelling && <CancelDialog {...cancelling} onClose={() => setCancelling(undefined)} />}
    </Page>
  );
}
