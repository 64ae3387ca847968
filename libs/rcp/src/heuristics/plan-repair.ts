import type { Random } from '@samkjor/domain';
import type { Column, Compatibility, CompiledProblem } from '@samkjor/routes';
import type { ColumnPool } from '../master/column-pool.ts';
import type { MasterRows } from '../master/master-rows.ts';
import type { SearchParameters } from './parameters.ts';
import { Repair } from './repair.ts';
import { WayRepair } from './way-repair.ts';

/** Makes a plan of one in which some cars have been given any routes. */
export class PlanRepair {
  private readonly seats: Repair;
  private readonly ways: WayRepair;

  constructor(
    problem: CompiledProblem,
    compatibility: Compatibility,
    private readonly masterRows: MasterRows,
    pool: ColumnPool,
    parameters: SearchParameters,
  ) {
    this.seats = new Repair(problem, compatibility, pool, parameters);
    this.ways = new WayRepair(problem, masterRows, { compatibility, pool, repair: this.seats }, parameters);
  }

  /** It seats people only in those cars, and in any others that it has to change. It stops seating them when it is late. */
  apply(choice: readonly Column[], cars: readonly number[], random: Random, isLate: () => boolean): Column[] {
    const { passengerCounts, links } = this.masterRows;
    const plan = [...choice];
    this.seats.unseatDoubles(plan, cars, waitingIn(plan, passengerCounts));
    const open = [...new Set([...cars, ...this.ways.settle(plan)])].filter((car) => !plan[car].isParked);
    const singles = waitingIn(plan, passengerCounts);
    for (const { ways } of links.people) for (const way of ways) for (const kind of way) singles[kind] = 0;
    if (singles.some((count) => count > 0)) this.seats.fill(plan, open, singles, random, isLate);
    this.ways.seatPeople(plan, open, isLate);
    return plan;
  }
}

/** By kind: how many have no seat. Negative where some have two. */
function waitingIn(plan: readonly Column[], counts: Int32Array): Int32Array {
  const waiting = counts.slice();
  for (const { passengers } of plan) for (const kind of passengers) waiting[kind]--;
  return waiting;
}
