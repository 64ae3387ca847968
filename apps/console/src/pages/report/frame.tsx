import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useAddress } from '../../address.ts';
import { Filter } from '../../parts/fields.tsx';
import { Sections } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';

export interface Period {
  readonly from: string;
  readonly to: string;
}

/** The report has no names, and the list of rides has. */
export function ReportSections({ from, to }: Period): ReactNode {
  const [path] = useLocation();
  const pages = [
    ['/report', t('report.figures')],
    ['/history', t('history.title')],
  ];
  return (
    <Sections
      label={t('report.tab')}
      links={pages.map(([href, title]) => [`${href}?${new URLSearchParams({ from, to })}`, title, href === path])}
    />
  );
}

export function PeriodFields({ from, to }: Period): ReactNode {
  const [, change] = useAddress();
  return (
    <>
      <Filter
        type="date"
        label={t('common.firstDate')}
        value={from}
        onChange={(chosen) => change({ from: chosen, to })}
      />
      <Filter type="date" label={t('common.lastDate')} value={to} onChange={(chosen) => change({ from, to: chosen })} />
    </>
  );
}
