import { graphql, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';

const LOG = graphql(`
  query ($after: String) {
    adminLog(first: 25, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        createdAt
        actor
        action
        details
      }
    }
  }
`);

export function AdminLog(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(LOG, {});
  const title = t('log.title');
  return (
    <Panel title={title}>
      <PagedTable
        label={title}
        pages={pages}
        empty={t('log.empty')}
        columns={[
          [t('log.when'), (entry) => moment(entry.createdAt)],
          [t('log.who'), (entry) => entry.actor],
          [t('log.what'), (entry) => entry.action],
          [
            t('log.details'),
            (entry) => (
              <small>
                {Object.entries(entry.details as object)
                  .map(([name, value]) => `${name}: ${String(value)}`)
                  .join(', ')}
              </small>
            ),
          ],
        ]}
      />
    </Panel>
  );
}
