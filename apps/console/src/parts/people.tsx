import { Link as Anchor } from '@digdir/designsystemet-react';
import type { ReactNode } from 'react';
import { type Contact, type Named, nameOf } from '../names.ts';
import { t } from '../texts.ts';
import { PageLink } from './layout.tsx';

/** A name that opens that person's page. */
export function PersonLink({ person }: { person: Named | null | undefined }): ReactNode {
  return person && !person.isErased ? (
    <PageLink href={`/people/${person.id}`}>{nameOf(person)}</PageLink>
  ) : (
    nameOf(person)
  );
}

/** The phone number or, failing that, the address. */
export function Reach({ person }: { person: Contact | null | undefined }): ReactNode {
  if (person?.phone)
    return (
      <Anchor className="phone" href={`tel:${person.phone.replace(/[^\d+]/g, '')}`}>
        {person.phone}
      </Anchor>
    );
  if (person?.email)
    return <Anchor href={`mailto:${encodeURIComponent(person.email).replace('%40', '@')}`}>{person.email}</Anchor>;
  return <span className="quiet">{t('person.noContact')}</span>;
}
