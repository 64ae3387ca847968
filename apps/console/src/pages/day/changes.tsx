import { graphql, type SchemaType, usePages, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { CONTACT, wayName } from '../../names.ts';
import { Panel } from '../../parts/layout.tsx';
import { OUTCOME, PLANNED_TRIP, TripOutcome, useOutcomeText } from '../../parts/outcome.tsx';
import { PersonLink, Reach } from '../../parts/people.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { useDay } from './day-context.ts';
import type { Version } from './queries.ts';

const NOTICES = graphql(
  `
    query ($date: Date!, $after: String) {
      notices(date: $date, first: 15, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          kind
          reason
          role
          createdAt
          trip {
            ...PlannedTrip
            participant {
              ...Contact
            }
          }
        }
      }
    }
  `,
  [PLANNED_TRIP, CONTACT],
);

const DIFFERENCES = graphql(
  `
    query ($from: ID!, $to: ID!, $after: String) {
      planDifferences(fromId: $from, toId: $to, first: 15, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          kind
          participant {
            ...Contact
          }
          trip {
            date
            isTripHome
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
  [CONTACT, OUTCOME],
);

const FOLLOW_MS = 5000;

/** A ride that is withdrawn for no reason was cancelled by themselves. */
function changeText(kind: SchemaType<'ChangeKind'>, reason: string | null, drives: boolean): string {
  if (kind === 'WITHDRAWN' && !reason) return t('change.cancelled');
  return kind === 'ASSIGNED' && drives ? t('change.drives') : t(`change.${kind}`);
}

/** What has happened to people since the date was first published, newest first. */
export function LateChanges(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(NOTICES, { date: useDay().plan.date }, { everyMs: FOLLOW_MS });
  return (
    <Panel title={t('changes.title')}>
      <PagedTable
        label={t('changes.list')}
        pages={pages}
        empty={t('changes.none')}
        columns={[
          [t('common.name'), ({ trip }) => <PersonLink person={trip?.participant} />],
          [t('common.phone'), ({ trip }) => <Reach person={trip?.participant} />],
          [t('rides.way'), ({ trip }) => trip && wayName(trip)],
          [t('comparison.change'), ({ kind, reason, role }) => changeText(kind, reason, role === 'DRIVER')],
          [t('changes.now'), ({ trip }) => trip && <TripOutcome trip={trip} />],
          [t('log.when'), ({ createdAt }) => moment(createdAt)],
        ]}
      />
    </Panel>
  );
}

/** A draft would come after the published plan, and any other version has come before it. */
export function Comparison({ published }: { published: Version }): ReactNode {
  const { plan } = useDay();
  const textOf = useOutcomeText();
  const way = plan.state === 'DRAFT' ? 'draft' : 'old';
  const [from, to] = way === 'draft' ? [published.id, plan.id] : [plan.id, published.id];
  const pages = usePages(DIFFERENCES, { from, to });
  const [own, other] = [t('comparison.thisVersion'), t('comparison.published')];
  const [before, after] = way === 'draft' ? [other, own] : [own, other];
  return (
    <Panel title={t(`comparison.title.${way}`)}>
      {pages.data && <p>{t('comparison.summary', { count: pages.data.pages[0].totalCount })}</p>}
      <PagedTable
        label={t('changes.list')}
        pages={pages}
        empty={t('comparison.empty')}
        columns={[
          [t('common.name'), (row) => <PersonLink person={row.participant} />],
          [t('common.phone'), (row) => <Reach person={row.participant} />],
          [t('rides.way'), (row) => wayName(row.trip!)],
          [t('comparison.change'), (row) => changeText(row.kind, row.after.unservedReason, !row.after.assignment)],
          [before, (row) => textOf(row.before, row.trip!) ?? '–'],
          [after, (row) => textOf(row.after, row.trip!) ?? '–'],
        ]}
      />
    </Panel>
  );
}
