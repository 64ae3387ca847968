import type { Repair } from '../operator.ts';
import type { Insertion } from '../solution.ts';

/** Fills the car with most free seats that can take anyone, with its cheapest passenger; then ranks the cars again. */
export const maximumCapacityRepair: Repair = (solution, random) => {
  const { problem, compatibility } = solution.moves;
  const freeSeats = (driver: number): number => problem.drivers.seats[driver] - solution.cars[driver].pickups.length;
  const open = random.shuffle([...solution.cars.keys()].filter((driver) => freeSeats(driver) > 0));
  while (open.length > 0) {
    const driver = open.reduce((roomiest, other) => (freeSeats(other) > freeSeats(roomiest) ? other : roomiest));
    let cheapest: Insertion | undefined;
    for (const passenger of compatibility.ofDriver[driver].passengers) {
      const option = solution.isServed(passenger) ? undefined : solution.insertionInto(driver, passenger);
      if (option && option.addedSeconds < (cheapest?.addedSeconds ?? Infinity)) cheapest = option;
    }
    if (cheapest) solution.put(cheapest.car);
    else open.splice(open.indexOf(driver), 1);
  }
};
