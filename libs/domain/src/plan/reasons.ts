import { EARTH_RADIUS_METRES, metresBetween, type Point, RADIANS_PER_DEGREE } from '../geography/geo.ts';
import type { Legs } from '../problem/legs.ts';
import { type Driver, earliestDeparture, type Passenger } from '../problem/problem.ts';
import type { UnroutedReason, UnservedReason } from './plan.ts';

/** Why a driver cannot make the trip alone, if they cannot. */
export function unroutedReason(legs: Legs, driver: Driver): UnroutedReason | undefined {
  const direct = legs.seconds(driver.origin, driver.destination);
  if (direct === Infinity) return 'no-road';
  return direct > driver.maxTravelSeconds ? 'over-travel-limit' : undefined;
}

interface Offer {
  readonly driver: Driver;
  readonly from: number;
  readonly until: number;
  readonly origin: Point;
  /** How far from the origin the driver can get, where straight lines make that known. */
  readonly rangeMetres: number;
}

/** Explains why passengers have no ride. The answer depends on the problem alone, not on the plan. */
export class UnservedReasons {
  private readonly offers: Offer[];
  private readonly known = new WeakMap<Passenger, UnservedReason>();

  constructor(private readonly legs: Legs) {
    const { travel, drivers } = legs.problem;
    const metresPerSecond = travel.kind === 'matrix' ? undefined : travel.kmh / 3.6 / travel.detour;
    this.offers = drivers
      .filter((driver) => driver.seats > 0 && !unroutedReason(legs, driver))
      .map((driver) => ({
        driver,
        from: earliestDeparture(driver),
        until: driver.latestArrival,
        origin: legs.location(driver.origin),
        rangeMetres: metresPerSecond === undefined ? Infinity : driver.maxTravelSeconds * metresPerSecond + 1,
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
    const centre = this.legs.location(pickups[0].location);
    const spreadMetres = Math.max(...pickups.map((up) => metresBetween(centre, this.legs.location(up.location))));
    const setsOff = earliestDeparture(passenger);
    let reason: UnservedReason = 'no-driver-at-that-time';
    for (const offer of this.offers) {
      if (offer.from > passenger.latestArrival) break;
      if (offer.until < setsOff) continue;
      reason = 'detour-too-long';
      const reach = offer.rangeMetres + spreadMetres;
      // The difference in latitude alone rules most drivers out, at a fraction of the cost.
      if (Math.abs(offer.origin.lat - centre.lat) * RADIANS_PER_DEGREE * EARTH_RADIUS_METRES > reach) continue;
      if (reach < Infinity && metresBetween(offer.origin, centre) > reach) continue;
      if (this.canTakeAlone(offer.driver, passenger)) return 'cars-taken';
    }
    return reason;
  }

  private canTakeAlone(driver: Driver, passenger: Passenger): boolean {
    const { legs } = this;
    const { stopSeconds } = legs.problem;
    return passenger.dropoffs.some((down) => {
      const lastLeg = legs.seconds(down.location, driver.destination);
      const driverLag = lastLeg - down.accessSeconds;
      if (lastLeg > driver.maxTravelSeconds) return false;
      if (passenger.earliestArrival + driverLag > driver.latestArrival) return false;
      if (passenger.latestArrival + driverLag < driver.earliestArrival) return false;
      return passenger.pickups.some((up) => {
        const ride = up.location === down.location ? 0 : legs.seconds(up.location, down.location) + stopSeconds;
        return (
          up.accessSeconds + ride + down.accessSeconds <= passenger.maxTravelSeconds &&
          legs.seconds(driver.origin, up.location) + stopSeconds + ride + lastLeg <= driver.maxTravelSeconds
        );
      });
    });
  }
}
