import { Random } from '@samkjor/domain';
import type { Column, CompiledProblem } from '@samkjor/routes';

/** Where a column's fields lie in its data. Its passengers follow, in rising order. */
const HASH = 0;
export const SECONDS = 1;
export const PASSENGERS = 2;
const FIRST_CAPACITY = 8;

/**
 * The quickest route known for each driver and set of passengers, as rows of `stride` numbers in one array for each kind of
 * driver. Empty seats hold the kind `nobody`. A driver's first column is the one without passengers.
 */
export class ColumnPool {
  readonly stride: number;
  readonly nobody: number;
  /** By kind of driver. An array is replaced when it grows. */
  readonly data: Int32Array[];
  readonly counts: Int32Array;

  private readonly hashes: Int32Array;
  private readonly row: Int32Array;
  /** The columns added since `takeNew`: for each, its driver and then its data. */
  private journal: number[] = [];

  constructor({ drivers, passengers }: CompiledProblem) {
    const random = new Random(1);
    this.stride = PASSENGERS + drivers.mostSeats;
    this.nobody = passengers.count;
    this.hashes = new Int32Array(passengers.count).map(() => random.bits());
    this.row = new Int32Array(this.stride);
    this.counts = new Int32Array(drivers.count);
    this.data = Array.from(this.counts, () => new Int32Array(FIRST_CAPACITY * this.stride));
    drivers.directSeconds.forEach((seconds, driver) => this.add(driver, [], 0, seconds));
    this.journal = [];
  }

  get size(): number {
    return this.counts.reduce((sum, count) => sum + count, 0);
  }

  /** The offset in the driver's data of the column with these passengers, or -1. */
  find(driver: number, kinds: ArrayLike<number>, count: number): number {
    const { row, hashes } = this;
    row[HASH] = 0;
    for (let seat = 0; seat < count; seat++) {
      let at = PASSENGERS + seat;
      for (; at > PASSENGERS && row[at - 1] > kinds[seat]; at--) row[at] = row[at - 1];
      row[at] = kinds[seat];
      row[HASH] += hashes[kinds[seat]];
    }
    for (let at = PASSENGERS + count; at < row.length; at++) row[at] = this.nobody;
    return this.findRow(driver);
  }

  /** Returns the column's offset. */
  add(driver: number, kinds: ArrayLike<number>, count: number, seconds: number): number {
    const { row } = this;
    const held = this.find(driver, kinds, count);
    if (held >= 0 && this.data[driver][held + SECONDS] <= seconds) return held;
    row[SECONDS] = seconds;
    this.journal.push(driver, ...row);
    return this.store(driver, held);
  }

  addColumn({ driver, passengers, seconds }: Column): number {
    return this.add(driver, passengers, passengers.length, seconds);
  }

  /** The columns added since the last call, for other threads' pools to `merge`. */
  takeNew(): Int32Array {
    return Int32Array.from(this.journal.splice(0));
  }

  merge(batch: Int32Array): void {
    const { row, stride } = this;
    for (let at = 0; at < batch.length; at += 1 + stride) {
      for (let i = 0; i < stride; i++) row[i] = batch[at + 1 + i];
      const held = this.findRow(batch[at]);
      if (held < 0 || this.data[batch[at]][held + SECONDS] > row[SECONDS]) this.store(batch[at], held);
    }
  }

  /** Copies a column's passengers, and returns how many they are. */
  riders(driver: number, at: number, into: Int32Array): number {
    const data = this.data[driver];
    let count = 0;
    for (let i = at + PASSENGERS; i < at + this.stride && data[i] !== this.nobody; i++) into[count++] = data[i];
    return count;
  }

  column(driver: number, at: number): Column {
    const data = this.data[driver];
    const passengers = [];
    for (let i = at + PASSENGERS; i < at + this.stride && data[i] !== this.nobody; i++) passengers.push(data[i]);
    return { driver, passengers, seconds: data[at + SECONDS] };
  }

  /** Drops a driver's columns but for the first and those wanted, by their number. */
  keep(driver: number, isWanted: (column: number) => boolean): void {
    const { stride } = this;
    let kept = 1;
    for (let column = 1; column < this.counts[driver]; column++)
      if (isWanted(column)) this.data[driver].copyWithin(kept++ * stride, column * stride, (column + 1) * stride);
    this.counts[driver] = kept;
  }

  private findRow(driver: number): number {
    const { row, stride } = this;
    const data = this.data[driver];
    const hash = row[HASH];
    for (let at = 0, end = this.counts[driver] * stride; at < end; at += stride) {
      if (data[at + HASH] !== hash) continue;
      let same = PASSENGERS;
      while (same < stride && data[at + same] === row[same]) same++;
      if (same === stride) return at;
    }
    return -1;
  }

  private store(driver: number, held: number): number {
    const at = held >= 0 ? held : this.counts[driver]++ * this.stride;
    if (at === this.data[driver].length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.data[driver]);
      this.data[driver] = larger;
    }
    this.data[driver].set(this.row, at);
    return at;
  }
}
