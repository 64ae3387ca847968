import { Alert, Button, Textfield } from '@digdir/designsystemet-react';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ask, useChange, type Variables } from '../api.ts';
import { figure, say } from '../language.ts';
import { Modal } from './dialogs.tsx';
import { Failure, Loaded } from './states.tsx';
import { RowsTable } from './tables.tsx';

interface Report {
  readonly created: number;
  readonly updated: number;
  readonly unchanged: number;
  readonly warnings: string[];
  readonly faults: { row: number; column: string | null; value: string | null; problem: string }[];
}

export const REPORT = '{ created updated unchanged warnings faults { row column value problem } }';
const MAX_BYTES = 20 * 1024 * 1024;

async function base64Of(file: File): Promise<string> {
  if (file.size > MAX_BYTES)
    throw new Error(say('The file is larger than the limit of 20 MB.', 'Filen er større enn grensen på 20 MB.'));
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve(String(reader.result).split('base64,')[1] ?? ''),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });
}

function counts({ created, updated, unchanged }: Report): string {
  return `${figure(created)} ${say('new', 'nye')}, ${figure(updated)} ${say('updated', 'oppdaterte')}, ${figure(unchanged)} ${say('unchanged', 'uendrede')}`;
}

interface Props {
  readonly title: string;
  readonly formats: string;
  /** Takes `$file` and `$dryRun`. */
  readonly mutation: string;
  readonly variables?: Variables;
  readonly children?: ReactNode;
  readonly onClose: () => void;
}

/** Shows what a file would do, bad rows and all, before anything is stored. */
export function ImportDialog({ title, formats, mutation, variables, children, onClose }: Props): ReactNode {
  const [chosen, setChosen] = useState<{ file: File; at: number }>();
  const store = useChange<Report>(mutation);
  const preview = useQuery({
    queryKey: [mutation, variables, chosen?.at],
    enabled: chosen !== undefined && store.isIdle,
    refetchOnWindowFocus: false,
    gcTime: 0,
    queryFn: async () => {
      const file = await base64Of(chosen!.file);
      return { file, report: await ask<Report>(mutation, { ...variables, file, dryRun: true }) };
    },
  });
  const choose = (file: File | undefined): void => {
    store.reset();
    setChosen(file && { file, at: Date.now() });
  };
  return (
    <Modal title={title} onClose={onClose}>
      <Textfield
        type="file"
        label={say('File', 'Fil')}
        description={formats}
        onChange={(event) => choose(event.target.files?.[0])}
      />
      {children}
      {store.data ? (
        <Alert data-color="success" role="status">{`${say('Imported', 'Importert')}: ${counts(store.data)}.`}</Alert>
      ) : (
        chosen && (
          <Loaded query={preview}>
            {({ file, report }) => (
              <>
                <Alert data-color={report.faults.length > 0 ? 'warning' : 'info'} role="status">
                  {[`${say('The good rows', 'De gode radene')}: ${counts(report)}.`, ...report.warnings].join(' ')}
                </Alert>
                {report.faults.length > 0 && (
                  <RowsTable
                    label={say('Bad rows', 'Rader med feil')}
                    rows={report.faults}
                    empty=""
                    columns={[
                      [say('Row', 'Rad'), (fault) => fault.row],
                      [say('Column', 'Kolonne'), (fault) => fault.column],
                      [say('Value', 'Verdi'), (fault) => fault.value],
                      [say('Fault', 'Feil'), (fault) => <span lang="en">{fault.problem}</span>],
                    ]}
                  />
                )}
                <Failure error={store.error} />
                <div className="row">
                  <Button
                    loading={store.isPending}
                    disabled={report.created + report.updated === 0}
                    onClick={() => store.mutate({ ...variables, file, dryRun: false })}
                  >
                    {report.faults.length > 0
                      ? say('Import the good rows only', 'Importer bare de gode radene')
                      : say('Import', 'Importer')}
                  </Button>
                </div>
              </>
            )}
          </Loaded>
        )
      )}
    </Modal>
  );
}
