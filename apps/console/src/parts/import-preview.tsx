import { Alert, Button } from '@digdir/designsystemet-react';
import { Failure, FAULT, FaultText, graphql, Loaded, type ResultOf, useAction } from '@samkjor/web';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { t } from '../texts.ts';
import { Done } from './dialogs.tsx';

export const REPORT = graphql(
  `
    fragment Report on ImportReport {
      created
      updated
      unchanged
      cancelled
      warningFaults {
        ...Fault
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

export function countsText(subject: string, { created, updated, unchanged, cancelled }: Report): string {
  const counts = t('import.counts', { subject, created, updated, unchanged });
  return cancelled > 0 ? `${counts} ${t('import.cancelled', { cancelled })}` : counts;
}

/** Shows what an import of meeting points would do, before anything is stored. */
export function ImportPreview({ subject, run, version }: Props): ReactNode {
  const store = useAction(() => run(false));
  const preview = useQuery({
    queryKey: ['import preview', subject, version],
    enabled: store.isIdle,
    refetchOnWindowFocus: false,
    gcTime: 0,
    queryFn: () => run(true),
  });
  if (store.data) return <Done>{countsText(t('import.imported'), store.data)}</Done>;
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
              {t('import.import')}
            </Button>
          </div>
        </>
      )}
    </Loaded>
  );
}

export function Findings({
  subject,
  report,
  hasFaults,
}: {
  subject: string;
  report: Report;
  hasFaults?: boolean;
}): ReactNode {
  return (
    <Alert data-color={hasFaults ? 'warning' : 'info'} role="status">
      <strong>{countsText(subject, report)}</strong>
      {report.warningFaults.length > 0 && (
        <ul className="notes">
          {report.warningFaults.map((warning) => (
            <li key={warning.message}>
              {' '}
              <FaultText fault={warning} />
            </li>
          ))}
        </ul>
      )}
    </Alert>
  );
}
