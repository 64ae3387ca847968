import { NO_ROAD, type Random } from '@samkjor/domain';
import type { Compatibility, CompiledProblem, Options } from '@samkjor/routes';
import { type Fleet, NO_CAR } from './fleet.ts';

const MAX_RUINED_CARS = 4;
const EMPTY_CAR_CHANCE = 0.3;
const TOURNAMENT = 6;
/** The chance of overlooking a car, which keeps greedy insertion from making the same choice each time. */
const BLINK_CHANCE = 0.02;
const MAX_TRIES = 30;
const MAX_OFFERS = 8;
const SORT = 0.5;

/** The move of the default search: takes passengers out of a few related cars, and puts each back where they cost least. */
export class RuinRecreate {
  /** Those taken out in this move, and an unserved seed. */
  readonly loose: number[] = [];

  constructor(
    private readonly problem: CompiledProblem,
    private readonly compatibility: Compatibility,
    private readonly fleet: Fleet,
    private readonly options: Options,
    private readonly random: Random,
  ) {}

  ruin(seed: number): void {
    const { fleet, random, loose } = this;
    loose.length = 0;
    const home = fleet.carOf[seed];
    if (home === NO_CAR) loose.push(seed);
    else this.thin(home, seed);
    for (let cars = 1 + random.below(MAX_RUINED_CARS); cars > 0; cars--) {
      const car = this.carNear(random.next() < 0.5 ? seed : random.pick(loose));
      if (car !== NO_CAR) this.thin(car, fleet.rider(car, random.below(fleet.size(car))));
    }
  }

  /** Gives up, returning false, once the driver time has passed `maxSeconds`. */
  recreate(first: number | undefined, maxSeconds: number): boolean {
    const { loose, options, random } = this;
    const kinds = this.problem.passengers.of;
    random.shuffle(loose);
    if (random.next() < SORT) loose.sort((a, b) => options.count(kinds[a]) - options.count(kinds[b]));
    if (first !== undefined) this.insert(first);
    for (const passenger of loose) {
      if (passenger !== first) this.insert(passenger);
      if (this.fleet.driverSeconds > maxSeconds) return false;
    }
    return true;
  }

  /** Puts a passenger where they add least time, if anywhere. */
  insert(passenger: number): void {
    const { fleet, options, random } = this;
    const { seats, of: driverKind } = this.problem.drivers;
    const kind = this.problem.passengers.of[passenger];
    const start = options.start[kind];
    const count = options.count(kind);
    let bestCar = NO_CAR;
    let bestAdded = NO_ROAD;
    let tries = MAX_TRIES;
    for (
      let i = 0, at = random.below(count);
      i < count && bestAdded > 0 && tries > 0;
      i++, at = at + 1 === count ? 0 : at + 1
    ) {
      const car = options.car[start + at];
      const seconds = fleet.seconds(car);
      if (options.floorSeconds[start + at] - seconds >= bestAdded || fleet.size(car) >= seats[driverKind[car]])
        continue;
      if (random.next() < BLINK_CHANCE) continue;
      if (bestCar !== NO_CAR) tries--;
      const withThem = fleet.secondsWith(car, passenger, Math.min(NO_ROAD, seconds + bestAdded));
      if (withThem === NO_ROAD) continue;
      bestCar = car;
      bestAdded = withThem - seconds;
    }
    if (bestCar !== NO_CAR) fleet.add(bestCar, passenger, fleet.seconds(bestCar) + bestAdded);
  }

  /** Offers the free seats of the changed cars to those who were waiting, by kind, before the move. Notes takers in `placed`. */
  offerSeats(waiting: readonly number[][], placed: number[]): void {
    const { fleet, problem } = this;
    for (const car of fleet.touched) {
      const driver = problem.drivers.of[car];
      const { passengers } = this.compatibility.ofDriver[driver];
      const shift = this.random.below(passengers.length);
      for (
        let i = 0, offers = 0;
        i < passengers.length && offers < MAX_OFFERS && fleet.size(car) < problem.drivers.seats[driver];
        i++
      ) {
        const queue = waiting[passengers[(i + shift) % passengers.length]];
        const passenger = queue.length > 0 ? queue[queue.length - 1] : undefined;
        if (passenger === undefined || fleet.carOf[passenger] !== NO_CAR || this.loose.includes(passenger)) continue;
        offers++;
        const seconds = fleet.secondsWith(car, passenger, NO_ROAD);
        if (seconds === NO_ROAD) continue;
        fleet.add(car, passenger, seconds);
        placed.push(passenger);
      }
    }
  }

  private thin(car: number, passenger: number): void {
    const { fleet, random } = this;
    let seats = random.next() < EMPTY_CAR_CHANCE ? -1 : random.bits();
    for (let seat = 0; seat < fleet.size(car); seat++) if (fleet.rider(car, seat) === passenger) seats |= 1 << seat;
    fleet.remove(car, seats, this.loose);
  }

  /** Of a few random occupied cars that might take the passenger, the one whose route is most likely to pass them already. */
  private carNear(passenger: number): number {
    const { fleet, options, random } = this;
    const kind = this.problem.passengers.of[passenger];
    let nearest = NO_CAR;
    let least = Infinity;
    for (let draws = 1 + random.below(TOURNAMENT); draws > 0; draws--) {
      const at = options.start[kind] + random.below(options.count(kind));
      const car = options.car[at];
      const added = Math.max(0, options.floorSeconds[at] - fleet.seconds(car));
      if (fleet.size(car) === 0 || added >= least || fleet.touched.includes(car)) continue;
      nearest = car;
      least = added;
    }
    return nearest;
  }
}
