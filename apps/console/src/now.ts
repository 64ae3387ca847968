import { createContext, useContext } from 'react';

export interface Now {
  /** By the service's clock, to within a minute. */
  readonly instant: string;
  readonly isMorning: boolean;
}

export const NowContext = createContext<Now>(undefined as never);

export function nowIn(timeZone: string, instant: string): Now {
  const hour = new Date(instant).toLocaleString('en-GB', { timeZone, hour: 'numeric', hourCycle: 'h23' });
  return { instant, isMorning: Number(hour) < 12 };
}

export function useNow(): Now {
  return useContext(NowContext);
}
