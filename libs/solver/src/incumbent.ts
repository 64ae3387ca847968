import { type Driver, outranks, type Plan, type Rules, type Score, type Traveller, type Visit } from '@samkjor/domain';
import { crossover, type LagrangianBound, type MasterRows, roundUp } from '@samkjor/rcp';
import {
  type Car,
  type Halt,
  type Links,
  linksOf,
  type Numbered,
  routableDrivers,
  scoreOfColumns,
} from '@samkjor/routes';

/** So many of the latest Lagrangian bounds are kept, for when more are served. */
const KEPT_BOUNDS = 12;

/** The best plan and bounds so far. They are held here, outside the threads, so that any thread can be abandoned. */
export class Incumbent {
  readonly drivers: readonly Driver[];
  /** By driver. */
  cars: readonly Car[];
  score: Score;
  bound: Score;
  /** Of the trips themselves, where the threads have those of kinds. */
  private readonly links: Links;
  /** From counting seats and passengers alone. */
  private readonly firstBound: Score;
  /** The bound on time that holds for every plan. */
  private floorSeconds = 0;
  private certified: { readonly bound: LagrangianBound; readonly masterRows: MasterRows }[] = [];

  /** Starts with everybody driving alone who can. */
  constructor(readonly rules: Rules) {
    const { legs, problem, people } = rules;
    this.drivers = routableDrivers(legs);
    this.links = linksOf(people, numbered(this.drivers), numbered(problem.passengers));
    this.cars = this.drivers.map((d, driver) => ({
      driver,
      seconds: legs.seconds(d.origin, d.destination),
      pickups: [],
      dropoffs: [],
    }));
    this.score = this.scoreOf(this.cars);
    const served = Math.min(
      problem.passengers.length,
      this.drivers.reduce((sum, driver) => sum + driver.seats, 0),
    );
    const unserved = Math.max(0, this.score.unserved - served);
    this.firstBound = { unserved, served, driverSeconds: served === 0 ? this.score.driverSeconds : 0 };
    this.bound = this.firstBound;
  }

  /** Takes a whole plan, if it is better. */
  offer(cars: readonly Car[]): void {
    const [score, before] = [this.scoreOf(cars), this.score];
    if (!outranks(score, before)) return;
    this.cars = cars.toSorted((a, b) => a.driver - b.driver);
    this.score = score;
    if (score.served < before.served) this.bound = { ...this.bound, driverSeconds: this.floorSeconds };
    if (score.served !== before.served || score.unserved !== before.unserved)
      for (const { bound, masterRows } of this.certified) this.apply(bound, masterRows);
  }

  /** Takes what is better of some changes to an earlier plan. */
  merge(earlier: readonly Car[], changes: readonly Car[]): void {
    if (changes.length === 0) return;
    const other = [...earlier];
    for (const car of changes) other[car.driver] = car;
    this.offer(crossover(this.cars, other, ridersIn, this.links));
  }

  /** Takes bounds that hold for every plan, or those of one that is no better than the best and has `served` so many. */
  tighten(bound: Partial<Score>, served?: number): void {
    const most = Math.min(this.bound.served, bound.served ?? Infinity);
    const driverSeconds = (served ?? 0) <= this.score.served ? (bound.driverSeconds ?? 0) : 0;
    if (served === undefined) this.floorSeconds = Math.max(this.floorSeconds, driverSeconds);
    // A plan that leaves fewer unserved than this one is among those for which the bound on the number served holds.
    const unserved = this.links.carlessTotal - most;
    this.bound = {
      unserved: Math.max(this.bound.unserved, bound.unserved ?? 0, unserved),
      served: most,
      driverSeconds: Math.max(this.bound.driverSeconds, driverSeconds),
    };
  }

  /** Takes a bound from duals of any objective. */
  certify(bound: LagrangianBound, masterRows: MasterRows): void {
    if (!Number.isFinite(bound.cost())) return;
    this.certified = [...this.certified, { bound, masterRows }].slice(-KEPT_BOUNDS);
    this.apply(bound, masterRows);
  }

  forgetBounds(): void {
    this.bound = this.firstBound;
    this.floorSeconds = 0;
    this.certified = [];
  }

  plan(warnings: readonly string[]): Plan {
    const { passengers, locations } = this.rules.problem;
    const visit =
      (action: Visit['action']) =>
      (halt: Halt): Visit => ({
        passenger: passengers[halt.passenger].id,
        action,
        location: locations[halt.location].id,
      });
    const routes = this.cars
      .filter((car) => !car.isParked)
      .map((car) =>
        this.rules.timeRoute(this.drivers[car.driver], [
          ...car.pickups.map(visit('pickup')),
          ...car.dropoffs.map(visit('dropoff')),
        ]),
      );
    return this.rules.checkedPlan(routes, this.bound, warnings);
  }

  private apply(bound: LagrangianBound, masterRows: MasterRows): void {
    const leastCost = (level: keyof Score): number => {
      const objective = masterRows.objectiveAt(level, this.score);
      return roundUp(bound.cost(objective), masterRows.stepOf(objective));
    };
    if (bound.duals.objective.perSecond > 0)
      this.tighten({ driverSeconds: leastCost('driverSeconds') }, this.score.served);
    else
      this.tighten({
        unserved: this.links.carlessTotal + leastCost('unserved'),
        served: Math.max(0, -leastCost('served')),
      });
  }

  private scoreOf(cars: readonly Car[]): Score {
    return scoreOfColumns(
      this.links,
      cars.map((car) => ({ ...car, passengers: ridersIn(car) })),
    );
  }
}

function ridersIn(car: Car): number[] {
  return car.pickups.map((halt) => halt.passenger);
}

function numbered(trips: readonly Traveller[]): Numbered {
  return { trips, of: [...trips.keys()], count: trips.length };
}
