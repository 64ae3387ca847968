import { Button, Tag } from '@digdir/designsystemet-react';
import { Failure, FAULT, FaultText, graphql, type SchemaType, useChange, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';

const DELIVERIES = graphql(
  `
    query ($id: ID!, $after: String) {
      webhookDeliveries(webhookId: $id, first: 15, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          eventType
          state
          attempts
          lastAttemptAt
          lastOutcomeFault {
            ...Fault
          }
        }
      }
    }
  `,
  [FAULT],
);
const REDELIVER = graphql(`
  mutation ($id: ID!) {
    redeliver(id: $id) {
      id
    }
  }
`);

const STATE_COLOURS = { PENDING: 'neutral', DELIVERED: 'success', FAILED: 'danger' } as const;

/** As a webhook's body has it. */
export function eventName(type: SchemaType<'EventType'> | null): string {
  return type?.toLowerCase().replace('_', '.') ?? '–';
}

export function Deliveries({ webhook }: { webhook: { id: string; url: string; secret: string } }): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(DELIVERIES, { id: webhook.id });
  const redeliver = useChange(REDELIVER);
  const title = t('webhooks.deliveries');
  return (
    <Panel
      title={title}
      actions={
        <Button variant="tertiary" onClick={() => void pages.refetch()}>
          {t('webhooks.refresh')}
        </Button>
      }
    >
      <p>
        <code>{webhook.url}</code> {t('webhooks.verifiesThemWith')} <code>{webhook.secret}</code>
      </p>
      <Failure error={redeliver.error} />
      <PagedTable
        label={title}
        pages={pages}
        empty={t('webhooks.noDeliveries')}
        columns={[
          [t('webhooks.event'), (row) => eventName(row.eventType)],
          [
            t('webhooks.status'),
            (row) => <Tag data-color={STATE_COLOURS[row.state]}>{t(`delivery.${row.state}`)}</Tag>,
          ],
          [t('webhooks.attempts'), (row) => row.attempts],
          [
            t('webhooks.last'),
            ({ lastAttemptAt, lastOutcomeFault }) =>
              lastAttemptAt && (
                <>
                  {moment(lastAttemptAt)}: {lastOutcomeFault ? <FaultText fault={lastOutcomeFault} /> : '…'}
                </>
              ),
          ],
          [
            t('common.action'),
            ({ id }) => (
              <Button variant="tertiary" onClick={() => redeliver.mutate({ id })}>
                {t('webhooks.sendAgain')}
              </Button>
            ),
          ],
        ]}
      />
    </Panel>
  );
}
