import { type InSpace, inSpace, metresThroughEarth } from '../geography/geo.ts';
import type { Legs } from '../problem/legs.ts';
import { People } from '../problem/people.ts';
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

/** The rides to one drop-off that keep a passenger's own limit. */
interface Approaches {
  readonly dropoff: Place;
  readonly accessSeconds: number;
  readonly rides: readonly { readonly pickup: Place; readonly accessSeconds: number; readonly seconds: number }[];
  readonly leastSeconds: number;
}

/** Explains why passengers have no ride. The answer depends on the problem alone, not on the plan. */
export class UnservedReasons {
  private readonly offers: Offer[];
  private readonly passengers: ReadonlyMap<string, Passenger>;
  private readonly known = new WeakMap<Passenger, UnservedReason>();
  /** No leg takes less than this for each metre between its ends. Of a matrix that is not known. */
  private readonly secondsPerMetre: number;

  constructor(
    private readonly legs: Legs,
    private readonly people = new People(legs.problem),
  ) {
    const { travel, drivers, passengers } = legs.problem;
    this.passengers = new Map(passengers.map((passenger) => [passenger.id, passenger]));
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
    const own = this.ofTripAlone(passenger);
    const isHarder = (id: string): boolean => id !== passenger.id && this.ofTripAlone(this.passengers.get(id)!) !== own;
    return own === 'cars-taken' && this.people.wayOf(passenger.id).some(isHarder) ? 'no-ride-other-way' : own;
  }

  private ofTripAlone(passenger: Passenger): UnservedReason {
    const reason = this.known.get(passenger) ?? this.explain(passenger);
    this.known.set(passenger, reason);
    return reason;
  }

  private explain(passenger: Passenger): UnservedReason {
    const { pickups, dropoffs } = passenger;
    if (!pickups.some((up) => dropoffs.some((down) => this.legs.seconds(up.location, down.location) < Infinity))) {
      return 'unreachable';
    }
    const options = dropoffs.map((down) => this.approachesTo(down, passenger)).filter(({ rides }) => rides.length > 0);
    const setsOff = earliestDeparture(passenger);
    let reason: UnservedReason = 'no-driver-at-that-time';
    for (const offer of this.offers) {
      if (offer.from > passenger.latestArrival) break;
      if (offer.driver.latestArrival < setsOff || !this.people.mayShare(offer.driver.id, passenger.id)) continue;
      reason = 'detour-too-long';
      if (options.length === 0) break;
      for (const option of options) if (this.canTakeAlone(offer, passenger, option)) return 'cars-taken';
    }
    return reason;
  }

  private approachesTo(down: Candidate, { pickups, maxTravelSeconds }: Passenger): Approaches {
    const { legs } = this;
    const rides = pickups.flatMap((up) => {
      const seconds =
        up.location === down.location ? 0 : legs.seconds(up.location, down.location) + legs.problem.stopSeconds;
      const isInTime = up.accessSeconds + seconds + down.accessSeconds <= maxTravelSeconds;
      return isInTime ? [{ pickup: this.placeOf(up.location), accessSeconds: up.accessSeconds, seconds }] : [];
    });
    const leastSeconds = Math.min(...rides.map((ride) => ride.seconds));
    return { dropoff: this.placeOf(down.location), accessSeconds: down.accessSeconds, rides, leastSeconds };
  }

  /** Most drivers are ruled out by floors under the legs, at a fraction of their cost. */
  private canTakeAlone({ driver, origin, destination }: Offer, passenger: Passenger, to: Approaches): boolean {
    const { legs } = this;
    const { stopSeconds } = legs.problem;
    const afterLastLeg = driver.maxTravelSeconds - stopSeconds - this.floorBetween(to.dropoff, destination);
    if (to.leastSeconds > afterLastLeg) return false;
    for (const { pickup, accessSeconds, seconds } of to.rides) {
      if (this.floorBetween(origin, pickup) + seconds > afterLastLeg) continue;
      const lastLeg = legs.secondsAt(to.dropoff.position, destination.position);
      const driverLag = lastLeg - to.accessSeconds;
      const earliest = Math.max(driver.earliestArrival, passenger.earliestArrival + driverLag);
      const latest = Math.min(driver.latestArrival, passenger.latestArrival + driverLag);
      if (earliest > latest) return false;
      const total = legs.secondsAt(origin.position, pickup.position) + stopSeconds + seconds + lastLeg;
      if (total > driver.maxTravelSeconds) continue;
      // The range is that of the driver's arrival, which comes this long after the passenger sets out.
      const lead = accessSeconds + seconds + lastLeg;
      const from = Math.max(
        (driver.earliestDeparture ?? -Infinity) + total,
        (passenger.earliestDeparture ?? -Infinity) + lead,
      );
      const until = Math.min(
        (driver.latestDeparture ?? Infinity) + total,
        (passenger.latestDeparture ?? Infinity) + lead,
      );
      if (Math.max(earliest, from) <= Math.min(latest, until)) return true;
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
