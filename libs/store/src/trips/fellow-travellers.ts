import type { BoundingBox, IsoDate } from '@samkjor/domain';
import type { Db } from '../database/database.ts';

export interface TravelWay {
  readonly origin: BoundingBox;
  readonly destination: BoundingBox;
  /** The range of the latest arrival, in wall-clock seconds. */
  readonly arrivals: readonly [from: number, until: number];
}

/** How many others have a trip that way within a period. */
export async function countTravellers(
  db: Db,
  { origin, destination, arrivals }: TravelWay,
  { from, to, besides }: { from: IsoDate; to: IsoDate; besides: string },
): Promise<number> {
  const [{ count }] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(DISTINCT participant_id)::int FROM trips
    WHERE date BETWEEN ${from}::date AND ${to}::date AND cancelled_at IS NULL AND participant_id <> ${besides}::uuid
      AND latest_arrival BETWEEN ${arrivals[0]} AND ${arrivals[1]}
      AND origin_lat BETWEEN ${origin.south} AND ${origin.north} AND origin_lon BETWEEN ${origin.west} AND ${origin.east}
      AND destination_lat BETWEEN ${destination.south} AND ${destination.north} AND destination_lon BETWEEN ${destination.west} AND ${destination.east}`;
  return count;
}
