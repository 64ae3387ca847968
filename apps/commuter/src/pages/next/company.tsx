import { Button } from '@digdir/designsystemet-react';
import { PhoneIcon } from '@navikt/aksel-icons';
import { ask } from '@samkjor/web';
import type { ReactNode } from 'react';
import { AVOID, useMe } from '../../data/me.tsx';
import { type Companion, companionsOf, type Ride, type Trip } from '../../data/trips.ts';
import { announce } from '../../parts/notices.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';
import { firstName, listOf, money } from '../../words.ts';

/** The others in the car. */
export function People({ trip }: { trip: Trip }): ReactNode {
  const people = companionsOf(trip);
  return (
    people.length > 0 && (
      <ul className="people" aria-label={t('company.title')} data-size="sm">
        {people.map((person, i) => (
          <li key={person.id}>
            <span>
              <strong>{firstName(person)}</strong>
              <small>{t(trip.assignment && i === 0 ? 'company.driver' : 'company.passenger')}</small>
            </span>
            {person.phone && <Call name={firstName(person)} phone={person.phone} />}
            <NeverAgain person={person} />
          </li>
        ))}
      </ul>
    )
  );
}

function Call({ name, phone }: { name: string; phone: string }): ReactNode {
  return (
    <Button asChild variant="secondary">
      <a href={`tel:${phone.replace(/[^+\d]/g, '')}`} aria-label={t('company.callName', { name })}>
        <PhoneIcon aria-hidden /> {t('company.call')}
      </a>
    </Button>
  );
}

function NeverAgain({ person }: { person: Companion }): ReactNode {
  const [{ id }, name] = [person, firstName(person)];
  const avoid = async (): Promise<void> => {
    await ask(AVOID, { id, avoided: true });
    const undo = { label: t('common.undo'), act: () => ask(AVOID, { id, avoided: false }) };
    announce({ text: t('company.avoided', { name }), undo });
  };
  return (
    !useMe().avoids.some((other) => other.id === id) && (
      <Tap variant="tertiary" isDanger act={avoid} aria-label={t('company.neverWith', { name })}>
        {t('company.never')}
      </Tap>
    )
  );
}

export function CostShares({ trip, ride: { costShares } }: { trip: Trip; ride: Ride }): ReactNode {
  if (costShares.length === 0) return null;
  const shares = costShares.map((share) => t('cost.from', { amount: money(share), name: firstName(share.passenger) }));
  return (
    <p className="small">
      {trip.assignment ? t('cost.own', { amount: money(costShares[0]) }) : t('cost.all', { shares: listOf(shares) })}{' '}
      <span className="quiet">{t('cost.settle')}</span>
    </p>
  );
}
