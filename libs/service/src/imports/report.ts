import type { IsoDate, Warnings } from '@samkjor/domain';
import type { RowFault, RowPlace } from '@samkjor/exchange';
import type { Db } from '@samkjor/store';
import { Service } from '../service.ts';
import type { LeftOutRow } from './left-out.ts';

export interface ImportReport extends Warnings {
  /** What the good rows do, or would do. */
  readonly created: number;
  readonly updated: number;
  readonly unchanged: number;
  /** Stored trips, which their rows no longer have. */
  readonly cancelled?: number;
  readonly changes?: readonly RowChange[];
  readonly isStored: boolean;
  /** By which it can be undone. */
  readonly importId?: string;
  readonly faults: readonly RowFault[];
  /** Of a trip file: the rows that give no trip, bad or not. */
  readonly leftOutRows?: readonly LeftOutRow[];
}

/** One thing that a row does, or would do. */
export interface RowChange extends RowPlace {
  readonly action: 'add' | 'change' | 'cancel';
  readonly what: 'trip' | 'trip-home' | 'commute' | 'person';
  /** Their name, or else their id in the file. */
  readonly who: string;
  readonly date?: IsoDate;
  /** Those that a change is to. */
  readonly fields: readonly string[];
}

/** A dry run goes the same way as a real one, and is then undone. */
export async function withRollback<T extends { isStored: boolean }>(
  service: Service,
  work: (tx: Db) => Promise<T>,
): Promise<T> {
  let result: T | undefined;
  try {
    return await service.database.transaction(async (tx) => {
      result = await work(tx);
      if (!result.isStored) throw new Error('Not to be stored');
      return result;
    });
  } catch (error) {
    if (result?.isStored === false) return result;
    throw error;
  }
}
