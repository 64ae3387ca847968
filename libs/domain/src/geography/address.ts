import type { Point } from './geo.ts';

/** A house, a named place or a whole street, as a map or a register has it. */
export interface Address extends Point {
  /** Of a workplace, a stop or the like. */
  readonly name?: string;
  readonly street?: string;
  readonly number?: string;
  readonly postcode?: string;
  readonly town?: string;
  /** Where the source names no town, and it was taken from the surroundings. */
  readonly isTownInferred?: boolean;
  /** What else people may write beside it: its municipality, its neighbourhood, its farm. */
  readonly areas?: readonly string[];
}
