export const PLAN_FORMAT = 'srrpfl-plan/1';
export const UNSERVED_REASONS = [
  'unreachable',
  'cars-taken',
  'detour-too-long',
  'no-driver-at-that-time',
  'no-ride-other-way',
] as const;
export const UNROUTED_REASONS = ['no-road', 'over-travel-limit'] as const;

export type UnservedReason = (typeof UNSERVED_REASONS)[number];
export type UnroutedReason = (typeof UNROUTED_REASONS)[number];
export type RejectedReason = 'off-map' | 'zero-coordinates' | 'swapped-coordinates';

/** A stop before it has been given a time. */
export interface Visit {
  readonly passenger: string;
  readonly action: 'pickup' | 'dropoff';
  readonly location: string;
}

export interface Stop extends Visit {
  /** When the car leaves the stop. */
  readonly time: number;
}

export interface Route {
  readonly driver: string;
  readonly departure: number;
  readonly arrival: number;
  readonly stops: readonly Stop[];
}

export interface Objectives {
  readonly served: number;
  readonly driverSeconds: number;
}

/** All three objectives. Where nobody may choose between driving and riding, the first follows from the second. */
export interface Score extends Objectives {
  readonly unserved: number;
}

/**
 * No plan leaves fewer trips unserved. None that leaves as few as this one serves more, and none that also serves as many
 * takes less time. Only a whole day's has the first.
 */
export interface Bound extends Objectives {
  readonly unserved?: number;
}

export interface RejectedTrip {
  readonly trip: string;
  readonly reason: RejectedReason;
  readonly detail: string;
}

export interface Plan extends Objectives {
  readonly format: typeof PLAN_FORMAT;
  readonly date?: string;
  readonly status: 'optimal' | 'feasible';
  readonly bound?: Bound;
  readonly routes: readonly Route[];
  readonly unserved: readonly { readonly passenger: string; readonly reason: UnservedReason }[];
  readonly unrouted: readonly { readonly driver: string; readonly reason: UnroutedReason }[];
  readonly rejected: readonly RejectedTrip[];
  readonly warnings: readonly string[];
  /** Where the travel times came from, in a plan made from trips. */
  readonly travelSource?: string;
}

/** The objectives in their strict order: more passengers, then less driver time. */
export function isBetter(a: Objectives, b: Objectives): boolean {
  return a.served !== b.served ? a.served > b.served : a.driverSeconds < b.driverSeconds;
}

/** As `isBetter`, but fewer unserved trips come before all else. */
export function outranks(a: Score, b: Score): boolean {
  return a.unserved !== b.unserved ? a.unserved < b.unserved : isBetter(a, b);
}

export function scoreOf({ unserved, served, driverSeconds }: Objectives & { unserved: readonly unknown[] }): Score {
  return { unserved: unserved.length, served, driverSeconds };
}

export function meetsBound(plan: Bound, bound: Bound | undefined): boolean {
  return (
    bound?.served === plan.served &&
    bound.driverSeconds === plan.driverSeconds &&
    (bound.unserved === undefined || bound.unserved === plan.unserved)
  );
}

export function beatsBound(plan: Score, bound: Bound): boolean {
  return (
    plan.served > bound.served || plan.driverSeconds < bound.driverSeconds || plan.unserved < (bound.unserved ?? 0)
  );
}

/** The share of its driver time that a plan could at most shed while serving as many. */
export function certifiedGap(driverSeconds: number, boundSeconds: number): number {
  return driverSeconds === 0 ? 0 : (driverSeconds - boundSeconds) / driverSeconds;
}
