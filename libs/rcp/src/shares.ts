import type { Column } from '@samkjor/routes';

/** How much of a route a relaxed plan uses. */
export interface Share {
  readonly column: Column;
  readonly amount: number;
}

/** The plan that the shares are, if none is a fraction. */
export function wholePlan(shares: readonly Share[]): Column[] | undefined {
  if (shares.some(({ amount }) => Math.abs(amount - Math.round(amount)) > 1e-4)) return undefined;
  return shares.flatMap(({ column, amount }) => Array<Column>(Math.round(amount)).fill(column));
}
