import { type Route, Rules, tripsIn } from '@samkjor/domain';
import { Cars } from './cars.ts';
import { type Mending, termsOf } from './repair.ts';

/**
 * Times promised routes on a problem that has other travel times than they were made with. It leaves out those that
 * would break a rule or a promise, and those with somebody who has another trip near in time.
 */
export function retime(mending: Omit<Mending, 'fresh'>): Route[] {
  const rules = new Rules(mending.problem);
  const cars = new Cars(rules, termsOf(rules, mending));
  return mending.routes
    .filter((route) => !tripsIn(route).some((id) => cars.terms.neighbours.has(id)))
    .flatMap((route) => cars.timed(rules.drivers.get(route.driver)!, route.stops) ?? []);
}
