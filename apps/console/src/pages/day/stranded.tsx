import { Alert, Heading } from '@digdir/designsystemet-react';
import { graphql, useAnswer } from '@samkjor/web';
import type { ReactNode } from 'react';
import { askedTime, CONTACT, routeText, WISH } from '../../names.ts';
import { PersonLink, Reach } from '../../parts/people.tsx';
import { t } from '../../texts.ts';

const STRANDED = graphql(
  `
    query ($id: ID!) {
      plan(id: $id) {
        stranded(first: 200) {
          totalCount
          nodes {
            id
            participant {
              ...Contact
            }
            trip {
              ...Wish
            }
          }
        }
      }
    }
  `,
  [CONTACT, WISH],
);

/** Those who have gone by a ride and have none for the rest of their day. */
export function Stranded({ planId }: { planId: string }): ReactNode {
  const stranded = useAnswer(STRANDED, { id: planId }).data?.stranded;
  if (!stranded?.totalCount) return null;
  return (
    <Alert data-color="danger" role="alert">
      <Heading level={2} data-size="xs">
        {t('stranded.title', { count: stranded.totalCount })}
      </Heading>
      <p>{t('stranded.told')}</p>
      <ul>
        {stranded.nodes.map(({ id, participant, trip }) => (
          <li key={id}>
            <PersonLink person={participant} />, <Reach person={participant} />: {routeText(trip!)}. {askedTime(trip!)}.
          </li>
        ))}
      </ul>
    </Alert>
  );
}
