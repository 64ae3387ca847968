import { Alert, Button } from '@digdir/designsystemet-react';
import { Failure, FAULT, FaultText, graphql, Loaded, type ResultOf, t, useAction } from '@samkjor/web';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { RowsTable } from './tables.tsx';

export const REPORT = graphql(
  `
    fragment Report on ImportReport {
      created
      updated
      unchanged
      warningFaults {
        ...Fault
      }
      faults {
        row
        column
        value
        fault {
          ...Fault
        }
      }
    }
  `,
  [FAULT],
);

export type Report = ResultOf<typeof REPORT>;

interface Props {
  /** What is counted. */
  readonly subject: string;
  readonly run: (dryRun: boolean) => Promise<Report>;
  /** The preview is made anew whenever this changes. */
  readonly version?: unknown;
}

function countsText(subject: string, { created, updated, unchanged }: Report): string {
  return t('import.counts', { subject, created, updated, unchanged });
}

/** Shows what an import would do, bad rows and all, before anything is stored. */
export function ImportPreview({ subject, run, version }: Props): ReactNode {
  const store = useAction(() => run(false));
  const preview = useQuery({
    queryKey: ['import preview', subject, version],
    enabled: store.isIdle,
    refetchOnWindowFocus: false,
    gcTime: 0,
    queryFn: () => run(true),
  });
  if (store.data)
    return (
      <Alert data-color="success" role="status">
        {countsText(t('import.imported'), store.data)}
      </Alert>
    );
  return (
    <Loaded query={preview}>
      {(report) => (
        <>
          <Findings subject={subject} report={report} />
          <Failure error={store.error} />
          <div className="row">
            <Button
              loading={store.isPending}
              disabled={report.created + report.updated === 0}
              onClick={() => store.mutate()}
            >
              {report.faults.length > 0 ? t('import.importGoodRowsOnly') : t('import.import')}
            </Button>
          </div>
        </>
      )}
    </Loaded>
  );
}

function Findings({ subject, report }: { subject: string; report: Report }): ReactNode {
  return (
    <>
      <Alert data-color={report.faults.length > 0 ? 'warning' : 'info'} role="status">
        {countsText(subject, report)}
        {report.warningFaults.map((warning) => (
          <span key={warning.message}>
            {' '}
            <FaultText fault={warning} />
          </span>
        ))}
      </Alert>
      {report.faults.length > 0 && (
        <RowsTable
          label={t('import.badRows')}
          rows={report.faults}
          empty=""
          columns={[
            [t('import.row'), ({ row }) => row],
            [t('import.column'), ({ column }) => column],
            [t('import.value'), ({ value }) => value],
            [t('import.fault'), ({ fault }) => <FaultText fault={fault} />],
          ]}
        />
      )}
    </>
  );
}
