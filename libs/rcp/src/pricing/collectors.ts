import type { Column } from '@samkjor/routes';

/** Receives the routes whose value is below its `limit`, which it may lower as they come. */
export interface Collector {
  readonly limit: number;
  /** Whether routes are wanted that are no better than one with fewer passengers. */
  readonly wantsAll: boolean;
  take(column: Column, value: number): void;
}

interface Valued {
  readonly column: Column;
  readonly value: number;
}

/** Keeps one driver's few best routes. */
export class BestRoutes implements Collector {
  readonly wantsAll = false;
  readonly found: Valued[] = [];

  constructor(
    public limit: number,
    private readonly count: number,
  ) {}

  take(column: Column, value: number): void {
    const { found } = this;
    found.splice(found.findLastIndex((other) => other.value <= value) + 1, 0, { column, value });
    if (found.length > this.count) found.pop();
    if (found.length === this.count) this.limit = found[found.length - 1].value;
  }
}

/** Lists, over all drivers, every route less than `margin` above its driver's `valueBound`, or gives up at `maxCount`. */
export class RoutesWithinMargin implements Collector {
  readonly wantsAll = true;
  readonly columns: Column[] = [];
  /** A lower bound on the values of the driver being searched. */
  valueBound = 0;

  constructor(
    private readonly margin: number,
    private readonly maxCount: number,
  ) {}

  get isComplete(): boolean {
    return this.columns.length <= this.maxCount;
  }

  get limit(): number {
    return this.isComplete ? this.valueBound + this.margin : -Infinity;
  }

  take(column: Column): void {
    this.columns.push(column);
  }
}
