import { NO_ROAD } from '@samkjor/domain';
import type { CompiledProblem } from './compiled-problem.ts';
import { RelaxedEvaluator } from './relaxed/relaxed-evaluator.ts';

/** The passengers whom one driver might take, each with their relaxed time alone: a floor under any route that has them. */
export interface Matches {
  readonly passengers: Int32Array;
  readonly floorSeconds: Int32Array;
  /** 1 where that time may include waiting. */
  readonly waits: Uint8Array;
}

/** The matches of some drivers in a row, in memory that threads share. Those of the n-th end at `ends[n]`. */
export interface MatchTable extends Matches {
  readonly ends: Int32Array;
  /** Whether every passenger was looked at. */
  readonly isComplete: boolean;
}

/** Which kinds of passenger each kind of driver could take at all, alone or in company. Everything else scans only these. */
export class Compatibility {
  readonly ofDriver: Matches[];
  /** By kind of passenger: 1 if any driver might take them, and the other trips of their way too. */
  readonly isServable: Uint8Array;
  /** Whether every pair that can share a car is listed. A bound may rest on the lists only then. */
  readonly isComplete: boolean;

  /** The tables cover all kinds of driver, in order. */
  constructor(
    problem: CompiledProblem,
    tables: readonly MatchTable[] = [new Matcher(problem).match(0, problem.drivers.count, 1)],
  ) {
    const listed = tables.flatMap(({ ends, passengers, floorSeconds, waits }) =>
      Array.from(ends, (end, n) => {
        const start = n > 0 ? ends[n - 1] : 0;
        return {
          passengers: passengers.subarray(start, end),
          floorSeconds: floorSeconds.subarray(start, end),
          waits: waits.subarray(start, end),
        };
      }),
    );
    const isServable = (this.isServable = new Uint8Array(problem.passengers.count));
    for (const { passengers } of tables) for (let i = 0; i < passengers.length; i++) isServable[passengers[i]] = 1;
    const idle = problem.links.people.flatMap(({ ways }) =>
      ways.filter((way) => way.some((kind) => !isServable[kind])),
    );
    for (const kind of idle.flat()) isServable[kind] = 0;
    this.ofDriver = idle.length > 0 ? listed.map((matches) => onlyServable(matches, isServable)) : listed;
    this.isComplete = problem.floorsAreCertain && tables.every((table) => table.isComplete);
  }
}

function onlyServable(matches: Matches, isServable: Uint8Array): Matches {
  const { passengers, floorSeconds, waits } = matches;
  const isKept = (_: number, i: number): boolean => isServable[passengers[i]] === 1;
  return passengers.every(isKept)
    ? matches
    : { passengers: passengers.filter(isKept), floorSeconds: floorSeconds.filter(isKept), waits: waits.filter(isKept) };
}

/** What the matches of some drivers may take. */
export interface MatchBudget {
  readonly pairs: number;
  /** The share of its time that has been used. */
  readonly timeUsed: () => number;
}

/** The budget is looked at after each of so many batches of drivers. */
const BATCHES = 32;
/** However late it is, a driver looks at about this many passengers. */
const MIN_SCAN = 64;

/** Finds drivers' matches. */
export class Matcher {
  private readonly relaxed: RelaxedEvaluator;

  constructor(private readonly problem: CompiledProblem) {
    // One passenger takes a step for each of their drop-offs, so it never gives up.
    this.relaxed = new RelaxedEvaluator(problem);
  }

  /** Where time or memory would run out, each remaining driver looks at every n-th passenger only. */
  matchWithin(first: number, end: number, budget: MatchBudget): MatchTable[] {
    const batch = Math.max(16, Math.ceil((end - first) / BATCHES));
    const maxStride = Math.ceil(this.problem.passengers.count / MIN_SCAN);
    const tables: MatchTable[] = [];
    let [stride, pairs, scanned] = [1, 0, 0];
    for (let from = first; from < end; from += batch) {
      const table = this.match(from, Math.min(end, from + batch), stride);
      tables.push(table);
      pairs += table.passengers.length;
      scanned += batch / stride;
      const used = Math.max(pairs / budget.pairs, budget.timeUsed());
      // The first batches are slow, before the code is compiled, and say little.
      const needed = used < 0.25 ? 0 : (used / scanned) * (end - from - batch);
      stride = Math.max(1, Math.min(maxStride, Math.ceil(needed / Math.max(1e-9, 1 - used))));
    }
    return tables;
  }

  /** For the kinds of driver from `first` up to `end`, each of which looks at every `stride`-th kind of passenger. */
  match(first: number, end: number, stride: number): MatchTable {
    const [passengers, floorSeconds, waits]: number[][] = [[], [], []];
    const { problem, relaxed } = this;
    const ends = new Int32Array(end - first).map((_, n) => {
      const driver = first + n;
      const count = problem.drivers.seats[driver] > 0 ? problem.passengers.count : 0;
      relaxed.setDriver(driver);
      for (let kind = driver % stride; kind < count; kind += stride) {
        const seconds = this.areOutTogether(driver, kind) ? relaxed.secondsWith(0, kind, NO_ROAD) : NO_ROAD;
        if (seconds === NO_ROAD) continue;
        passengers.push(kind);
        floorSeconds.push(seconds);
        waits.push(relaxed.hasWaited ? 1 : 0);
      }
      return passengers.length;
    });
    return {
      ends,
      passengers: shared(Int32Array, passengers),
      floorSeconds: shared(Int32Array, floorSeconds),
      waits: shared(Uint8Array, waits),
      isComplete: stride === 1,
    };
  }

  private areOutTogether(driver: number, kind: number): boolean {
    const { drivers, passengers } = this.problem.forwards;
    return (
      passengers.latestEnd[kind] >= drivers.earliestStart[driver] &&
      passengers.earliestStart[kind] <= drivers.latestEnd[driver]
    );
  }
}

function shared<T extends Int32Array | Uint8Array>(
  Numbers: { new (buffer: SharedArrayBuffer): T; BYTES_PER_ELEMENT: number },
  values: readonly number[],
): T {
  const array = new Numbers(new SharedArrayBuffer(values.length * Numbers.BYTES_PER_ELEMENT));
  array.set(values);
  return array;
}
