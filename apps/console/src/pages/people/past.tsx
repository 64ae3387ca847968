import { addDays, dateText, Loaded, useAnswer, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { inOrder, nameOf, wayName } from '../../names.ts';
import { AnnounceButton } from '../../parts/announce.tsx';
import { PageLink, Panel } from '../../parts/layout.tsx';
import { MESSAGES, MessageState } from '../../parts/messages.tsx';
import { TripOutcome } from '../../parts/outcome.tsx';
import { PagedTable, RowsTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { OWN_TRIPS, type Person } from './queries.ts';

const DAYS_BACK = 28;
const FOLLOW_MS = 3000;

export function PastRides({ person: { id } }: { person: Person }): ReactNode {
  const { today } = useRegion();
  const filter = {
    participantId: id,
    from: addDays(today, -DAYS_BACK),
    to: addDays(today, -1),
    includeCancelled: true,
  };
  const title = t('person.pastRides', { days: DAYS_BACK });
  const earlier = `/history?from=${addDays(today, -365)}`;
  const links = (
    <div className="row">
      <PageLink href={`${earlier}&participantId=${id}`}>{t('person.yearAsPassenger')}</PageLink>
      <PageLink href={`${earlier}&driverId=${id}`}>{t('person.yearAsDriver')}</PageLink>
    </div>
  );
  return (
    <Panel title={title} actions={links}>
      <Loaded query={useAnswer(OWN_TRIPS, { filter, count: 200 })}>
        {({ nodes }) => (
          <RowsTable
            label={title}
            rows={inOrder(nodes).reverse()}
            first={6}
            empty={t('person.noPastRides')}
            columns={[
              [t('common.date'), ({ date }) => dateText(date)],
              [t('rides.way'), wayName],
              [t('common.ride'), (trip) => <TripOutcome trip={trip} />],
              [
                t('person.tookPlace'),
                ({ tookPlace }) => (tookPlace === null ? '–' : t(tookPlace ? 'common.yes' : 'common.no')),
              ],
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

export function SentMessages({ person }: { person: Person }): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(MESSAGES, { filter: { participantId: person.id } }, { everyMs: FOLLOW_MS });
  return (
    <Panel
      title={t('person.messages')}
      actions={<AnnounceButton groups={[[nameOf(person), { participantId: person.id }]]} />}
    >
      <PagedTable
        label={t('person.messages')}
        pages={pages}
        empty={t('person.noMessages')}
        columns={[
          [t('log.when'), ({ createdAt }) => moment(createdAt)],
          [
            t('messages.about'),
            ({ matter, date, text }) =>
              text ? `“${text}”` : [t(`matter.${matter}`), date && dateText(date)].filter(Boolean).join(', '),
          ],
          [t('messages.channel'), ({ channel }) => t(`channel.${channel}`)],
          [t('webhooks.status'), (message) => <MessageState message={message} />],
        ]}
      />
    </Panel>
  );
}
