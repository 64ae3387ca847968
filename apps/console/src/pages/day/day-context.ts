import { createContext, useContext } from 'react';
import type { Plan, Version } from './queries.ts';

/** The version that the day's page shows. */
export interface Day {
  readonly plan: Plan;
  /** Whether it can be changed: it is a draft or the published one, and its date has not passed. */
  readonly isOpen: boolean;
  /** Goes to the version that a change has made, and says what was done. */
  readonly onRevised: (next: Pick<Version, 'id' | 'state'>, done: string) => void;
}

export const DayContext = createContext<Day>(undefined as never);

export function useDay(): Day {
  return useContext(DayContext);
}
