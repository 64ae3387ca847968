import { randomUUID } from 'node:crypto';
import { mirrored, type TripWish } from '@samkjor/domain';
import { isAsWished, type TripRow } from '@samkjor/store';
import type { Entry } from './entry.ts';
import { ADDED, CANCELLED, hasChosen, wishInForce, withOwnFields } from '../trips/own-choices.ts';
import { opensAfter } from '../trips/trip-home.ts';

/**
 * What a row does to its trip home, if anything: `out` is the entry of its trip out. One that its traveller has added is
 * theirs alone, and one that has begun stays as it is.
 */
export function homeEntry(out: Entry, stored: TripRow | undefined, begun: ReadonlySet<string>): Entry[] {
  if (hasChosen(stored, ADDED) || (stored && begun.has(stored.id))) return [];
  const wish = homeWanted(out, stored);
  const entry = { ...out, id: stored?.id ?? randomUUID(), senderTripId: undefined, outboundId: out.id, stored, wish };
  if (!wish) return stored && !stored.cancelledAt ? [{ ...entry, isDropped: true }] : [];
  return stored && isAsWished(stored, out.trip.date, wish) ? [] : [entry];
}

function homeWanted({ trip, stored: out }: Entry, stored: TripRow | undefined): TripWish | undefined {
  if (!trip.home || (!stored && hasChosen(out, CANCELLED))) return undefined;
  const outWish = withOwnFields(trip, out);
  const wish = wishInForce(mirrored(outWish, trip.home), stored);
  return wish && opensAfter(outWish, wish, 0) ? wish : undefined;
}
