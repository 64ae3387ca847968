import { groupBy } from '@samkjor/domain';
import {
  type Car,
  type Column,
  columnKey,
  columnOf,
  type CompiledProblem,
  emptyCar,
  parkedCar,
  parkedColumn,
  ridersOf,
  RouteEvaluator,
  THOROUGH_NODES,
} from '@samkjor/routes';

/** A thread's copy of the best plan: as cars with actual passengers, and as columns, which know only their kinds. */
export class PlanCopy {
  /** Both by driver. */
  readonly columns: Column[];
  private readonly cars: Car[];
  private readonly evaluator: RouteEvaluator;

  constructor(private readonly problem: CompiledProblem) {
    this.cars = Array.from(problem.drivers.of, (_, driver) => emptyCar(problem, driver));
    this.columns = this.cars.map((car) => columnOf(problem, car));
    this.evaluator = new RouteEvaluator(problem, THOROUGH_NODES);
  }

  get driven(): Column[] {
    return this.columns.filter((column) => !column.isParked);
  }

  /** A plan's routes, and a column for each car that has none. */
  withParked(routes: readonly Column[]): Column[] {
    const driving = new Set(routes.map(({ driver }) => driver));
    return [
      ...routes,
      ...this.columns.filter(({ driver }) => !driving.has(driver)).map(({ driver }) => parkedColumn(driver)),
    ];
  }

  update(cars: readonly Car[]): void {
    for (const car of cars) {
      this.cars[car.driver] = car;
      this.columns[car.driver] = columnOf(this.problem, car);
    }
  }

  /** The cars that would have to change for this to become another plan, whose columns may be in any order. */
  changesTo(plan: readonly Column[]): Car[] {
    const { problem, columns } = this;
    const keyOf = (column: Column): string => `${columnKey(column)} ${column.isParked ?? column.seconds}`;
    const wanted = groupBy(
      plan.filter((column, driver) => column !== columns[driver]),
      keyOf,
    );
    const changed = new Set(
      this.cars.filter(({ driver }) => columns[driver] !== plan[driver] && !wanted.get(keyOf(columns[driver]))?.pop()),
    );
    const staying = new Set(ridersOf(this.cars.filter((car) => !changed.has(car))));
    const passengers = groupBy(
      [...problem.passengers.of.keys()].filter((one) => !staying.has(one)),
      (one) => problem.passengers.of[one],
    );
    const drivers = groupBy([...changed], (car) => problem.drivers.of[car.driver]);
    return [...wanted.values()].flat().map((column) => {
      const riders = column.passengers.map((kind) => passengers.get(kind)!.pop()!);
      const { driver } = drivers.get(column.driver)!.pop()!;
      return column.isParked ? parkedCar(driver) : this.evaluator.car(driver, riders, column.seconds);
    });
  }
}
