import { groupBy } from '@samkjor/domain';
import type { Column } from '@samkjor/routes';
import { type FractionalPlan, isFraction } from '../master/fractional-plan.ts';
import type { Objective } from '../master/objective.ts';

/** Something that a plan has a whole number of: a driver's passengers of one kind, or their routes of some length. */
export type Feature =
  { readonly driver: number; readonly kind: number } | { readonly driver: number; readonly fromSeconds: number };

export interface Branch {
  readonly feature: Feature;
  readonly min: number;
  readonly max: number;
}

export function featureKey(feature: Feature): string {
  return 'kind' in feature
    ? `${feature.driver} takes ${feature.kind}`
    : `${feature.driver} from ${feature.fromSeconds}`;
}

export function amountIn(column: Column, feature: Feature): number {
  if (column.driver !== feature.driver) return 0;
  return 'kind' in feature
    ? column.passengers.filter((kind) => kind === feature.kind).length
    : Number(column.seconds >= feature.fromSeconds);
}

/**
 * Two branches that every plan satisfies one of and this solution neither, the nearer first. Route lengths are settled
 * before seats: many passengers ride for no extra time in any of several cars, and splitting on them moves no bound.
 */
export function split(objective: Objective, primal: FractionalPlan): [Branch, Branch] | undefined {
  const byDriver = groupBy(primal, (entry) => entry.column.driver);
  let best: { feature: Feature; amount: number; score: number } | undefined;
  const consider = (own: FractionalPlan, feature: Feature, score: (fraction: number) => number): void => {
    const amount = own.reduce((sum, entry) => sum + entry.weight * amountIn(entry.column, feature), 0);
    const fraction = amount - Math.floor(amount);
    if (isFraction(amount) && score(fraction) > (best?.score ?? 0)) best = { feature, amount, score: score(fraction) };
  };
  for (const [driver, own] of objective.perSecond ? byDriver : []) {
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
  const down = { feature: best.feature, min: 0, max: Math.floor(best.amount) };
  const up = { feature: best.feature, min: Math.ceil(best.amount), max: Infinity };
  return best.amount - down.max < 0.49 && 'fromSeconds' in best.feature ? [down, up] : [up, down];
}
