import { Alert } from '@digdir/designsystemet-react';
import { graphql, type ResultOf } from '@samkjor/web';
import type { ReactNode } from 'react';
import { CONTACT, type Contact } from '../names.ts';
import { t } from '../texts.ts';
import { DayOf, useTripsOn } from './day-of.tsx';
import { PersonLink, Reach } from './people.tsx';
import { RowsTable } from './tables.tsx';

export const AUDIENCE = graphql(
  `
    fragment Audience on Audience {
      people
      byEmail
      byPush
      unreached(first: 1000) {
        totalCount
        nodes {
          ...Contact
        }
      }
    }
  `,
  [CONTACT],
);

export const AUDIENCE_OF = graphql(
  `
    query ($to: Recipients!) {
      audience(to: $to) {
        ...Audience
      }
    }
  `,
  [AUDIENCE],
);

export type Audience = ResultOf<typeof AUDIENCE>;

export function reachText({ people, byEmail, byPush, unreached }: Audience): string {
  return t('audience.reach', { told: people - unreached.totalCount, people, byEmail, byPush });
}

/** Those who must be phoned, if any. With a date, it has what to tell each about it. */
export function Unreached({ audience: { unreached }, date }: { audience: Audience; date?: string }): ReactNode {
  if (unreached.totalCount === 0) return null;
  return (
    <>
      <Alert data-color="warning">{t('audience.unreached', { count: unreached.totalCount })}</Alert>
      <RowsTable
        label={t('audience.unreachedTitle')}
        rows={unreached.nodes}
        empty=""
        first={date ? 10 : 5}
        columns={[
          [t('common.name'), (person) => <PersonLink person={person} />],
          [t('common.phone'), (person) => <Reach person={person} />],
          [t('common.reason'), ({ email }) => t(email ? 'audience.noMail' : 'audience.noAddress')],
          ...(date ? [[t('audience.toTell'), ({ id }: Contact) => <ToTell id={id} date={date} />] as const] : []),
        ]}
      />
    </>
  );
}

function ToTell({ id, date }: { id: string; date: string }): ReactNode {
  return <DayOf trips={useTripsOn(id, date)} />;
}
