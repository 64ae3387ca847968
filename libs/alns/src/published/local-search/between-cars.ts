import type { Car } from '@samkjor/routes';
import type { Moves } from '../moves.ts';
import type { Improve } from '../operator.ts';

/** By route: the routes with which none of its passengers can be moved or exchanged for the better. */
const settled = new WeakMap<Car, WeakSet<Car>>();

/** Moves a passenger to another car, or exchanges two between cars. */
export const betweenCars: Improve = (solution) => {
  const { moves } = solution;
  for (const from of solution.occupiedCars()) {
    const tried = settled.get(from) ?? new WeakSet();
    settled.set(from, tried);
    const partners = new Set<Car>();
    for (const { passenger } of from.pickups) {
      for (const driver of moves.driversOf[passenger]) {
        const to = solution.cars[driver];
        if (to === from || tried.has(to)) continue;
        const better = transfer(moves, passenger, from, to);
        better?.forEach((car) => solution.put(car));
        if (better) return [from.driver, to.driver];
        partners.add(to);
      }
    }
    for (const partner of partners) tried.add(partner);
  }
  return undefined;
};

function transfer(moves: Moves, passenger: number, from: Car, to: Car): [Car, Car] | undefined {
  const rest = moves.without(from, passenger);
  if (!rest) return undefined;
  const saves = (a?: Car, b?: Car): [Car, Car] | undefined =>
    a && b && a.seconds + b.seconds < from.seconds + to.seconds ? [a, b] : undefined;
  let better = saves(rest, moves.with(to, passenger));
  for (const { passenger: other } of to.pickups) {
    if (better) break;
    const room = moves.without(to, other);
    const taken = room && moves.with(room, passenger);
    better = taken && saves(moves.with(rest, other), taken);
  }
  return better;
}
