import { graphql, Loaded, type ResultOf, useAnswer, usePages } from '@samkjor/web';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { AUDIENCE_OF, Unreached } from '../../parts/audience.tsx';
import { Panel } from '../../parts/layout.tsx';
import { MESSAGES, MessageState } from '../../parts/messages.tsx';
import { PersonLink, Reach } from '../../parts/people.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { useDay } from './day-context.ts';

const COUNTS = graphql(`
  query ($date: Date!) {
    messageCounts(date: $date) {
      sent
      waiting
      troubled
    }
  }
`);

const everyMs = 3000;

export function useMessageCounts(date: string): UseQueryResult<ResultOf<typeof COUNTS>['messageCounts']> {
  return useAnswer(COUNTS, { date }, { everyMs });
}

/** How the date's messages have fared, and whom none can reach. */
export function Telling(): ReactNode {
  const { date } = useDay().plan;
  const troubled = usePages(MESSAGES, { filter: { date, isTroubled: true } }, { everyMs });
  return (
    <>
      <Panel title={t('telling.unreached')}>
        <Loaded query={useAnswer(AUDIENCE_OF, { to: { date } }, { everyMs })}>
          {(audience) =>
            audience.unreached.totalCount > 0 ? (
              <Unreached audience={audience} date={date} />
            ) : (
              <p>{t('telling.allReached')}</p>
            )
          }
        </Loaded>
      </Panel>
      <Panel title={t('telling.title')}>
        <Loaded query={useMessageCounts(date)}>{(counts) => <p>{t('telling.counts', counts)}</p>}</Loaded>
        <PagedTable
          label={t('telling.failed')}
          pages={troubled}
          empty={t('telling.noneFailed')}
          columns={[
            [t('common.name'), ({ participant }) => <PersonLink person={participant} />],
            [t('common.phone'), ({ participant }) => <Reach person={participant} />],
            [t('messages.about'), ({ matter }) => t(`matter.${matter}`)],
            [
              t('messages.channel'),
              ({ channel, participant }) => (channel === 'EMAIL' && participant?.email) || t(`channel.${channel}`),
            ],
            [t('webhooks.status'), (message) => <MessageState message={message} />],
          ]}
        />
      </Panel>
    </>
  );
}
