import { Details } from '@digdir/designsystemet-react';
import { dateText } from '@samkjor/web';
import type { ReactNode } from 'react';
import { type Columns, RowsTable } from '../../../parts/tables.tsx';
import { t } from '../../../texts.ts';
import type { Preview } from './queries.ts';
import { fieldsText, rowText } from './words.ts';

type Change = NonNullable<Preview['report']>['changes'][number];

const COLUMNS: Columns<Change> = [
  [t('import.row'), rowText],
  [t('common.name'), ({ who }) => who],
  [t('import.what'), ({ what }) => t(`import.subject.${what}`)],
  [t('common.date'), ({ date }) => date && dateText(date)],
  [
    t('import.outcome'),
    ({ action, fields }) => [t(`import.action.${action}`), fieldsText(fields)].filter(Boolean).join(': '),
  ],
];

/** Open at once where anything that is stored would be touched. */
export function Changes({ changes }: { changes: readonly Change[] }): ReactNode {
  if (changes.length === 0) return null;
  const touchesStored = changes[0].action !== 'ADD';
  return (
    <Details key={String(touchesStored)} defaultOpen={touchesStored} data-color="neutral">
      <Details.Summary>{t('import.changes')}</Details.Summary>
      <Details.Content>
        <RowsTable label={t('import.changes')} rows={changes} empty="" columns={COLUMNS} />
      </Details.Content>
    </Details>
  );
}
