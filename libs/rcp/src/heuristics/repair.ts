import { NO_ROAD, type Random } from '@samkjor/domain';
import {
  type Column,
  type Compatibility,
  type CompiledProblem,
  QUICK_NODES,
  QUICK_WORK,
  RelaxedEvaluator,
  RouteEvaluator,
} from '@samkjor/routes';
import { type ColumnPool, SECONDS } from '../master/column-pool.ts';
import type { SearchParameters } from './parameters.ts';

interface Bid {
  readonly car: number;
  readonly kind: number;
  readonly addedSeconds: number;
}

/** The moves on single passengers, in a plan whose `waiting` says how many of each kind have no seat. Every route that it makes on the way goes into the pool. */
export class Repair {
  private readonly relaxed: RelaxedEvaluator;
  private readonly exact: RouteEvaluator;

  constructor(
    private readonly problem: CompiledProblem,
    private readonly compatibility: Compatibility,
    private readonly pool: ColumnPool,
    private readonly parameters: SearchParameters,
  ) {
    this.relaxed = new RelaxedEvaluator(problem, QUICK_WORK);
    this.exact = new RouteEvaluator(problem, QUICK_NODES);
  }

  /** Takes those who have more seats than one out of some of these cars. */
  unseatDoubles(plan: Column[], cars: readonly number[], waiting: Int32Array): void {
    for (const kind of cars.flatMap((car) => plan[car].passengers))
      if (waiting[kind] < 0) this.unseat(plan, cars, kind, waiting);
  }

  /** Seats whoever fits into these cars, until it is late. */
  fill(plan: Column[], open: readonly number[], waiting: Int32Array, random: Random, isLate: () => boolean): void {
    for (let cars = open; cars.length > 0 && !isLate();) {
      const bids = cars.flatMap((car) => (isLate() ? [] : this.bids(car, plan[car], waiting, random)));
      cars = this.accept(bids, plan, waiting);
    }
  }

  /** Takes one passenger out, where that saves most. A car that does not hold without them is emptied. */
  private unseat(plan: Column[], cars: readonly number[], kind: number, waiting: Int32Array): void {
    let best: { car: number; route?: Column; saving: number } | undefined;
    for (const car of cars) {
      const { driver, passengers, seconds } = plan[car];
      if (!passengers.includes(kind)) continue;
      const route = this.route(driver, passengers.toSpliced(passengers.indexOf(kind), 1));
      const saving = route ? seconds - route.seconds : -NO_ROAD;
      if (!best || saving > best.saving) best = { car, route, saving };
    }
    const { car, route = this.pool.column(plan[car].driver, 0) } = best!;
    this.replace(plan, car, route, waiting);
  }

  private bids(car: number, { driver, passengers, seconds }: Column, waiting: Int32Array, random: Random): Bid[] {
    const { relaxed } = this;
    const extensions = this.compatibility.ofDriver[driver].passengers;
    const bids: Bid[] = [];
    if (passengers.length === this.problem.drivers.seats[driver]) return bids;
    relaxed.setDriver(driver);
    passengers.forEach((kind, seat) => relaxed.setSeat(seat, kind));
    for (
      let i = 0, first = random.below(extensions.length);
      i < extensions.length && bids.length < this.parameters.maxBids;
      i++
    ) {
      const kind = extensions[first + i < extensions.length ? first + i : first + i - extensions.length];
      const relaxedTime = waiting[kind] > 0 ? relaxed.secondsWith(passengers.length, kind, NO_ROAD) : NO_ROAD;
      if (relaxedTime < NO_ROAD) bids.push({ car, kind, addedSeconds: relaxedTime - seconds });
    }
    return bids;
  }

  /** Grants the cheapest bids, at most one of each car. Returns the cars that may have more to bid for. */
  private accept(bids: Bid[], plan: Column[], waiting: Int32Array): number[] {
    const granted = new Set<number>();
    const outbid = new Set<number>();
    for (const { car, kind } of bids.sort((a, b) => a.addedSeconds - b.addedSeconds)) {
      if (waiting[kind] === 0) outbid.add(car);
      if (waiting[kind] === 0 || granted.has(car)) continue;
      const route = this.route(plan[car].driver, [...plan[car].passengers, kind]);
      if (!route) continue;
      this.replace(plan, car, route, waiting);
      granted.add(car);
    }
    return [...new Set([...granted, ...outbid])];
  }

  private replace(plan: Column[], car: number, route: Column, waiting: Int32Array): void {
    for (const kind of plan[car].passengers) waiting[kind]++;
    for (const kind of route.passengers) waiting[kind]--;
    plan[car] = route;
  }

  /** The quickest that is known or can be found quickly, if there is one. */
  route(driver: number, kinds: readonly number[]): Column | undefined {
    const { pool } = this;
    const held = pool.find(driver, kinds, kinds.length);
    const seconds =
      held >= 0 ? pool.data[driver][held + SECONDS] : this.exact.seconds(driver, kinds, kinds.length, NO_ROAD);
    return seconds < NO_ROAD ? pool.column(driver, pool.add(driver, kinds, kinds.length, seconds)) : undefined;
  }
}
