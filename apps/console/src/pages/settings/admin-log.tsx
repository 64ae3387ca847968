import { dateText, figure, graphql, type NodeOf, type ResultOf, usePages, useRegion, validDate } from '@samkjor/web';
import type { ReactNode } from 'react';
import { NAMED } from '../../names.ts';
import { type Employer, useEmployers } from '../../parts/employers.ts';
import { Panel } from '../../parts/layout.tsx';
import { PersonLink } from '../../parts/people.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { t, textIfAny } from '../../texts.ts';

const LOG = graphql(
  `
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
          name
          participant {
            ...Named
          }
        }
      }
    }
  `,
  [NAMED],
);

type Entry = NodeOf<ResultOf<typeof LOG>>;

function valueText(value: unknown): string {
  if (value === null) return t('log.default');
  if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
  if (typeof value === 'number') return figure(value, String(value).split('.')[1]?.length);
  if (Array.isArray(value)) return value.map(valueText).join(', ') || t('common.none');
  const text = String(value);
  return validDate(text) ? dateText(text) : (textIfAny(`joining.${text}`) ?? textIfAny(`scope.${text}`) ?? text);
}

/** Those that an officer can make something of. Ids are left to the API. */
function detailsOf({ action, details, name }: Entry, employers: readonly Employer[]): string[] {
  const { sender, employerId, name: logged, email, date, ...rest } = details as Record<string, unknown>;
  const employer = employers.find((each) => each.sender === sender || each.id === employerId)?.name ?? sender;
  const labelled = Object.entries(rest).flatMap(([key, value]) => {
    const label = textIfAny(action === 'updateSettings' ? `setting.${key}` : `log.detail.${key}`);
    return label ? [`${label}: ${valueText(value)}`] : [];
  });
  return [...[name ?? logged ?? employer, email, date].filter(Boolean).map(valueText), ...labelled];
}

export function AdminLog(): ReactNode {
  const { moment } = useRegion();
  const employers = useEmployers().data ?? [];
  const title = t('log.title');
  const about = (entry: Entry): ReactNode => (
    <>
      {entry.participant && <PersonLink person={entry.participant} />} {detailsOf(entry, employers).join('; ')}
    </>
  );
  return (
    <Panel title={title}>
      <PagedTable
        label={title}
        pages={usePages(LOG, {})}
        empty={t('log.empty')}
        columns={[
          [t('log.when'), ({ createdAt }) => moment(createdAt)],
          [t('log.who'), ({ actor }) => (actor.startsWith('key ') ? t('log.key', { name: actor.slice(4) }) : actor)],
          [t('log.what'), ({ action }) => textIfAny(`logged.${action}`) ?? action],
          [t('log.details'), about],
        ]}
      />
    </Panel>
  );
}
