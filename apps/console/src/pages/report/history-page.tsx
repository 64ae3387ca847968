import { addDays, useRegion, validDate } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { Page } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { Assignments } from './assignments.tsx';
import { ReportSections } from './frame.tsx';

export function HistoryPage(): ReactNode {
  const { today } = useRegion();
  const [{ from, to }] = useAddress();
  const period = { from: validDate(from) ?? addDays(today, -28), to: validDate(to) ?? addDays(today, 7) };
  return (
    <Page title={t('history.title')}>
      <ReportSections {...period} />
      <Assignments period={period} />
    </Page>
  );
}
