import { DEFAULT_WINDOW_SECONDS, type HomeRequest, type TripWish, wayHome } from '@samkjor/domain';
import type { Db } from '@samkjor/store';
import type { Service } from '../service.ts';
import { TIME_FIELDS, withFieldsOf } from './own-choices.ts';
import { requestOf } from './trip-home.ts';
import { resolveWish, type WishRequest } from './wishes.ts';

/** What is undefined stays as it is, and what is null goes back to its default. A null `home` cancels the trip home. */
export type Changes<T> = { readonly [Field in keyof T]?: T[Field] | null };

/** A window that is given only a new end keeps its length. */
export function changedWish(wish: WishRequest, changes: Changes<WishRequest>): WishRequest {
  const { role, origin, destination, earliestArrival, latestArrival } = wish;
  const shift = (changes.latestArrival ?? latestArrival) - latestArrival;
  // The usual window for arrival gives way to a departure that is too early for it.
  const isUsual = changes.latestDeparture != null && latestArrival - earliestArrival! === DEFAULT_WINDOW_SECONDS;
  const kept = {
    ...wish,
    earliestArrival: isUsual ? undefined : earliestArrival! + shift,
    seats: role === 'passenger' ? undefined : wish.seats,
  };
  return { role, origin, destination, latestArrival, ...withChanges(kept, changes) };
}

/** The trip home of a whole day, changed on its own. A window for departure that is given only a new start keeps its length. */
export async function changedWayHome(
  service: Service,
  tx: Db,
  { out, home }: { readonly out: TripWish; readonly home: TripWish },
  changes: Changes<WishRequest>,
): Promise<TripWish> {
  const request = requestOf(home);
  const moved = (time: number | undefined, by: 'earliestDeparture' | 'latestArrival'): number | undefined =>
    time === undefined ? undefined : time + (changes[by] ?? home[by]!) - (home[by] ?? changes[by] ?? 0);
  const opensOnLeaving = home.earliestArrival === home.earliestDeparture;
  const kept: HomeRequest = {
    ...request,
    latestDeparture:
      home.earliestDeparture === undefined ? home.latestDeparture : moved(home.latestDeparture, 'earliestDeparture'),
    earliestArrival: opensOnLeaving ? undefined : moved(request.earliestArrival, 'latestArrival'),
  };
  const times = wayHome(out, withChanges(kept, changes));
  const untimed = { earliestArrival: null, latestArrival: 0, earliestDeparture: null, latestDeparture: null };
  const rest = await resolveWish(service, tx, changedWish(home, { ...changes, ...untimed }), home);
  return withFieldsOf({ ...home, maxTravelMinutes: undefined, ...rest }, times, TIME_FIELDS);
}

function withChanges<T extends object>(kept: T, changes: Changes<T>): Partial<T> {
  const merged = { ...kept, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value != null)) as Partial<T>;
}
