import { groupBy } from '@samkjor/domain';
import { type Column, type Links } from '@samkjor/routes';
import { type FractionalPlan, isFraction } from '../master/fractional-plan.ts';
import type { Objective } from '../master/objective.ts';

/** Something that a plan has a whole number of: the passengers of one kind, in all cars or with one kind of driver; or a driver's routes of some length. */
export type BranchVariable =
  { readonly driver?: number; readonly kind: number } | { readonly driver: number; readonly fromSeconds: number };

export interface Branch {
  readonly variable: BranchVariable;
  readonly min: number;
  readonly max: number;
}

export function variableKey(variable: BranchVariable): string {
  return 'kind' in variable
    ? `${variable.driver} takes ${variable.kind}`
    : `${variable.driver} from ${variable.fromSeconds}`;
}

export function amountIn(column: Column, variable: BranchVariable): number {
  if (column.driver !== (variable.driver ?? column.driver)) return 0;
  return 'kind' in variable
    ? column.passengers.filter((kind) => kind === variable.kind).length
    : Number(column.seconds >= variable.fromSeconds);
}

/**
 * Two branches that every plan satisfies one of and this solution neither, the nearer first. People's ways are settled
 * first, and route lengths before seats: many passengers ride for no extra time in any of several cars, and splitting on them moves no bound.
 */
export function split(objective: Objective, primal: FractionalPlan, links: Links): [Branch, Branch] | undefined {
  const byDriver = groupBy(primal, (entry) => entry.column.driver);
  let best: { variable: BranchVariable; amount: number; score: number } | undefined;
  const consider = (own: FractionalPlan, variable: BranchVariable, score: (fraction: number) => number): void => {
    const amount = own.reduce((sum, entry) => sum + entry.weight * amountIn(entry.column, variable), 0);
    const fraction = amount - Math.floor(amount);
    if (isFraction(amount) && score(fraction) > (best?.score ?? 0)) best = { variable, amount, score: score(fraction) };
  };
  const byRider = groupBy(
    primal.flatMap((entry) => entry.column.passengers.map((kind) => ({ ...entry, kind }))),
    ({ kind }) => kind,
  );
  for (const [kind] of links.people.flatMap(({ ways }) => ways))
    consider(byRider.get(kind) ?? [], { kind }, (f) => f * (1 - f));
  for (const [driver, own] of objective.perSecond && !best ? byDriver : []) {
    const lengths = [...new Set(own.map((entry) => entry.column.seconds))].sort((a, b) => a - b);
    lengths
      .slice(1)
      .forEach((fromSeconds, i) =>
        consider(own, { driver, fromSeconds }, (f) => f * (1 - f) * (fromSeconds - lengths[i])),
      );
  }
  for (const [driver, own] of best ? [] : byDriver) {
    for (const kind of new Set(own.flatMap((entry) => entry.column.passengers)))
      consider(own, { driver, kind }, (f) => f);
  }
  if (!best) return undefined;
  const down = { variable: best.variable, min: 0, max: Math.floor(best.amount) };
  const up = { variable: best.variable, min: Math.ceil(best.amount), max: Infinity };
  // An even split goes up, whichever way its last digits fall.
  return best.amount - down.max < 0.49 && 'fromSeconds' in best.variable ? [down, up] : [up, down];
}
