import type { Direction, Windows } from '../direction.ts';
import type { CandidateTable } from '../kinds.ts';
import { type LegTable, StraightLineTable } from '../leg-table.ts';
import type { KernelMemory } from './kernel-memory.ts';

export const LANES = 4;
const BLOCK_WORDS = 24;
const TRIP_WORDS = 6;
const WORD_BYTES = 4;
/** Far more than single precision can lose in the distance between two points, as a share of their size. */
const FLOAT_DOUBT = 2e-6;

type End = Pick<CandidateTable, 'start' | 'location' | 'accessSeconds'>;

/** The kinds of trip as the kernel reads them: the `Trip` and `Block` of ../../kernel/records.ts. */
export class TripRecords {
  /** By kind: the address of its record. */
  readonly drivers: Int32Array;
  readonly passengers: Int32Array;
  /** How much too long the kernel may find a straight line. */
  readonly doubtSeconds: number;

  private readonly points?: Float64Array;
  private readonly words: Int32Array;
  private readonly floats: Float32Array;
  private next: number;

  constructor({ drivers, passengers }: Direction, legs: LegTable, memory: KernelMemory) {
    const { pickups, dropoffs } = passengers;
    const [origins, destinations] = [drivers.origin, drivers.destination].map(singleStops);
    const trips = drivers.maxTravelSeconds.length + passengers.maxTravelSeconds.length;
    const blocks = [origins, destinations, pickups, dropoffs].reduce((sum, end) => sum + blocksIn(end), 0);
    this.next = memory.allocate((blocks * BLOCK_WORDS + trips * TRIP_WORDS) * WORD_BYTES) / WORD_BYTES;
    this.words = new Int32Array(memory.shared.buffer);
    this.floats = new Float32Array(memory.shared.buffer);
    this.points = legs instanceof StraightLineTable ? legs.pointsInSeconds() : undefined;
    this.doubtSeconds = FLOAT_DOUBT * (this.points?.reduce((most, x) => Math.max(most, Math.abs(x)), 1000) ?? 0);
    const driverBlocks = this.writeBlocks(origins, destinations);
    const passengerBlocks = this.writeBlocks(pickups, dropoffs);
    this.drivers = this.writeTrips(drivers, driverBlocks, origins, destinations);
    this.passengers = this.writeTrips(passengers, passengerBlocks, pickups, dropoffs);
  }

  /** Returns the address of each kind's first block. */
  private writeBlocks(starts: End, ends: End): Int32Array {
    return starts.start.subarray(1).map((_, kind) => {
      const address = this.next * WORD_BYTES;
      for (const end of [starts, ends])
        for (let first = end.start[kind]; first < end.start[kind + 1]; first += LANES)
          this.writeBlock(end, first, Math.min(LANES, end.start[kind + 1] - first));
      return address;
    });
  }

  private writeBlock({ location, accessSeconds }: End, first: number, count: number): void {
    const { words, floats, points, next } = this;
    for (let lane = 0; lane < LANES; lane++) {
      const candidate = lane < count ? first + lane : first;
      words[next + lane] = location[candidate];
      words[next + LANES + lane] = accessSeconds[candidate];
      for (let axis = 0; points && axis < 3; axis++)
        floats[next + (2 + axis) * LANES + lane] = points[3 * location[candidate] + axis];
    }
    words[next + 5 * LANES] = count;
    this.next += BLOCK_WORDS;
  }

  private writeTrips(kinds: Windows, blocks: Int32Array, starts: End, ends: End): Int32Array {
    return blocks.map((firstBlock, kind) => {
      const { next } = this;
      const limits = [kinds.earliestEnd[kind], kinds.latestEnd[kind], kinds.maxTravelSeconds[kind]];
      this.words.set([...limits, firstBlock, blocksOf(starts, kind), blocksOf(ends, kind)], next);
      this.next += TRIP_WORDS;
      return next * WORD_BYTES;
    });
  }
}

function singleStops(location: Int32Array): End {
  const start = new Int32Array(location.length + 1).map((_, kind) => kind);
  return { start, location, accessSeconds: new Int32Array(location.length) };
}

function blocksOf({ start }: End, kind: number): number {
  return Math.ceil((start[kind + 1] - start[kind]) / LANES);
}

function blocksIn(end: End): number {
  return end.start.subarray(1).reduce((sum, _, kind) => sum + blocksOf(end, kind), 0);
}
