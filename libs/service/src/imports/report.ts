import type { Warnings } from '@samkjor/domain';
import type { RowFault } from '@samkjor/exchange';
import type { Db } from '@samkjor/store';
import { Service } from '../service.ts';

export interface ImportReport extends Warnings {
  /** What the good rows do, or would do. */
  readonly created: number;
  readonly updated: number;
  readonly unchanged: number;
  readonly isStored: boolean;
  readonly faults: readonly RowFault[];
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
