import { NO_ROAD, Random } from '@samkjor/domain';
import type { CompiledProblem } from './compiled-problem.ts';
import { RouteEvaluator } from './route-evaluator.ts';

const HASH_WORDS = 3;
const SLOT_WORDS = 4;
const MAX_SLOT_BITS = 20;

/**
 * A route evaluator that remembers, in a table of fixed size where a new answer overwrites an old one.
 *
 * A set's hash is the sum of its members' random words: one picks the slot, and two more (64 bits) identify the set.
 * A slot holds those two, the time (negative: nothing below minus this), and whether the evaluation gave up.
 */
export class RouteMemo {
  gaveUp = false;
  /** Of the last call; none if the answer was remembered. */
  nodes = 0;

  private readonly evaluator: RouteEvaluator;
  private readonly driverWords: Int32Array;
  private readonly passengerWords: Int32Array;
  private readonly slots: Int32Array;
  private readonly mask: number;

  constructor(problem: CompiledProblem, maxNodes: number) {
    const random = new Random(1);
    const words = (count: number): Int32Array => new Int32Array(count * HASH_WORDS).map(() => random.bits());
    const pairs = (problem.drivers.count + 1) * (problem.passengers.count + 1);
    const bits = Math.min(MAX_SLOT_BITS, Math.ceil(Math.log2(pairs)) + 8);
    this.evaluator = new RouteEvaluator(problem, maxNodes);
    this.driverWords = words(problem.drivers.count);
    this.passengerWords = words(problem.passengers.count);
    this.slots = new Int32Array(SLOT_WORDS << bits);
    this.mask = (1 << bits) - 1;
  }

  /** As `RouteEvaluator.seconds`. */
  seconds(driver: number, passengers: Int32Array, count: number, cutoff: number): number {
    this.gaveUp = false;
    this.nodes = 0;
    if (cutoff <= 0) return NO_ROAD;
    const { slots, passengerWords } = this;
    let place = this.driverWords[driver * HASH_WORDS];
    let first = this.driverWords[driver * HASH_WORDS + 1];
    let second = this.driverWords[driver * HASH_WORDS + 2];
    for (let i = 0; i < count; i++) {
      const at = passengers[i] * HASH_WORDS;
      place = (place + passengerWords[at]) | 0;
      first = (first + passengerWords[at + 1]) | 0;
      second = (second + passengerWords[at + 2]) | 0;
    }
    const slot = (place & this.mask) * SLOT_WORDS;
    const held = slots[slot + 2];
    if (slots[slot] === first && slots[slot + 1] === second && (held >= 0 || -held >= cutoff)) {
      this.gaveUp = slots[slot + 3] === 1;
      return held >= 0 && held < cutoff ? held : NO_ROAD;
    }
    const seconds = this.evaluator.seconds(driver, passengers, count, cutoff);
    this.gaveUp = this.evaluator.gaveUp;
    this.nodes = this.evaluator.nodes;
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = seconds < NO_ROAD ? seconds : -cutoff;
    slots[slot + 3] = this.gaveUp ? 1 : 0;
    return seconds;
  }
}
