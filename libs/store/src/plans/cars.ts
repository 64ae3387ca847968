import { type Db, idFilter } from '../database/database.ts';
import { type Listing, listingOf } from '../database/paging.ts';
import type { PlanRow, RideRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';
import { isSoughtBy } from '../people/search.ts';
import { lineageOf, ridesById } from './outcomes.ts';

export interface CarFilter {
  /** By the driver's trip. */
  readonly isTripHome?: boolean;
  readonly driverTripId?: string;
  /** Of anybody in it. */
  readonly search?: string;
}

/** Postgres is slow to compile a long pattern. */
const MAX_SEARCH_CHARACTERS = 200;

const keyOf = ({ departure, id }: Pick<RideRow, 'departure' | 'id'>): string => `${departure.toISOString()} ${id}`;

/** A plan's rides by their departure. Only a page's own are read whole, as their lines are large. */
export async function listCars(db: Db, plan: PlanRow, filter: CarFilter): Promise<Listing<RideRow>> {
  const { isTripHome, driverTripId, search } = filter;
  const sought =
    search && Prisma.sql`SELECT id FROM participants p WHERE ${isSoughtBy(search.slice(0, MAX_SEARCH_CHARACTERS))}`;
  const conditions = [
    Prisma.sql`lineage_id = ${lineageOf(plan)}::uuid AND from_version <= ${plan.version} AND (until_version IS NULL OR until_version > ${plan.version})`,
    isTripHome !== undefined &&
      Prisma.sql`(SELECT outbound_id IS NOT NULL FROM trips WHERE id = r.trip_id) = ${isTripHome}`,
    driverTripId !== undefined && Prisma.sql`trip_id = ${idFilter(driverTripId)}::uuid`,
    sought &&
      Prisma.sql`(participant_id IN (${sought}) OR EXISTS (SELECT FROM assignments WHERE ride_id = r.id AND participant_id IN (${sought})))`,
  ].filter((condition) => typeof condition === 'object');
  const keys = listingOf(
    await db.$queryRaw<
      Pick<RideRow, 'departure' | 'id'>[]
    >`SELECT id, departure FROM rides r WHERE ${Prisma.join(conditions, ' AND ')}`,
    keyOf,
  );
  return {
    ...keys,
    async page(request) {
      const ids = (await keys.page(request)).map(({ id }) => id);
      return (await ridesById(db, ids)).sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
    },
  };
}
