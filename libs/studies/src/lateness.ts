import { candidateOf, type Random, type Route, type Rules, type Traveller } from '@samkjor/domain';

/** A trip that is given by its departure is due at no time. */
export function isDue({ latestDeparture }: Traveller): boolean {
  return latestDeparture === undefined;
}

/**
 * Drives a route once, setting off as planned. Each leg takes longer by a share of its own, drawn from an exponential
 * distribution with that mean. Gives, for each traveller who is due, how many seconds late they are by the rules' windows.
 */
export function secondsLate(rules: Rules, route: Route, meanDelay: number, random: Random): number[] {
  const driver = rules.drivers.get(route.driver)!;
  let [at, delay] = [driver.origin, 0];
  const driveTo = (location: string): number => {
    delay += rules.legs.seconds(at, location) * meanDelay * -Math.log(1 - random.next());
    at = location;
    return delay;
  };
  const arrivals = route.stops.flatMap((stop): [Traveller, number][] => {
    const [passenger, time] = [rules.passengers.get(stop.passenger)!, stop.time + driveTo(stop.location)];
    return stop.action === 'dropoff' ? [[passenger, time + candidateOf(passenger, stop)!.accessSeconds]] : [];
  });
  arrivals.push([driver, route.arrival + driveTo(driver.destination)]);
  return arrivals.filter(([trip]) => isDue(trip)).map(([trip, time]) => Math.max(0, time - trip.latestArrival));
}
