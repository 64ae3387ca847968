import { Button } from '@digdir/designsystemet-react';
import { FaultText } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { RowsTable } from '../../../parts/tables.tsx';
import { t } from '../../../texts.ts';
import type { FileRow } from './queries.ts';
import { rowText } from './words.ts';

export interface Trouble {
  readonly of: FileRow;
  readonly column?: string | null;
  readonly value?: string | null;
  readonly fault: FileRow['faults'][number]['fault'];
}

interface Props {
  readonly label: string;
  readonly troubles: readonly Trouble[];
  readonly correct: (row: FileRow) => ReactNode;
}

const ROWS_NAMED = 3;

/** Those that are alike stand once, and the button corrects the first of them. */
export function Troubles({ label, troubles, correct }: Props): ReactNode {
  const alike = new Map<string, Trouble[]>();
  for (const trouble of troubles) {
    const key = JSON.stringify([trouble.column, trouble.value, trouble.fault.message]);
    alike.set(key, [...(alike.get(key) ?? []), trouble]);
  }
  return (
    <RowsTable
      label={label}
      rows={[...alike.values()]}
      first={5}
      empty=""
      columns={[
        [t('import.row'), (group) => <Rows rows={group.map(({ of }) => rowText(of))} />],
        [t('import.value'), ([{ column, value }]) => [column, value].filter(Boolean).join(': ')],
        [t('import.fault'), ([{ fault }]) => <FaultText fault={fault} />],
        [t('common.action'), ([{ of }]) => correct(of)],
      ]}
    />
  );
}

function Rows({ rows }: { rows: readonly string[] }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  if (rows.length <= ROWS_NAMED + 1) return rows.join(', ');
  return (
    <>
      {rows.slice(0, isWhole ? undefined : ROWS_NAMED).join(', ')}
      <Button variant="tertiary" data-size="sm" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
        {isWhole ? t('import.fewerRows') : t('import.moreRows', { count: rows.length - ROWS_NAMED })}
      </Button>
    </>
  );
}
