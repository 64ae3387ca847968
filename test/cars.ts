import { Rules } from '@samkjor/domain';
import { routableDrivers } from '@samkjor/routes';

/** The plan that the solver's cars stand for. It throws if the domain's rule check refuses it, or a car misstates its time. */
export function checkedPlanOf(problem, cars) {
  const rules = new Rules(problem);
  const drivers = routableDrivers(rules.legs);
  const visits = (halts, action) =>
    halts.map(({ passenger, location }) => ({
      action,
      passenger: problem.passengers[passenger].id,
      location: problem.locations[location].id,
    }));
  const routes = cars.map(({ driver, seconds, pickups, dropoffs }) => {
    const route = rules.timeRoute(drivers[driver], [...visits(pickups, 'pickup'), ...visits(dropoffs, 'dropoff')]);
    if (route.arrival - route.departure !== seconds)
      throw new Error(`The car of ${route.driver} does not take ${seconds} s`);
    return route;
  });
  return rules.checkedPlan(routes);
}
