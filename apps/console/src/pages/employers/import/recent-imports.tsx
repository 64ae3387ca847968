import { Button } from '@digdir/designsystemet-react';
import { Failure, figure, graphql, type NodeOf, type ResultOf, useChange, usePages, useRegion } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useEmployers } from '../../../parts/employers.ts';
import { Panel } from '../../../parts/layout.tsx';
import { type Columns, PagedTable } from '../../../parts/tables.tsx';
import { t } from '../../../texts.ts';
import { UNDO } from './queries.ts';

const IMPORTS = graphql(`
  query ($after: String) {
    imports(first: 5, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        sender
        createdAt
        created
        updated
        cancelled
        undoneAt
      }
    }
  }
`);

/** Those that can still be undone, if there are any. */
export function RecentImports(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages(IMPORTS, {});
  const employers = useEmployers().data;
  if (!pages.data?.pages[0].totalCount) return null;
  const columns: Columns<NodeOf<ResultOf<typeof IMPORTS>>> = [
    [t('import.imported'), ({ createdAt }) => moment(createdAt)],
    [t('common.employer'), ({ sender }) => employers?.find((each) => each.sender === sender)?.name ?? sender],
    [t('import.new'), ({ created }) => figure(created)],
    [t('import.updated'), ({ updated }) => figure(updated)],
    [t('trips.cancelled'), ({ cancelled }) => figure(cancelled)],
    [t('common.action'), ({ id, undoneAt }) => <UndoButton id={id} undoneAt={undoneAt} />],
  ];
  return (
    <Panel title={t('import.recent')}>
      <PagedTable label={t('import.recent')} pages={pages} empty="" columns={columns} />
    </Panel>
  );
}

/** Asks in place, since it may stand in a dialog already, and then says what became of the trips. */
export function UndoButton({ id, undoneAt }: { id: string; undoneAt?: string | null }): ReactNode {
  const { moment } = useRegion();
  const [isAsking, setAsking] = useState(false);
  const undo = useChange(UNDO);
  if (undo.data) return <p role="status">{t('import.undone', undo.data)}</p>;
  if (undoneAt) return <span className="quiet">{t('import.undoneAt', { moment: moment(undoneAt) })}</span>;
  return (
    <div className="row centred">
      <Button variant="tertiary" data-color="danger" aria-expanded={isAsking} onClick={() => setAsking(!isAsking)}>
        {t('import.undo')}
      </Button>
      {isAsking && (
        <>
          <span>{t('import.undoQuestion')}</span>
          <Button loading={undo.isPending} onClick={() => undo.isPending || undo.mutate({ id })}>
            {t('common.yes')}
          </Button>
        </>
      )}
      <Failure error={undo.error} />
    </div>
  );
}
