import { type Driver, isBetter, type Objectives, type Plan, type Rules, type Visit } from '@samkjor/domain';
import { crossover, type LagrangianBound, leastTime, roundUp } from '@samkjor/rcp';
import { type Car, type Halt, objectivesOfCars, routableDrivers } from '@samkjor/routes';

/** So many of the latest Lagrangian bounds are kept, for when more are served. */
const KEPT_BOUNDS = 12;

/** The best plan and bounds so far. They are held here, outside the threads, so that any thread can be abandoned. */
export class Incumbent {
  readonly drivers: readonly Driver[];
  /** By driver. */
  cars: readonly Car[];
  objectives: Objectives;
  bound: Objectives;
  private timeBounds: LagrangianBound[] = [];

  /** Starts with everybody driving alone. */
  constructor(readonly rules: Rules) {
    const { legs, problem } = rules;
    this.drivers = routableDrivers(legs);
    this.cars = this.drivers.map((d, driver) => ({
      driver,
      seconds: legs.seconds(d.origin, d.destination),
      pickups: [],
      dropoffs: [],
    }));
    this.objectives = objectivesOfCars(this.cars);
    const served = Math.min(
      problem.passengers.length,
      this.drivers.reduce((sum, driver) => sum + driver.seats, 0),
    );
    this.bound = { served, driverSeconds: served === 0 ? this.objectives.driverSeconds : 0 };
  }

  /** Takes a whole plan, if it is better. */
  offer(cars: readonly Car[]): void {
    const objectives = objectivesOfCars(cars);
    if (!isBetter(objectives, this.objectives)) return;
    const servesMore = objectives.served > this.objectives.served;
    this.cars = cars.toSorted((a, b) => a.driver - b.driver);
    this.objectives = objectives;
    if (servesMore) for (const bound of this.timeBounds) this.applyTimeBound(bound);
  }

  /** Takes what is better of some changes to an earlier plan. */
  merge(earlier: readonly Car[], changes: readonly Car[]): void {
    if (changes.length === 0) return;
    const other = [...earlier];
    for (const car of changes) other[car.driver] = car;
    this.offer(crossover(this.cars, other, (car) => car.pickups.map((halt) => halt.passenger)));
  }

  /** The bound on time must hold for every plan that serves as many as the best. */
  tighten(bound: Partial<Objectives>): void {
    this.bound = {
      served: Math.min(this.bound.served, bound.served ?? Infinity),
      driverSeconds: Math.max(this.bound.driverSeconds, bound.driverSeconds ?? 0),
    };
  }

  /** Takes a bound from duals of either objective. */
  certify(bound: LagrangianBound): void {
    if (!Number.isFinite(bound.cost())) return;
    if (bound.duals.objective.perSecond === 0) return this.tighten({ served: Math.max(0, -roundUp(bound.cost())) });
    this.timeBounds = [...this.timeBounds, bound].slice(-KEPT_BOUNDS);
    this.applyTimeBound(bound);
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
    const routes = this.cars.map((car) =>
      this.rules.timeRoute(this.drivers[car.driver], [
        ...car.pickups.map(visit('pickup')),
        ...car.dropoffs.map(visit('dropoff')),
      ]),
    );
    return this.rules.checkedPlan(routes, this.bound, warnings);
  }

  private applyTimeBound(bound: LagrangianBound): void {
    this.tighten({ driverSeconds: roundUp(bound.cost(leastTime(this.objectives.served))) });
  }
}
