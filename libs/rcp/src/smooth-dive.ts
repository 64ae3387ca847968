import { groupBy } from '@samkjor/domain';
import { type Column, objectivesOfColumns, RoutePool } from '@samkjor/routes';
import { BestRoutes } from './collectors.ts';
import type { Goal } from './goal.ts';
import type { Steps, Workbench } from './relaxation.ts';
import { SmoothMaster } from './smooth-master.ts';

/** A passenger outweighs this many mean routes, so that driver time only settles ties. */
const PASSENGER_WORTH = 20;
/** As shares of a passenger's worth. The dive stays at the last. */
const HEATS = [0.12, 0.06, 0.03, 0.02];
const MAX_PASSES = 3;
const MAX_IMBALANCE = 0.001;
const CERTAIN_SHARE = 0.97;
/** Of the drivers who are in doubt, this share is settled in each round. */
const SETTLED_SHARE = 0.02;
const ROUNDS_PER_PRICING = 3;
const PRICING = { breadth: 3, work: 3000 };

/**
 * Finds a plan for a day too large for the simplex. It balances the smooth relaxation, settles the drivers who lean most
 * towards one route, and balances the rest again, so that each choice is made with the whole day in view.
 */
export function* smoothDive({ scope: whole, pool: known, pricer, plan, offer, secondsLeft }: Workbench): Steps {
  const worth = PASSENGER_WORTH * Math.max(60, objectivesOfColumns(plan()).driverSeconds / plan().length);
  const goal: Goal = { perSecond: 1, perPassenger: -worth, atLeast: 0 };
  const master = new SmoothMaster(whole, goal, 10 * worth);
  const pool = new RoutePool();
  let columns = known.columns().filter((column) => pool.add(column));
  const chosen: Column[] = [];

  function* balance(heat: number, passes: number): Steps {
    for (let pass = 0; pass < passes && master.balance(columns, heat * worth) > MAX_IMBALANCE; pass++) yield;
  }

  function* price(): Steps {
    const prices = master.prices();
    const least = prices.leastValues(columns);
    for (const [i, driver] of master.scope.drivers.entries()) {
      const best = new BestRoutes(least[driver] - 1, 3);
      pricer.price(master.scope, prices, driver, best, { ...PRICING, isLate: () => secondsLeft() <= 0 });
      for (const { column } of best.found) if (pool.add(column)) columns.push(column);
      if (i % 1000 === 999) yield;
    }
  }

  for (const heat of HEATS) {
    yield* balance(heat, 3 * MAX_PASSES);
    yield* price();
  }
  const heat = HEATS[HEATS.length - 1];
  for (let round = 1; master.scope.drivers.length > 0; round++) {
    if (round % ROUNDS_PER_PRICING === 0) yield* price();
    yield* balance(heat, MAX_PASSES);
    const byDriver = groupBy(master.shares(columns, heat * worth), (share) => share.column.driver);
    const favourites = [...byDriver.values()]
      .map((own) => own.reduce((a, b) => (b.amount > a.amount ? b : a)))
      .sort((a, b) => b.amount - a.amount);
    const certain = favourites.filter(({ amount }) => amount >= CERTAIN_SHARE).length;
    const settled = favourites.slice(0, certain + Math.ceil(SETTLED_SHARE * (favourites.length - certain)));
    const { taken, rest } = master.scope.take(settled.map((share) => share.column));
    for (const column of taken) chosen.push(column);
    master.scope = rest;
    columns = columns.filter((column) => rest.hasRoomFor(column));
    yield;
  }
  offer(chosen);
}
