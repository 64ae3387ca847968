import { fault, type Impact, impactOf, InputError } from '@samkjor/domain';
import {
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
  readonly impact?: Impact;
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

/** Figures of the published plans, which are of planned rides: nobody reports whether a ride took place. */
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
    impact: isSmall ? undefined : impactOf(totals, co2GramsPerKm),
  }));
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
