import { Button, Tag } from '@digdir/designsystemet-react';
import { Empty, Failure, FaultText, Loaded } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useAddress } from '../../address.ts';
import { askedTime, nameOf, routeText, wayName } from '../../names.ts';
import { Filter } from '../../parts/fields.tsx';
import { Panel } from '../../parts/layout.tsx';
import { PersonLink, Reach } from '../../parts/people.tsx';
import { t } from '../../texts.ts';
import { useDay } from './day-context.ts';
import { OfferLine, useOffers } from './offers.tsx';
import { type Unserved, useUnserved } from './queries.ts';
import { SeatButton } from './seat-dialog.tsx';

/** Each one's offers are worked out as it is shown. */
const STEP = 6;

export function WithoutRide(): ReactNode {
  return <Loaded query={useUnserved(useDay().plan.id)}>{(rows) => <People rows={rows} />}</Loaded>;
}

function People({ rows }: { rows: readonly Unserved[] }): ReactNode {
  const [shown, setShown] = useState(STEP);
  const [{ name: sought = '' }, change] = useAddress();
  const people = byPerson(rows);
  if (people.length === 0) return <Empty>{t('rides.everybodyHasRide')}</Empty>;
  const found = people.filter(([{ participant }]) =>
    nameOf(participant).toLowerCase().includes(sought.trim().toLowerCase()),
  );
  const filter = (people.length > STEP || sought) && (
    <Filter type="search" label={t('common.name')} value={sought} onChange={(name) => change({ name })} />
  );
  return (
    <Panel title={t('unserved.title', { people: people.length, trips: rows.length })} actions={filter}>
      <p className="quiet">{t('unserved.askFirst')}</p>
      {found.length === 0 && <Empty>{t('rides.nobodyOfThatName')}</Empty>}
      <ul className="cards">
        {found.slice(0, shown).map((own) => (
          <Person key={own[0].participant!.id} rows={own} />
        ))}
      </ul>
      {shown < found.length && (
        <div className="row">
          <Button variant="secondary" onClick={() => setShown(shown + STEP)}>
            {t('rides.showMore', { count: found.length - shown })}
          </Button>
        </div>
      )}
    </Panel>
  );
}

/** The stranded come first, and then those who are due first. */
function byPerson(rows: readonly Unserved[]): Unserved[][] {
  const keyOf = ({ stranded, trip, participant }: Unserved): string =>
    `${Number(!stranded)} ${Number(trip!.isTripHome)} ${trip!.latestArrival} ${nameOf(participant)}`;
  const people = new Map<string, Unserved[]>();
  for (const row of rows.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b))))
    people.set(row.participant!.id, [...(people.get(row.participant!.id) ?? []), row]);
  return [...people.values()];
}

function Person({ rows }: { rows: readonly Unserved[] }): ReactNode {
  const { isOpen } = useDay();
  const [{ participant, zone }] = rows;
  // The offers for a trip out take in the trip home that it is tied to.
  const sought = rows.filter(({ trip }, i) => isOpen && !trip!.isCancelled && (i === 0 || !trip!.bothWaysOnly));
  return (
    <li className="halves">
      <div>
        <div className="row centred">
          <strong>
            <PersonLink person={participant} />
          </strong>
          <Reach person={participant} />
          {zone && <span className="quiet">{zone}</span>}
        </div>
        {rows.map(({ id, trip, reason, stranded, detailFault }) => (
          <p key={id}>
            {wayName(trip!)}: {routeText(trip!)}. {askedTime(trip!)}.{' '}
            <Tag data-color={stranded ? 'danger' : 'neutral'}>
              {stranded ? t('rides.stranded') : t(`reason.${reason}`)}
            </Tag>{' '}
            {detailFault && <FaultText fault={detailFault} />}
          </p>
        ))}
      </div>
      <div>
        {sought.map((row) => (
          <SmallestChange key={row.trip!.id} row={row} />
        ))}
      </div>
    </li>
  );
}

function SmallestChange({ row }: { row: Unserved }): ReactNode {
  const seeker = { person: row.participant!, trip: row.trip! };
  const { data: offers, error, refetch } = useOffers(seeker.trip.id);
  if (error) return <Failure error={error} retry={() => void refetch()} />;
  if (!offers) return <p className="quiet looking">{t('unserved.looking')}</p>;
  return (
    <>
      {offers[0] ? <OfferLine {...seeker} offer={offers[0]} isFirst /> : <p>{t('unserved.nothingHelps')}</p>}
      <div className="row">
        <SeatButton {...seeker} label={t('seat.others')} />
      </div>
    </>
  );
}
