import { type Passenger, type Route, Rules } from '@samkjor/domain';
import { Cars } from './cars.ts';
import { type Mending, termsOf } from './repair.ts';
import { retime } from './retime.ts';
import { secondsOf, withPassenger } from './seating.ts';

/** Tells in which of some routes a mend could seat a passenger of the problem: each such route with them, the least longer first. */
export function openSeats(mending: Omit<Mending, 'fresh'>): (passenger: Passenger) => Route[] {
  const rules = new Rules(mending.problem);
  const cars = new Cars(rules, termsOf(rules, mending));
  const routes = retime(mending);
  const known = new Map<Passenger, Route[]>();
  const seatsFor = (passenger: Passenger): Route[] =>
    routes
      .flatMap((old) => {
        const route = withPassenger(cars, rules.drivers.get(old.driver)!, old.stops, passenger);
        return route ? { route, added: secondsOf(route) - secondsOf(old) } : [];
      })
      .sort((a, b) => a.added - b.added)
      .map(({ route }) => route);
  return (passenger) => known.get(passenger) ?? known.set(passenger, seatsFor(passenger)).get(passenger)!;
}
