import { Button, Checkbox } from '@digdir/designsystemet-react';
import { ask, Failure, Loaded, useAction } from '@samkjor/web';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Done } from '../../../parts/dialogs.tsx';
import type { ChosenFile } from '../../../parts/import-dialog.tsx';
import { countsText, Findings } from '../../../parts/import-preview.tsx';
import { t } from '../../../texts.ts';
import { Changes } from './changes.tsx';
import { ColumnsStep } from './columns-step.tsx';
import { LeftOut } from './left-out.tsx';
import { PeriodChoice } from './period-choice.tsx';
import { type Correction, IMPORT, type Mapping, PREVIEW, type Preview, type Reading } from './queries.ts';
import { UndoButton } from './recent-imports.tsx';
import { RowsStep } from './rows-step.tsx';
import { rowText } from './words.ts';

/** From a chosen file to stored trips: its columns, its rows, and what it would do. Each change is tried on the server at once. */
export function Review({ file, ...given }: { file: ChosenFile } & Pick<Reading, 'sender' | 'dateOrder'>): ReactNode {
  const [columns, setColumns] = useState<Mapping>();
  const [corrections, setCorrections] = useState<Correction[]>([]);
  const [period, setPeriod] = useState<Pick<Reading, 'from' | 'to'>>({});
  const [isRemembered, setRemembered] = useState(true);
  const reading = { ...given, ...period, columns, corrections };
  const isOwn = ({ isGuessed }: Preview): boolean => isGuessed || columns !== undefined;
  const store = useAction(async (shown: Preview) => {
    const own = isOwn(shown) && { columns: shown.mapping, saveColumns: isRemembered };
    return ask(IMPORT, { ...reading, ...own, file: await file.base64() });
  });
  const preview = useQuery({
    queryKey: ['trip import', file.chosenAt, reading],
    enabled: !store.isPending && !store.isSuccess,
    refetchOnWindowFocus: false,
    gcTime: 0,
    placeholderData: keepPreviousData,
    queryFn: async () => ask(PREVIEW, { ...reading, file: await file.base64() }),
  });
  if (store.data)
    return (
      <>
        <Done>{countsText(t('import.imported'), store.data)}</Done>
        <LeftOut count={store.data.leftOut} rows={store.data.leftOutRows} />
        {store.data.importId && <UndoButton id={store.data.importId} />}
      </>
    );
  return (
    <div className="stack wide" aria-busy={preview.isFetching}>
      <Loaded query={preview}>
        {(shown) => {
          const mapping = (preview.isPlaceholderData && columns) || (shown.mapping as Mapping);
          const changeMapping = (next: Mapping): void => {
            // Another sheet or header row has other cells.
            if (next.skipSheets !== mapping.skipSheets || next.headerRow !== mapping.headerRow) setCorrections([]);
            setColumns(next);
          };
          const { report } = shown;
          return (
            <>
              <ColumnsStep preview={shown} mapping={mapping} onChange={changeMapping} />
              <PeriodChoice mapping={mapping} period={period} onChange={setPeriod} />
              {report && (
                <>
                  <Findings subject={t('import.goodRows')} report={report} hasFaults={report.faults.length > 0} />
                  <RowsStep
                    rows={shown.rows}
                    badRows={new Set(report.faults.map(rowText)).size}
                    mapping={mapping}
                    onCorrect={(cells, next) => {
                      setCorrections([...corrections, ...cells]);
                      if (next !== mapping) setColumns(next);
                    }}
                  />
                  <Changes changes={report.changes} />
                  <Failure error={store.error} />
                  <div className="row centred actions">
                    <Button
                      loading={store.isPending || preview.isFetching}
                      disabled={preview.isFetching || report.changes.length === 0}
                      onClick={() => store.isPending || store.mutate(shown)}
                    >
                      {report.faults.length > 0 ? t('import.importGoodRowsOnly') : t('import.import')}
                    </Button>
                    {isOwn(shown) && (
                      <Checkbox
                        label={t('import.remember')}
                        checked={isRemembered}
                        onChange={(event) => setRemembered(event.target.checked)}
                      />
                    )}
                  </div>
                </>
              )}
            </>
          );
        }}
      </Loaded>
      {preview.isError && <PeriodChoice mapping={columns ?? {}} period={period} onChange={setPeriod} />}
    </div>
  );
}
