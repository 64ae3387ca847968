import { NO_ROAD } from '@samkjor/domain';
import {
  type Column,
  type Compatibility,
  type CompiledProblem,
  type LinkedPerson,
  NO_PERSON,
  parkedColumn,
  QUICK_WORK,
  RelaxedEvaluator,
} from '@samkjor/routes';
import type { ColumnPool } from '../master/column-pool.ts';
import type { MasterRows } from '../master/master-rows.ts';
import type { SearchParameters } from './parameters.ts';
import type { Repair } from './repair.ts';

interface Seat {
  readonly car: number;
  readonly route: Column;
}

/** The moves on linked people: it takes those with part of a way out of their cars, and seats others for a whole one. */
export class WayRepair {
  private readonly relaxed: RelaxedEvaluator;

  constructor(
    private readonly problem: CompiledProblem,
    private readonly masterRows: MasterRows,
    private readonly tools: { compatibility: Compatibility; pool: ColumnPool; repair: Repair },
    private readonly parameters: SearchParameters,
  ) {
    this.relaxed = new RelaxedEvaluator(problem, QUICK_WORK);
  }

  /** Leaves everybody with one whole way or none, in a plan where nobody is seated twice. Returns the cars that it changed. */
  settle(plan: Column[]): number[] {
    const { people } = this.masterRows.links;
    const changed: number[] = [];
    // A car that does not hold without somebody is emptied, which leaves others with part of a way.
    for (let before = -1; before < changed.length && people.length > 0;) {
      before = changed.length;
      const carOf = this.carsByKind(plan);
      for (const person of people) changed.push(...this.settlePerson(plan, person, carOf));
    }
    return changed;
  }

  /** Seats in these cars whoever can ride all day: those who cannot drive first, and then those who drive alone. */
  seatPeople(plan: Column[], cars: readonly number[], isLate: () => boolean): void {
    if (this.masterRows.links.people.length === 0) return;
    const carOf = this.carsByKind(plan);
    const waiting = this.masterRows.links.people.filter(
      (person) => person.ways.every(([kind]) => carOf[kind] < 0) && this.drivesAlone(plan, person),
    );
    const offers = this.offersTo(waiting, plan, cars);
    const rank = ({ ways, mayDrive }: LinkedPerson): number =>
      Math.max(0, ...ways.map((way) => Math.min(...way.map((kind) => offers.get(kind)!.length)))) +
      (mayDrive ? plan.length : 0);
    const ranks = new Map(waiting.map((person) => [person, rank(person)]));
    for (const person of waiting.sort((a, b) => ranks.get(a)! - ranks.get(b)!)) {
      if (isLate()) return;
      if (this.drivesAlone(plan, person) && person.ways.some((way) => this.seatWay(plan, way, offers)))
        for (const driver of person.drivers) plan[this.carOf(driver)] = parkedColumn(driver);
    }
  }

  private settlePerson(plan: Column[], person: LinkedPerson, carOf: Int32Array): number[] {
    const isSeated = (kind: number): boolean => carOf[kind] >= 0 && plan[carOf[kind]].passengers.includes(kind);
    const kept = this.drivesAlone(plan, person) ? person.ways.find((way) => way.every(isSeated)) : undefined;
    const changed: number[] = [];
    for (const way of person.ways)
      for (const kind of way === kept ? [] : way)
        if (isSeated(kind)) changed.push(this.unseat(plan, carOf[kind], kind));
    for (const driver of person.drivers) {
      const car = this.carOf(driver);
      if (Boolean(plan[car].isParked) === Boolean(kept)) continue;
      plan[car] = kept ? parkedColumn(driver) : this.tools.pool.column(driver, 0);
      changed.push(car);
    }
    return changed;
  }

  private unseat(plan: Column[], car: number, kind: number): number {
    const { driver, passengers } = plan[car];
    const others = passengers.filter((other) => other !== kind);
    plan[car] = this.tools.repair.route(driver, others) ?? this.tools.pool.column(driver, 0);
    return car;
  }

  /** By kind: the cars with a free seat that might take them. */
  private offersTo(people: readonly LinkedPerson[], plan: Column[], cars: readonly number[]): Map<number, number[]> {
    const offers = new Map(people.flatMap(({ ways }) => ways.flat()).map((kind): [number, number[]] => [kind, []]));
    const isWanted = new Uint8Array(this.problem.passengers.count);
    for (const kind of offers.keys()) isWanted[kind] = 1;
    for (const car of cars.filter((each) => this.hasRoom(plan[each])))
      for (const kind of this.tools.compatibility.ofDriver[plan[car].driver].passengers)
        if (isWanted[kind]) offers.get(kind)!.push(car);
    return offers;
  }

  /** Seats all its trips or none, the one with the fewest offers first. */
  private seatWay(plan: Column[], way: readonly number[], offers: ReadonlyMap<number, number[]>): boolean {
    const seats: Seat[] = [];
    for (const kind of way.toSorted((a, b) => offers.get(a)!.length - offers.get(b)!.length)) {
      const free = offers
        .get(kind)!
        .filter((car) => this.hasRoom(plan[car]) && !seats.some((seat) => seat.car === car));
      const seat = this.cheapestSeat(plan, kind, free);
      if (!seat) return false;
      seats.push(seat);
    }
    for (const { car, route } of seats) plan[car] = route;
    return true;
  }

  /** Among the first few cars that could take them. A car that is empty could yet be parked, so it comes last. */
  private cheapestSeat(plan: readonly Column[], kind: number, cars: readonly number[]): Seat | undefined {
    const { relaxed } = this;
    const bids: { car: number; cost: number }[] = [];
    for (let i = 0; i < cars.length && bids.length < this.parameters.maxBids; i++) {
      const { driver, passengers, seconds } = plan[cars[i]];
      relaxed.setDriver(driver);
      passengers.forEach((other, seat) => relaxed.setSeat(seat, other));
      const relaxedTime = relaxed.secondsWith(passengers.length, kind, NO_ROAD);
      const couldPark = passengers.length === 0 && this.masterRows.links.ofDriver[driver] !== NO_PERSON;
      if (relaxedTime < NO_ROAD) bids.push({ car: cars[i], cost: relaxedTime - (couldPark ? 0 : seconds) });
    }
    for (const { car } of bids.sort((a, b) => a.cost - b.cost)) {
      const route = this.tools.repair.route(plan[car].driver, [...plan[car].passengers, kind]);
      if (route) return { car, route };
    }
    return undefined;
  }

  private hasRoom({ driver, passengers, isParked }: Column): boolean {
    return !isParked && passengers.length < this.problem.drivers.seats[driver];
  }

  /** Also true of somebody without a car. */
  private drivesAlone(plan: readonly Column[], { drivers }: LinkedPerson): boolean {
    return drivers.every((driver) => plan[this.carOf(driver)].passengers.length === 0);
  }

  private carOf(driver: number): number {
    return this.problem.drivers.members[driver][0];
  }

  private carsByKind(plan: readonly Column[]): Int32Array {
    const cars = new Int32Array(this.problem.passengers.count).fill(-1);
    plan.forEach(({ passengers }, car) => passengers.forEach((kind) => (cars[kind] = car)));
    return cars;
  }
}
