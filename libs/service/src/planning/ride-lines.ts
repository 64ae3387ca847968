import { setTimeout as sleep } from 'node:timers/promises';
import { pointKey } from '@samkjor/domain';
import type { Outcomes } from '@samkjor/store';
import type { TravelSource } from '@samkjor/travel';
import { lineOf, wholeRides } from './whole-rides.ts';
const AT_ONCE = 4;

/**
 * The rows with a line to draw for each ride. Lines are only a picture, so a ride does without if the source fails, or has
 * not given it within `patienceMs`.
 */
export async function withLines(outcomes: Outcomes, source: TravelSource, patienceMs?: number): Promise<Outcomes> {
  const queue = wholeRides(outcomes);
  const lines = new Map<string, number[][]>();
  const draw = async (): Promise<void> => {
    for (let whole; (whole = queue.pop());) {
      const calls = lineOf({ ...whole.ride, path: null }, whole.seats);
      const points = calls.filter(
        (point, i) => i <= 1 || i === calls.length - 1 || pointKey(point) !== pointKey(calls[i - 1]),
      );
      lines.set(
        whole.ride.id,
        (await source.path(points.map(({ lat, lon }) => ({ lat, lon })))).map(({ lat, lon }) => [lon, lat]),
      );
    }
  };
  const drawn = Promise.all(Array.from({ length: AT_ONCE }, () => draw().catch(() => queue.splice(0))));
  await (patienceMs === undefined ? drawn : Promise.race([drawn, sleep(patienceMs, undefined, { ref: false })]));
  queue.splice(0);
  return { ...outcomes, rides: outcomes.rides.map((ride) => ({ ...ride, path: lines.get(ride.id) ?? null })) };
}
