import { createHash } from 'node:crypto';
import {
  chunks,
  type Driver,
  fault,
  type IsoDate,
  type Location,
  type Passenger,
  type Problem,
  type StraightLineTravel,
  type Traveller,
} from '@samkjor/domain';
import { fillMatrix, grownMatrix, type LegRow, packLegs, unpackLegs } from '@samkjor/travel';
import { type Db, fromDate, toDate, toJson } from '../database/database.ts';
import { quickStatement } from '../database/quick-rows.ts';
import { failureColumns } from '../database/stored-faults.ts';

/** How a problem differs from its base. */
interface Changes extends Pick<Problem, 'name' | 'date' | 'stopSeconds'> {
  readonly travel: StraightLineTravel | { readonly kind: 'matrix' };
  readonly addedLocations: readonly Location[];
  readonly drivers: TripChanges<Driver>;
  readonly passengers: TripChanges<Passenger>;
}

interface TripChanges<T> {
  readonly removed: readonly string[];
  readonly written: readonly T[];
}

export interface StoredProblem {
  readonly id: string;
  readonly problem: Problem;
}

const BLOCK_ROWS = 200;
const BLOCKS_AT_ONCE = 8;

const blocksOf = quickStatement<{ hash: string; block: string }>(
  `SELECT hash, encode(block, 'base64') AS block FROM problem_legs WHERE date = $1::date AND hash = ANY ($2::text[])`,
);

/** Compresses legs, which is slow enough to be done before a transaction. */
export function packBlocks(legs: readonly LegRow[]): Promise<Buffer[]> {
  return Promise.all(chunks(legs, BLOCK_ROWS).map(packLegs));
}

/** Stores what a problem has that its base has not. A trip counts as unchanged if it is the same object in both. */
export async function saveProblem(
  tx: Db,
  date: IsoDate,
  problem: Problem,
  blocks: readonly Buffer[],
  base?: StoredProblem,
): Promise<string> {
  const { name, stopSeconds, travel } = problem;
  const changes: Changes = {
    name,
    date: problem.date,
    stopSeconds,
    travel: travel.kind === 'matrix' ? { kind: 'matrix' } : travel,
    addedLocations: problem.locations.slice(base?.problem.locations.length ?? 0),
    drivers: changesFrom(base?.problem.drivers ?? [], problem.drivers),
    passengers: changesFrom(base?.problem.passengers ?? [], problem.passengers),
  };
  const legBlocks = blocks.map((block) => createHash('sha256').update(block).digest('hex'));
  for (const [i, block] of blocks.entries()) {
    await tx.$executeRaw`INSERT INTO problem_legs (date, hash, block) VALUES (${date}::date, ${legBlocks[i]}, ${block}) ON CONFLICT DO NOTHING`;
  }
  const withheld = base !== undefined && (await isWithheld(tx, base.id));
  return (
    await tx.problem.create({
      data: { date: toDate(date), baseId: base?.id, isWithheld: withheld, changes: toJson(changes), legBlocks },
      select: { id: true },
    })
  ).id;
}

export async function loadProblem(db: Db, id: string): Promise<Problem | undefined> {
  const chain = await db.$queryRaw<{ date: Date; changes: Changes; leg_blocks: string[] }[]>`
    WITH RECURSIVE chain AS (
      SELECT *, 0 AS depth FROM problems WHERE id = ${id}::uuid
      UNION ALL SELECT p.*, depth + 1 FROM problems p JOIN chain ON p.id = chain.base_id)
    SELECT date, changes, leg_blocks FROM chain ORDER BY depth DESC`;
  if (chain.length === 0) return undefined;
  const { name, date, stopSeconds, travel } = chain[chain.length - 1].changes;
  const locations = chain.flatMap(({ changes }) => changes.addedLocations);
  const trips = {
    drivers: applied(chain.map((link) => link.changes.drivers)),
    passengers: applied(chain.map((link) => link.changes.passengers)),
  };
  if (travel.kind !== 'matrix') return { name, date, stopSeconds, locations, travel, ...trips };
  const matrix = grownMatrix(locations.length);
  const batches = chunks(
    chain.flatMap((link) => link.leg_blocks),
    BLOCKS_AT_ONCE,
  );
  for (const hashes of batches) {
    const rows = await blocksOf(db, fromDate(chain[0].date), hashes);
    // The problem has been erased while it was being read.
    if (rows.length < new Set(hashes).size) return undefined;
    const blocks = hashes.map((hash) => Buffer.from(rows.find((row) => row.hash === hash)!.block, 'base64'));
    for (const legs of await Promise.all(blocks.map(unpackLegs))) fillMatrix(matrix, legs);
  }
  return { name, date, stopSeconds, locations, travel: matrix, ...trips };
}

export async function isWithheld(db: Db, id: string): Promise<boolean> {
  return (await db.problem.findUnique({ where: { id }, select: { isWithheld: true } }))?.isWithheld ?? true;
}

/** Deletes a date's withheld problems, except those that its published plan still needs in order to be mended. */
export async function dropWithheldProblems(tx: Db, date: IsoDate, keepsPublished: boolean): Promise<void> {
  await tx.$executeRaw`
    WITH RECURSIVE needed AS (
      SELECT problem_id AS id FROM plans WHERE date = ${date}::date AND state = 'published' AND ${keepsPublished}
      UNION SELECT p.base_id FROM problems p JOIN needed USING (id))
    DELETE FROM problems p WHERE date = ${date}::date AND is_withheld AND NOT EXISTS (SELECT FROM needed WHERE needed.id = p.id)`;
  await tx.$executeRaw`
    DELETE FROM problem_legs l WHERE date = ${date}::date AND NOT EXISTS (SELECT FROM problems WHERE date = l.date AND l.hash = ANY (leg_blocks))`;
  // A draft cannot take in late changes without its problem.
  await tx.plan.updateMany({
    where: { date: toDate(date), state: 'draft', problemId: null },
    data: { state: 'cancelled', ...failureColumns(fault('DRAFT_ERASED')) },
  });
}

function changesFrom<T extends Traveller>(before: readonly T[], after: readonly T[]): TripChanges<T> {
  const [held, ids] = [new Set(before), new Set(after.map(({ id }) => id))];
  return {
    removed: before.map(({ id }) => id).filter((id) => !ids.has(id)),
    written: after.filter((trip) => !held.has(trip)),
  };
}

function applied<T extends Traveller>(steps: readonly TripChanges<T>[]): T[] {
  const trips = new Map<string, T>();
  for (const { removed, written } of steps) {
    for (const id of removed) trips.delete(id);
    for (const trip of written) trips.set(trip.id, trip);
  }
  return [...trips.values()];
}
