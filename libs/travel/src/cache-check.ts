import { accessModeAt, NO_ROAD, type Trip } from '@samkjor/domain';
import { endsWithAccess } from './access.ts';
import type { LegCache } from './leg-cache.ts';
import type { Fetching } from './leg-fetcher.ts';
import type { TravelSource } from './source.ts';
import type { TravelSources } from './travel-sources.ts';

const SAMPLE_LEGS = 20;

/** A server's map may be replaced at any time, so each server that these trips need is checked before its cached legs are used. */
export async function recogniseMaps(
  sources: TravelSources,
  { trips, cache, signal }: Fetching & { readonly trips: readonly Trip[] },
): Promise<void> {
  if (!cache || trips.length === 0) return;
  const accessModes = trips
    .filter(({ role }) => role === 'passenger')
    .flatMap((trip) => endsWithAccess(trip).map((end) => accessModeAt(trip, end)));
  for (const source of [...new Set(['car' as const, ...accessModes])].map((mode) => sources[mode])) {
    if (!source.identify) continue;
    await source.identify(trips[0].origin, signal);
    await dropStaleLegs(source, cache, signal);
  }
}

/** Not every server names its map. If it no longer gives some of its cached answers, they all go. */
async function dropStaleLegs(source: TravelSource, cache: LegCache, signal?: AbortSignal): Promise<void> {
  // Whether there is any way at all can depend on the other points of a request, so such legs prove nothing.
  const legs = (await cache.sample(source.cacheKey!, SAMPLE_LEGS)).filter(({ seconds }) => seconds !== NO_ROAD);
  const now = await source.table(
    legs.map(({ from }) => from),
    legs.map(({ to }) => to),
    signal,
  );
  const differs = legs.some(({ seconds, metres }, i) => {
    const cell = i * legs.length + i;
    return Math.abs(now.seconds[cell] - seconds) > 1 || Math.abs(now.metres[cell] - metres) > 1;
  });
  if (differs) await cache.clear(source.cacheKey!);
}
