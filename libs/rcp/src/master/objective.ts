import { carlessIn, type Column, type Links } from '@samkjor/routes';

/**
 * A cost to minimise, over the plans that serve `atLeast` so many trips, and `atLeastCarless` so many of those whose
 * travellers cannot drive. Such a trip counts for `perCarless` on top of `perPassenger`.
 */
export interface Objective {
  readonly perSecond: 0 | 1;
  readonly perPassenger: number;
  readonly perCarless: number;
  readonly atLeast: number;
  readonly atLeastCarless: number;
}

const NOTHING: Objective = { perSecond: 0, perPassenger: 0, perCarless: 0, atLeast: 0, atLeastCarless: 0 };

export const FEWEST_UNSERVED: Objective = { ...NOTHING, perCarless: -1 };
export const MOST_SERVED = mostServed(0);

/** About how many one route carries, which gives the objectives that count trips their scale. */
export const PASSENGERS_PER_ROUTE = 3;

export function mostServed(atLeastCarless: number): Objective {
  return { ...NOTHING, perPassenger: -1, atLeastCarless };
}

export function leastTime(atLeast: number, atLeastCarless = 0): Objective {
  return { ...NOTHING, perSecond: 1, atLeast, atLeastCarless };
}

/** All objectives in one, with a passenger worth so many seconds, and one who cannot drive so many more. */
export function weightedSum(worthSeconds: number, carlessBonusSeconds = 0): Objective {
  return { ...NOTHING, perSecond: 1, perPassenger: -worthSeconds, perCarless: -carlessBonusSeconds };
}

export function costOf({ perSecond, perPassenger, perCarless }: Objective, column: Column, links: Links): number {
  return perSecond * column.seconds + perPassenger * column.passengers.length + perCarless * carlessIn(links, column);
}

export function totalCost(objective: Objective, columns: readonly Column[], links: Links): number {
  return columns.reduce((sum, column) => sum + costOf(objective, column, links), 0);
}

/** Far more than floating point can lose in a sum of this size. */
export function roundingError(cost: number): number {
  return 1e-4 + 1e-10 * Math.abs(cost);
}

/** The cost of a plan is a whole number of steps, so a bound on it may be rounded up. */
export function roundUp(bound: number, step = 1): number {
  return step * Math.ceil((bound - roundingError(bound)) / step);
}
