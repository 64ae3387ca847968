import { figure, graphql, type ResultOf, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { NAMED, nameOf } from '../../names.ts';
import { Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import type { Plan } from './queries.ts';

const OUTCOME = graphql(
  `
    fragment Outcome on TripOutcome {
      ride {
        departure
        participant {
          ...Named
        }
      }
      assignment {
        pickup {
          time
        }
      }
      unservedReason
    }
  `,
  [NAMED],
);
const DIFFERENCES = graphql(
  `
    query ($from: ID!, $to: ID!, $after: String) {
      planDifferences(fromId: $from, toId: $to, first: 6, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          kind
          participant {
            ...Named
          }
          before {
            ...Outcome
          }
          after {
            ...Outcome
          }
        }
      }
    }
  `,
  [NAMED, OUTCOME],
);

export function Comparison({ plan, published }: { plan: Plan; published: Plan }): ReactNode {
  const { time } = useRegion();
  const pages = usePages(DIFFERENCES, { from: published.id, to: plan.id });
  const describe = ({ ride, assignment, unservedReason }: ResultOf<typeof OUTCOME>): string => {
    if (assignment)
      return t('comparison.ridesWith', { time: time(assignment.pickup.time), driver: nameOf(ride?.participant) });
    if (ride) return t('comparison.drivesAt', { time: time(ride.departure) });
    return unservedReason ? t(`reason.${unservedReason}`) : '–';
  };
  const step = (field: 'served' | 'kmSaved'): string =>
    `${figure(published.impact?.[field])} → ${figure(plan.impact?.[field])}`;
  const affected = figure(pages.data?.pages[0].totalCount);
  const title = t('comparison.title');
  return (
    <Panel title={title}>
      <p>{t('comparison.summary', { served: step('served'), km: step('kmSaved'), affected })}</p>
      <PagedTable
        label={title}
        pages={pages}
        empty={t('comparison.empty')}
        columns={[
          [t('common.name'), (row) => nameOf(row.participant)],
          [t('comparison.change'), (row) => t(`change.${row.kind}`)],
          [t('comparison.published'), (row) => describe(row.before)],
          [t('comparison.thisVersion'), (row) => describe(row.after)],
        ]}
      />
    </Panel>
  );
}
