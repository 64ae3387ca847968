import { Button, Table } from '@digdir/designsystemet-react';
import { Empty, Loaded, type Pages } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { t } from '../texts.ts';

export type Columns<Row> = readonly (readonly [heading: string, cell: (row: Row) => ReactNode])[];

interface Props<Row> {
  readonly label: string;
  readonly columns: Columns<Row>;
  readonly empty: string;
}

const STEP = 25;

function Grid<Row>({
  label,
  columns,
  rows,
  empty,
  total,
  more,
}: Props<Row> & { rows: readonly Row[]; total: number; more?: () => void }): ReactNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <>
      <div className="scrolls" role="group" aria-label={label} tabIndex={0}>
        <Table hover data-color="neutral" aria-label={label}>
          <thead>
            <tr>
              {columns.map(([heading]) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <tr key={(row as { id?: string }).id ?? i}>
                {columns.map(([heading, cell]) => (
                  <td key={heading} data-heading={heading}>
                    <div>{cell(row)}</div>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      {more && (
        <div className="row centred">
          <Button variant="secondary" onClick={more}>
            {t('table.showMore')}
          </Button>
          <span className="quiet">{t('table.shown', { shown: rows.length, total })}</span>
        </div>
      )}
    </>
  );
}

/** Rows that are all at hand, shown some at a time. */
export function RowsTable<Row>({
  rows,
  first = STEP,
  ...props
}: Props<Row> & { rows: readonly Row[]; first?: number }): ReactNode {
  const [shown, setShown] = useState(first);
  return (
    <Grid
      {...props}
      rows={rows.slice(0, shown)}
      total={rows.length}
      more={shown < rows.length ? () => setShown(shown + Math.max(shown, STEP)) : undefined}
    />
  );
}

/** Rows that are fetched a page at a time. */
export function PagedTable<Row>({ pages, ...props }: Props<Row> & { pages: Pages<Row> }): ReactNode {
  const more = pages.hasNextPage ? () => void pages.fetchNextPage() : undefined;
  return (
    <Loaded query={pages}>
      {(data) => (
        <Grid {...props} rows={data.pages.flatMap((page) => page.nodes)} total={data.pages[0].totalCount} more={more} />
      )}
    </Loaded>
  );
}
