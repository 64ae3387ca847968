import { Alert } from '@digdir/designsystemet-react';
import { graphql, type ResultOf } from '@samkjor/web';
import type { ReactNode } from 'react';
import { CONTACT } from '../names.ts';
import { t } from '../texts.ts';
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

/** Those who must be phoned, if any. */
export function Unreached({ audience: { unreached } }: { audience: Audience }): ReactNode {
  if (unreached.totalCount === 0) return null;
  return (
    <>
      <Alert data-color="warning">{t('audience.unreached', { count: unreached.totalCount })}</Alert>
      <RowsTable
        label={t('audience.unreachedTitle')}
        rows={unreached.nodes}
        empty=""
        first={5}
        columns={[
          [t('common.name'), (person) => <PersonLink person={person} />],
          [t('common.phone'), (person) => <Reach person={person} />],
          [t('common.reason'), ({ email }) => t(email ? 'audience.noMail' : 'audience.noAddress')],
        ]}
      />
    </>
  );
}
