import { Alert, Heading } from '@digdir/designsystemet-react';
import { graphql, useAnswer } from '@samkjor/web';
import type { ReactNode } from 'react';
import { NAMED, placeName } from '../../names.ts';
import { t } from '../../texts.ts';
import { PersonLink } from './person-link.tsx';

const STRANDED = graphql(
  `
    query ($id: ID!) {
      plan(id: $id) {
        stranded(first: 200) {
          totalCount
          nodes {
            id
            participant {
              ...Named
              phone
            }
            trip {
              earliestDeparture
              latestArrival
              origin {
                label
              }
              destination {
                label
              }
            }
          }
        }
      }
    }
  `,
  [NAMED],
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
        {stranded.nodes.map(({ id, participant, trip }) => {
          const { origin, destination, earliestDeparture, latestArrival } = trip!;
          const way = { from: placeName(origin), to: placeName(destination) };
          return (
            <li key={id}>
              <PersonLink person={participant} />
              {participant?.phone && ` (${participant.phone})`}:{' '}
              {earliestDeparture
                ? t('stranded.leaving', { ...way, time: earliestDeparture })
                : t('stranded.arriving', { ...way, time: latestArrival })}
            </li>
          );
        })}
      </ul>
    </Alert>
  );
}
