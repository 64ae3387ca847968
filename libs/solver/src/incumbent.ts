import { type Driver, isBetter, meetsBound, type Objectives, type Plan, type Rules, type Visit } from '@samkjor/domain';
import { type Car, type Halt, objectivesOfCars, type Part, reseated, routableDrivers } from '@samkjor/routes';

/** The best plan and bounds so far. They are held here, outside the threads, so that any thread can be abandoned. */
export class Incumbent {
  readonly drivers: readonly Driver[];
  best: Part;
  objectives: Objectives;
  bound: Objectives;

  /** Starts with everybody driving alone. */
  constructor(readonly rules: Rules) {
    const { legs, problem } = rules;
    this.drivers = routableDrivers(legs);
    const cars = this.drivers.map((d, driver) => ({
      driver,
      seconds: legs.seconds(d.origin, d.destination),
      pickups: [],
      dropoffs: [],
    }));
    this.best = { cars, unserved: [...problem.passengers.keys()] };
    this.objectives = objectivesOfCars(cars);
    const served = Math.min(
      problem.passengers.length,
      this.drivers.reduce((sum, driver) => sum + driver.seats, 0),
    );
    this.bound = { served, driverSeconds: served === 0 ? this.objectives.driverSeconds : 0 };
  }

  get isOptimal(): boolean {
    return meetsBound(this.objectives, this.bound);
  }

  /** Returns whether the plan is the new best. */
  offer(cars: readonly Car[]): boolean {
    const objectives = objectivesOfCars(cars);
    if (!isBetter(objectives, this.objectives)) return false;
    this.best = reseated(this.best, cars);
    this.objectives = objectives;
    return true;
  }

  /** The bound on time must hold for every plan that serves as many as the best. */
  tighten(bound: Partial<Objectives>): void {
    this.bound = {
      served: Math.min(this.bound.served, bound.served ?? Infinity),
      driverSeconds: Math.max(this.bound.driverSeconds, bound.driverSeconds ?? 0),
    };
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
    const routes = this.best.cars
      .toSorted((a, b) => a.driver - b.driver)
      .map((car) =>
        this.rules.timeRoute(this.drivers[car.driver], [
          ...car.pickups.map(visit('pickup')),
          ...car.dropoffs.map(visit('dropoff')),
        ]),
      );
    return this.rules.checkedPlan(routes, this.bound, warnings);
  }
}
