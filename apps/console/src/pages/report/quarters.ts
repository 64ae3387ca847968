import { addDays } from '@samkjor/web';
import { t } from '../../texts.ts';
import type { Period } from './frame.tsx';

export interface Quarter extends Period {
  readonly name: string;
}

/** The one that a date is in, and those before it. */
export function quartersUntil(date: string, count: number): Quarter[] {
  const latest = 4 * Number(date.slice(0, 4)) + Math.floor((Number(date.slice(5, 7)) - 1) / 3);
  const startOf = (n: number): string => `${Math.floor(n / 4)}-${String(3 * (n % 4) + 1).padStart(2, '0')}-01`;
  return Array.from({ length: count }, (_, back) => latest - back).map((n) => ({
    name: t('report.quarter', { quarter: (n % 4) + 1, year: String(Math.floor(n / 4)) }),
    from: startOf(n),
    to: addDays(startOf(n + 1), -1),
  }));
}
