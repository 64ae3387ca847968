import { addDays, Choice, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Filter } from '../../../parts/fields.tsx';
import { t } from '../../../texts.ts';
import type { Mapping, Reading } from './queries.ts';

type Period = Pick<Reading, 'from' | 'to'>;

/** What rows with weekdays are to become, if the file has any. */
export function PeriodChoice({
  mapping,
  period,
  onChange,
}: {
  mapping: Mapping;
  period: Period;
  onChange: (period: Period) => void;
}): ReactNode {
  const { today } = useRegion();
  const columns = [...Object.values(mapping.columns ?? {}), ...Object.keys(mapping.defaults ?? {})];
  if (!period.from && !columns.some((column) => /days?$/.test(column ?? ''))) return null;
  return (
    <div className="row">
      <Choice
        label={t('import.weekdayRows')}
        value={period.from ? 'trips' : ''}
        onChange={(kind) => onChange(kind ? { from: addDays(today, 1), to: addDays(today, 7) } : {})}
        options={[
          ['', t('import.asCommutes')],
          ['trips', t('import.asTrips')],
        ]}
      />
      {period.from && (
        <>
          <Filter
            type="date"
            label={t('common.firstDate')}
            value={period.from}
            onChange={(from) => onChange({ from, to: period.to! < from ? addDays(from, 6) : period.to })}
          />
          <Filter
            type="date"
            label={t('common.lastDate')}
            value={period.to!}
            onChange={(to) => onChange({ ...period, to })}
          />
        </>
      )}
    </div>
  );
}
