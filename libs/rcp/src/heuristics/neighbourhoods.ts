import type { Random } from '@samkjor/domain';
import { type Column, type Links, NO_PERSON } from '@samkjor/routes';
import { CutIndex } from '../cuts/subset-row.ts';
import { ActiveColumns } from '../master/active-columns.ts';
import { type ColumnPool, PASSENGERS } from '../master/column-pool.ts';
import type { Duals } from '../master/duals.ts';
import type { SearchParameters } from './parameters.ts';

/** Draws sets of cars that could trade passengers, by following the pool's columns from one passenger outwards. Linked people lead on to their other cars. */
export class Neighbourhoods {
  private readonly columns: ActiveColumns;
  /** A copy, as the pool may be trimmed later. */
  private readonly data: Int32Array[];

  constructor(
    private readonly pool: ColumnPool,
    duals: Duals,
    private readonly carsOfKind: readonly (readonly number[])[],
    private readonly links: Links,
    private readonly parameters: SearchParameters,
  ) {
    this.columns = new ActiveColumns(pool);
    this.columns.select(duals, Infinity);
    this.columns.index(new CutIndex([], pool.nobody));
    this.data = pool.data.map((data, driver) => data.slice(0, pool.counts[driver] * pool.stride));
  }

  /** `seeds` are kinds of passenger. */
  draw(plan: readonly Column[], seeds: readonly number[], size: number, random: Random): number[] {
    if (size >= plan.length) return [...plan.keys()];
    const { maxIdleSteps } = this.parameters;
    const holders = carsByKind(plan);
    const cars = new Set<number>();
    let reached = [random.pick(seeds)];
    const add = (car: number): void => {
      if (!cars.has(car)) reached.push(...plan[car].passengers);
      cars.add(car);
    };
    const follow = (person: number): void => {
      if (person === NO_PERSON || random.next() >= this.parameters.linkChance) return;
      const { drivers, ways } = this.links.people[person];
      for (const driver of drivers) add(this.carsOfKind[driver][0]);
      for (const kind of ways.flat()) holders.get(kind)?.forEach(add);
      reached.push(...ways.flat());
    };
    for (let idle = 0, steps = 0; cars.size < size && steps < maxIdleSteps * size; steps++) {
      const before = cars.size;
      // Those reached early are drawn more often, which keeps the set compact.
      const column = this.drawColumn(reached[Math.floor(reached.length * random.next() ** 2)], random);
      if (column !== undefined) {
        const driver = this.columns.driver[column];
        add(random.pick(this.carsOfKind[driver]));
        follow(this.links.ofDriver[driver]);
        for (const kind of this.passengersOf(column).filter((each) => each !== this.pool.nobody)) {
          if (holders.has(kind)) add(random.pick(holders.get(kind)!));
          follow(this.links.ofPassenger[kind]);
        }
      }
      idle = cars.size > before ? 0 : idle + 1;
      if (idle >= maxIdleSteps + reached.length) [reached, idle] = [[random.pick(seeds)], 0];
    }
    return [...cars];
  }

  private passengersOf(column: number): Int32Array {
    const at = this.columns.offset[column];
    return this.data[this.columns.driver[column]].subarray(at + PASSENGERS, at + this.pool.stride);
  }

  private drawColumn(kind: number, random: Random): number | undefined {
    const { rowStart, entries, reducedCost } = this.columns;
    const count = rowStart[kind + 1] - rowStart[kind];
    let best: number | undefined;
    for (let draws = count > 0 ? this.parameters.tournament : 0; draws > 0; draws--) {
      const column = entries[rowStart[kind] + random.below(count)];
      if (best === undefined || reducedCost[column] < reducedCost[best]) best = column;
    }
    return best;
  }
}

function carsByKind(plan: readonly Column[]): Map<number, number[]> {
  const cars = new Map<number, number[]>();
  for (const [car, { passengers }] of plan.entries())
    for (const kind of passengers) cars.set(kind, [...(cars.get(kind) ?? []), car]);
  return cars;
}
