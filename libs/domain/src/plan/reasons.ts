import { type InSpace, inSpace, metresThroughEarth } from '../geography/geo.ts';
import type { Legs } from '../problem/legs.ts';
import { type Candidate, type Driver, earliestDeparture, type Passenger } from '../problem/problem.ts';
import type { UnroutedReason, UnservedReason } from './plan.ts';

/** Why a driver cannot make the trip alone, if they cannot. */
export function unroutedReason(legs: Legs, driver: Driver): UnroutedReason | undefined {
  const direct = legs.seconds(driver.origin, driver.destination);
  if (direct === Infinity) return 'no-road';
  return direct > driver.maxTravelSeconds ? 'over-travel-limit' : undefined;
}

/** A location, ready for the many legs that are looked up from it. */
interface Place extends InSpace {
  readonly position: number;
}

interface Offer {
  readonly driver: Driver;
  readonly from: number;
  readonly origin: Place;
  readonly destination: Place;
}

/** The ways to one drop-off that keep a passenger's own limit. */
interface Ways {
  readonly dropoff: Place;
  readonly accessSeconds: number;
  readonly rides: readonly { readonly pickup: Place; readonly seconds: number }[];
  readonly leastSeconds: number;
}

/** Explains why passengers have no ride. The answer depends on the problem alone, not on the plan. */
export class UnservedReasons {
  private readonly offers: Offer[];
  private readonly known = new WeakMap<Passenger, UnservedReason>();
  /** No leg takes less than this for each metre between its ends. Of a matrix that is not known. */
  private readonly secondsPerMetre: number;

  constructor(private readonly legs: Legs) {
    const { travel, drivers } = legs.problem;
    this.secondsPerMetre = travel.kind === 'matrix' ? 0 : (0.999_999 * travel.detour * 3.6) / travel.kmh;
    this.offers = drivers
      .filter((driver) => driver.seats > 0 && !unroutedReason(legs, driver))
      .map((driver) => ({
        driver,
        from: earliestDeparture(driver),
        origin: this.placeOf(driver.origin),
        destination: this.placeOf(driver.destination),
      }))
      .sort((a, b) => a.from - b.from);
  }

  of(passenger: Passenger): UnservedReason {
    const reason = this.known.get(passenger) ?? this.explain(passenger);
    this.known.set(passenger, reason);
    return reason;
  }

  private explain(passenger: Passenger): UnservedReason {
    const { pickups, dropoffs } = passenger;
    if (!pickups.some((up) => dropoffs.some((down) => this.legs.seconds(up.location, down.location) < Infinity))) {
      return 'unreachable';
    }
    const ways = dropoffs.map((down) => this.waysTo(down, passenger)).filter(({ rides }) => rides.length > 0);
    const setsOff = earliestDeparture(passenger);
    let reason: UnservedReason = 'no-driver-at-that-time';
    for (const offer of this.offers) {
      if (offer.from > passenger.latestArrival) break;
      if (offer.driver.latestArrival < setsOff) continue;
      reason = 'detour-too-long';
      if (ways.length === 0) break;
      for (const way of ways) if (this.canTakeAlone(offer, passenger, way)) return 'cars-taken';
    }
    return reason;
  }

  private waysTo(down: Candidate, { pickups, maxTravelSeconds }: Passenger): Ways {
    const { legs } = this;
    const rides = pickups.flatMap((up) => {
      const seconds =
        up.location === down.location ? 0 : legs.seconds(up.location, down.location) + legs.problem.stopSeconds;
      const isInTime = up.accessSeconds + seconds + down.accessSeconds <= maxTravelSeconds;
      return isInTime ? [{ pickup: this.placeOf(up.location), seconds }] : [];
    });
    const leastSeconds = Math.min(...rides.map((ride) => ride.seconds));
    return { dropoff: this.placeOf(down.location), accessSeconds: down.accessSeconds, rides, leastSeconds };
  }

  /** Most drivers are ruled out by floors under the legs, at a fraction of their cost. */
  private canTakeAlone({ driver, origin, destination }: Offer, passenger: Passenger, ways: Ways): boolean {
    const { legs } = this;
    const forLegs = driver.maxTravelSeconds - legs.problem.stopSeconds;
    const afterLastLeg = forLegs - this.floorBetween(ways.dropoff, destination);
    if (ways.leastSeconds > afterLastLeg) return false;
    for (const { pickup, seconds } of ways.rides) {
      if (this.floorBetween(origin, pickup) + seconds > afterLastLeg) continue;
      const lastLeg = legs.secondsAt(ways.dropoff.position, destination.position);
      const driverLag = lastLeg - ways.accessSeconds;
      if (passenger.earliestArrival + driverLag > driver.latestArrival) return false;
      if (passenger.latestArrival + driverLag < driver.earliestArrival) return false;
      if (legs.secondsAt(origin.position, pickup.position) + seconds + lastLeg <= forLegs) return true;
    }
    return false;
  }

  private floorBetween(from: Place, to: Place): number {
    return this.secondsPerMetre * metresThroughEarth(from, to);
  }

  private placeOf(id: string): Place {
    const { x, y, z } = inSpace(this.legs.location(id));
    return { x, y, z, position: this.legs.positionOf(id) };
  }
}
