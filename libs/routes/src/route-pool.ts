import type { Column } from './car.ts';

/** The quickest route met for each driver and set of passengers. */
export class RoutePool<T extends Column = Column> {
  private readonly byKey = new Map<string, T>();

  get size(): number {
    return this.byKey.size;
  }

  /** Returns whether the route is new, or quicker than the one held. */
  add(column: T): boolean {
    const key = columnKey(column);
    const held = this.byKey.get(key);
    if (held && held.seconds <= column.seconds) return false;
    this.byKey.set(key, column);
    return true;
  }

  columns(): T[] {
    return [...this.byKey.values()];
  }
}

export function columnKey(column: Column): string {
  return `${column.driver}:${column.passengers.join()}`;
}
