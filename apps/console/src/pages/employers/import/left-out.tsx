import { Alert } from '@digdir/designsystemet-react';
import { saveFile, translated } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Saver } from '../../../parts/dialogs.tsx';
import { t } from '../../../texts.ts';
import type { LeftOutRow } from './queries.ts';
import { rowText } from './words.ts';

/** Their own cells first, so that the file can be mended and imported like the first. */
async function save(rows: readonly LeftOutRow[]): Promise<void> {
  const { stringify } = await import('csv-stringify/browser/esm/sync');
  const headers = [...new Set(rows.flatMap(({ cells }) => cells.map(({ header }) => header)))];
  const lines = rows.map((row) => [
    ...headers.map((header) => row.cells.find((cell) => cell.header === header)?.value ?? ''),
    rowText(row),
    row.causes
      .map(({ column, fault }) => [column, translated(fault) ?? fault.message].filter(Boolean).join(': '))
      .join('; '),
  ]);
  const table = [[...headers, t('import.rowInFile'), t('import.whyLeftOut')], ...lines];
  const text = stringify(table, { bom: true, delimiter: ';', record_delimiter: 'windows', escape_formulas: true });
  saveFile(`${t('import.leftOutFile')}.csv`, new Blob([text]));
}

export function LeftOut({ count, rows }: { count: number; rows: readonly LeftOutRow[] }): ReactNode {
  if (count === 0) return <p>{t('import.noneLeftOut')}</p>;
  return (
    <Alert data-color="warning">
      <div className="row centred spread">
        {t('import.leftOut', { count })}
        <Saver save={() => save(rows)}>{t('import.downloadLeftOut')}</Saver>
      </div>
    </Alert>
  );
}
