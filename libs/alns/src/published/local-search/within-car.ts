import type { Car, Halt, Sequences } from '@samkjor/routes';
import type { Improve } from '../operator.ts';

type End = 'pickups' | 'dropoffs';
type Variants = (halts: readonly Halt[], end: End, sequences: Sequences) => Iterable<readonly Halt[]>;

/** A local search that tries variants of one half of one route. Routes that it could not improve are not tried again. */
export function withinCar(variantsOf: Variants): Improve {
  const settled = new WeakSet<Car>();
  return (solution) => {
    const { sequences } = solution.moves;
    for (const car of solution.cars) {
      if (settled.has(car)) continue;
      for (const end of ['pickups', 'dropoffs'] as const) {
        for (const halts of variantsOf(car[end], end, sequences)) {
          const [pickups, dropoffs] = end === 'pickups' ? [halts, car.dropoffs] : [car.pickups, halts];
          const changed = sequences.car(car.driver, pickups, dropoffs);
          if (changed && changed.seconds < car.seconds) {
            solution.put(solution.moves.meet(changed));
            return [car.driver];
          }
        }
      }
      settled.add(car);
    }
    return undefined;
  };
}
