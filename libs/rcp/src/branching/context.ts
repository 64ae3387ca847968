import type { Column, RoutePool } from '@samkjor/routes';
import type { Highs } from 'highs';
import type { MasterRows } from '../master/master-rows.ts';
import type { Parameters } from '../parameters.ts';
import type { ExactPricer } from '../pricing/exact-pricer.ts';

/** Work that can be paused at each `yield`. The pauses fall at the same places in every run. */
export type Steps<T = void> = Generator<void, T>;

/** What the search trees of both objectives share. */
export interface TreeContext {
  readonly highs: Highs;
  readonly masterRows: MasterRows;
  readonly pricer: ExactPricer;
  readonly parameters: Parameters;
  /** The columns found at a root, or handed in. */
  readonly columns: RoutePool;
  readonly incumbent: () => readonly Column[];
  readonly offer: (plan: readonly Column[]) => void;
  readonly secondsLeft: () => number;
}
