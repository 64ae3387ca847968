import { Button } from '@digdir/designsystemet-react';
import { addDays, ask, dateText, Empty, Failure, graphql, type SchemaType, useChange, useRegion } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { askedTime, capitalised, inOrder, nameOf, routeText, wayName } from '../../names.ts';
import { useNow } from '../../now.ts';
import { CancelDialog } from '../../parts/cancelling.tsx';
import { Opener } from '../../parts/dialogs.tsx';
import { PageLink, Panel } from '../../parts/layout.tsx';
import { TripOutcome } from '../../parts/outcome.tsx';
import { t } from '../../texts.ts';
import type { OwnTrip, Person } from './queries.ts';
import { likelyEnds, type UsualPlaces } from './usual-places.ts';
import { WishDialog } from './wish-form.tsx';
import { changesTo, inputOf, USUAL, type Wish, wishOfTrip } from './wish.ts';

const REGISTER = graphql(`
  mutation ($id: ID!, $input: TripInput!) {
    registerTrip(participantId: $id, input: $input) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: TripChanges!) {
    updateTrip(id: $id, input: $input) {
      id
    }
  }
`);
const RESTORE = graphql(`
  mutation ($id: ID!, $date: Date!) {
    restoreDay(participantId: $id, date: $date) {
      id
    }
  }
`);

const DAYS_AT_FIRST = 3;

interface Props {
  readonly person: Person;
  readonly trips: readonly OwnTrip[];
  readonly usual: UsualPlaces;
}

export function ComingDays({ person, trips, usual }: Props): ReactNode {
  const { today } = useRegion();
  const [isWhole, setWhole] = useState(false);
  const [cancelling, setCancelling] = useState<string>();
  const dates = [...new Set(trips.map(({ date }) => date))].sort();
  const add = (
    <Opener label={t('person.addTrip')}>
      {(close) => (
        <WishDialog
          title={t('person.addTrip')}
          wish={{ ...likelyWish(trips), ...likelyEnds(usual), date: addDays(today, 1) }}
          usual={usual}
          save={(wish) => ask(REGISTER, { id: person.id, input: inputOf(wish) as SchemaType<'TripInput'> })}
          onClose={close}
        />
      )}
    </Opener>
  );
  return (
    <Panel title={t('person.comingDays')} actions={add}>
      {dates.length === 0 && <Empty>{t('person.noTrips')}</Empty>}
      <ul className="cards">
        {dates.slice(0, isWhole ? undefined : DAYS_AT_FIRST).map((date) => (
          <Day
            key={date}
            person={person}
            usual={usual}
            trips={inOrder(trips.filter((trip) => trip.date === date))}
            onCancel={() => setCancelling(date)}
          />
        ))}
      </ul>
      {dates.length > DAYS_AT_FIRST && (
        <div className="row">
          <Button variant="tertiary" onClick={() => setWhole(!isWhole)}>
            {isWhole ? t('person.fewerDays') : t('person.moreDays', { count: dates.length - DAYS_AT_FIRST })}
          </Button>
        </div>
      )}
      {cancelling && <CancelDialog person={person} date={cancelling} onClose={() => setCancelling(undefined)} />}
    </Panel>
  );
}

/** A new trip begins like their next one. */
function likelyWish(trips: readonly OwnTrip[]): Omit<Wish, 'origin' | 'destination'> {
  const next = inOrder(trips).find(({ isTripHome }) => !isTripHome);
  return next ? wishOfTrip(next) : USUAL;
}

function Day({ person, trips, usual, onCancel }: Props & { onCancel: () => void }): ReactNode {
  const { today } = useRegion();
  const { instant } = useNow();
  const restore = useChange(RESTORE);
  const [{ date }] = trips;
  const near = [t('day.today'), t('day.tomorrow')].find((_, days) => date === addDays(today, days));
  const name = near ? `${near}, ${dateText(date, 'full')}` : capitalised(dateText(date, 'full'));
  const isOpen = ({ isCancelled, ride }: OwnTrip): boolean => !isCancelled && (!ride || ride.arrival > instant);
  return (
    <li>
      <div className="row spread centred">
        <h3>{name}</h3>
        <div className="row">
          {trips.some(({ isCancelledByChoice }) => isCancelledByChoice) && (
            <Button
              variant="tertiary"
              aria-label={`${t('person.restore')}: ${name}`}
              onClick={() => restore.mutate({ id: person.id, date })}
            >
              {t('person.restore')}
            </Button>
          )}
          {trips.some(isOpen) && (
            <Button
              variant="secondary"
              data-color="danger"
              aria-label={`${t('cancel.open')}: ${name}`}
              onClick={onCancel}
            >
              {t('cancel.open')}
            </Button>
          )}
        </div>
      </div>
      <Failure error={restore.error} />
      {trips.map((trip) => (
        <div key={trip.id} className="line">
          <p>
            <TripOutcome trip={trip} />
            <small>{`${wayName(trip)}: ${routeText(trip)}. ${askedTime(trip)}. ${t(`role.${trip.role}`)}.`}</small>
          </p>
          {isOpen(trip) && trip.unservedReason && (
            <PageLink href={`/day?${new URLSearchParams({ date, view: 'unserved', name: nameOf(person) })}`}>
              {t('person.findSeat')}
            </PageLink>
          )}
          {isOpen(trip) && <ChangeTrip trip={trip} usual={usual} about={`${wayName(trip)} – ${name}`} />}
        </div>
      ))}
    </li>
  );
}

function ChangeTrip({ trip, usual, about }: { trip: OwnTrip; usual: UsualPlaces; about: string }): ReactNode {
  const before = wishOfTrip(trip);
  return (
    <Opener variant="tertiary" label={t('common.change')} about={about}>
      {(close) => (
        <WishDialog
          title={about}
          note={t(trip.ride ? 'person.changeRideNote' : 'person.changeTripNote')}
          wish={before}
          usual={trip.isTripHome ? { origin: usual.destination, destination: usual.origin } : usual}
          save={(wish) => ask(UPDATE, { id: trip.id, input: changesTo(before, wish) })}
          onClose={close}
        />
      )}
    </Opener>
  );
}
