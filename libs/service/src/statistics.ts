import { fault, type Impact, impactOf, InputError, type IsoDate } from '@samkjor/domain';
import {
  type Confirmations,
  type DateRange,
  type ImpactGroup,
  impactGroups,
  type ImpactQuery,
  meetingPointUse,
  MIN_GROUP_PEOPLE,
} from '@samkjor/store';
import { can, type Viewer } from './access/viewer.ts';
import type { Service } from './service.ts';
import { readSettings } from './settings.ts';

export const MAX_GROUPS = 10_000;

export interface Statistic extends Omit<ImpactGroup, 'totals' | 'isSmall'> {
  /** Absent where the group is withheld. */
  readonly impact?: Impact & Confirmations;
}

/** Whoever may not read history itself could recognise people in a small group. */
function withholdsSmallGroups(viewer: Viewer): boolean {
  return !can(viewer, 'HISTORY_READ');
}

export function requireOrdered<T extends DateRange>(range: T): T {
  if (range.from && range.to && range.from > range.to)
    throw new InputError(fault('REVERSED_PERIOD', { to: range.to }), ['from']);
  return range;
}

/** Figures of the published plans' rides, with how many of them people have confirmed. */
export async function statistics(
  service: Service,
  viewer: Viewer,
  query: Omit<ImpactQuery, 'countsPeople'>,
): Promise<Statistic[]> {
  const { co2GramsPerKm } = await readSettings(service.db);
  const groups = await impactGroups(
    service.db,
    { ...requireOrdered(query), countsPeople: withholdsSmallGroups(viewer) },
    MAX_GROUPS + 1,
  );
  if (groups.length > MAX_GROUPS) throw new InputError(fault('TOO_MANY_GROUPS', { limit: MAX_GROUPS }), ['groupBy']);
  return groups.map(({ totals, isSmall, day, week, month, hour, zone, meetingPoint, reason }) => ({
    day,
    week,
    month,
    hour,
    zone,
    meetingPoint,
    reason,
    impact: isSmall
      ? undefined
      : { ...impactOf(totals, co2GramsPerKm), confirmed: totals.confirmed, denied: totals.denied },
  }));
}

/** Of a date's published plan. */
export async function confirmationsOn({ db }: Service, date: IsoDate): Promise<Confirmations> {
  const [{ totals }] = await impactGroups(db, { by: [], from: date, to: date, countsPeople: false }, 1);
  return { confirmed: totals.confirmed, denied: totals.denied };
}

/** By meeting point. Null where withheld. */
export async function useOfMeetingPoints(
  service: Service,
  viewer: Viewer,
  range: DateRange,
): Promise<Map<string, { pickups: number; dropoffs: number } | null>> {
  const uses = await meetingPointUse(service.db, requireOrdered(range));
  return new Map(
    uses.map(({ id, people, ...use }) => [id, people < MIN_GROUP_PEOPLE && withholdsSmallGroups(viewer) ? null : use]),
  );
}
