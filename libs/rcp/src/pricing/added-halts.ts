import { type CandidateTable, type CompiledProblem, MAX_SEATS } from '@samkjor/routes';

/** A halt's part for each of so many who share it. Where a pick-up and a drop-off can be one halt, none is counted. */
const PARTS = Float64Array.from({ length: MAX_SEATS + 1 }, (_, sharers) => (sharers > 0 ? 1 / sharers : 0));
const SIGNATURE_BITS = 30;

/** The candidates at one end of the trips, and which of them the car has. */
class End {
  /** By kind: a bit for each candidate that others have too. Without a bit in common, two kinds share no halt. */
  private readonly signatures: Int32Array;
  /** By kind: the most passengers who can share its halt. */
  private readonly sharers: Int32Array;
  /** By location: how many of those aboard have it. */
  private readonly aboard: Int32Array;
  /** By number aboard: the union of their signatures. */
  private readonly stack = new Int32Array(MAX_SEATS + 1);
  private count = 0;

  /** Both counts are of passengers by location. */
  constructor(
    private readonly table: CandidateTable,
    users: Int32Array,
    otherEndUsers: Int32Array,
  ) {
    const kinds = Array.from({ length: table.start.length - 1 }, (_, kind) => table.locationsOf(kind));
    this.signatures = Int32Array.from(kinds, (own) =>
      own.reduce((bits, at) => (users[at] > 1 ? bits | (1 << (at % SIGNATURE_BITS)) : bits), 0),
    );
    this.sharers = Int32Array.from(kinds, (own) =>
      own.some((at) => otherEndUsers[at] > 0) ? 0 : own.reduce((most, at) => Math.max(most, users[at]), 0),
    );
    this.aboard = new Int32Array(users.length);
  }

  board(kind: number): void {
    this.mark(kind, 1);
    this.stack[this.count + 1] = this.stack[this.count++] | this.signatures[kind];
  }

  alight(kind: number): void {
    this.mark(kind, -1);
    this.count--;
  }

  partOf(kind: number, joining: number): number {
    if ((this.signatures[kind] & this.stack[this.count]) !== 0 && this.isAboard(kind)) return 0;
    return PARTS[Math.min(joining, this.sharers[kind])];
  }

  private isAboard(kind: number): boolean {
    const { start, location } = this.table;
    for (let at = start[kind]; at < start[kind + 1]; at++) if (this.aboard[location[at]] > 0) return true;
    return false;
  }

  private mark(kind: number, change: number): void {
    const { start, location } = this.table;
    for (let at = start[kind]; at < start[kind + 1]; at++) this.aboard[location[at]] += change;
  }
}

/**
 * Counts the halts that a passenger would add to a car: one for each end of their trip at which they have no candidate in
 * common with those aboard.
 */
export class AddedHalts {
  private readonly pickups: End;
  private readonly dropoffs: End;

  constructor({ passengers, locations }: CompiledProblem) {
    const { pickups, dropoffs, sizes } = passengers;
    const [boarding, leaving] = [pickups, dropoffs].map((table) => {
      const users = new Int32Array(locations.length);
      sizes.forEach((size, kind) => table.locationsOf(kind).forEach((location) => (users[location] += size)));
      return users;
    });
    this.pickups = new End(pickups, boarding, leaving);
    this.dropoffs = new End(dropoffs, leaving, boarding);
  }

  board(kind: number): void {
    this.pickups.board(kind);
    this.dropoffs.board(kind);
  }

  /** The last to board must be the first to alight. */
  alight(kind: number): void {
    this.pickups.alight(kind);
    this.dropoffs.alight(kind);
  }

  /** Their part of the added halts, where so many join at once. The parts of any who join add up to no more than is added. */
  partOf(kind: number, joining: number): number {
    return this.pickups.partOf(kind, joining) + this.dropoffs.partOf(kind, joining);
  }
}
