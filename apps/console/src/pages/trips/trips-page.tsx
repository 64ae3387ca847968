import { Button, Link as Anchor, Tag } from '@digdir/designsystemet-react';
import { Choice, dateText, graphql, type NodeOf, type ResultOf, usePages, useRegion, validDate } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../address.ts';
import { askedTime, NAMED, nameOf } from '../../names.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Page } from '../../parts/layout.tsx';
import { type Columns, PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { RecentImports } from './import/recent-imports.tsx';
import { TripImport } from './import/trip-import.tsx';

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
          id
          date
          role
          plannedRole
          stranded
          isArrivalOpen
          earliestDeparture
          latestDeparture
          earliestArrival
          latestArrival
          isCancelled
          participant {
            ...Named
          }
          leaveAt
          unservedReason
          ride {
            id
            participant {
              ...Named
            }
          }
        }
      }
    }
  `,
  [NAMED],
);
const CANCEL = graphql(`
  mutation ($id: ID!) {
    cancelTrip(id: $id) {
      id
    }
  }
`);

type Trip = NodeOf<ResultOf<typeof TRIPS>>;

const ROLES = ['DRIVER', 'PASSENGER', 'EITHER'] as const;

const COLUMNS: Columns<Trip> = [
  [t('common.date'), (trip) => dateText(trip.date)],
  [t('common.name'), (trip) => nameOf(trip.participant)],
  [t('trips.role'), (trip) => t(`role.${trip.role}`)],
  [t('rides.when'), askedTime],
  [t('common.ride'), (trip) => <Outcome trip={trip} />],
  [t('common.action'), (trip) => <Cancel trip={trip} />],
];

export function TripsPage(): ReactNode {
  const { today } = useRegion();
  const [address, change] = useAddress();
  const [isImporting, setImporting] = useState(false);
  const filter = {
    from: validDate(address.from) ?? today,
    to: validDate(address.to),
    search: address.q?.trim(),
    role: ROLES.find((role) => role === address.role),
    includeCancelled: true,
  };
  const pages = usePages(TRIPS, { filter });
  return (
    <Page
      title={t('common.trips')}
      actions={<Button onClick={() => setImporting(true)}>{t('common.importFile')}</Button>}
    >
      <div className="panel">
        <div className="row">
          <Filter type="search" label={t('trips.namePhoneOrId')} value={address.q} onChange={(q) => change({ q })} />
          <Filter type="date" label={t('common.from')} value={filter.from} onChange={(from) => change({ from })} />
          <Filter type="date" label={t('common.to')} value={filter.to} onChange={(to) => change({ to })} />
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
        <PagedTable label={t('common.trips')} pages={pages} empty={t('trips.empty')} columns={COLUMNS} />
      </div>
      <RecentImports />
      {isImporting && <TripImport onClose={() => setImporting(false)} />}
    </Page>
  );
}

function Outcome({ trip }: { trip: Trip }): ReactNode {
  const { isCancelled, stranded, ride, plannedRole, leaveAt, unservedReason, date } = trip;
  const { time } = useRegion();
  if (isCancelled) return <Tag data-color="neutral">{t('trips.cancelled')}</Tag>;
  if (stranded) return <Tag data-color="danger">{t('rides.stranded')}</Tag>;
  if (unservedReason) return t(`reason.${unservedReason}`);
  if (!ride) return <span className="quiet">{t('trips.notPlannedYet')}</span>;
  const text =
    plannedRole === 'PASSENGER'
      ? t('trips.leavesWith', { time: time(leaveAt!, date), driver: nameOf(ride.participant) })
      : t('trips.leaves', { time: time(leaveAt!, date) });
  return (
    <Anchor asChild>
      <Link href={`/day?date=${date}&ride=${ride.id}`}>{text}</Link>
    </Anchor>
  );
}

function Cancel({ trip: { id, date, isCancelled, participant } }: { trip: Trip }): ReactNode {
  const { today } = useRegion();
  if (isCancelled || date < today) return null;
  const question = t('trips.cancelQuestion', { name: nameOf(participant), date: dateText(date) });
  return <Confirm label={t('trips.cancelTrip')} question={question} mutation={CANCEL} variables={{ id }} />;
}
