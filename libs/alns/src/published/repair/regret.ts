import { NO_ROAD } from '@samkjor/domain';
import type { Repair } from '../operator.ts';
import type { Insertion } from '../solution.ts';

/** First the passenger who loses most, summed over their next options, by missing the best one. */
export const regretRepair: Repair = (solution, random, { regretOptions }) => {
  const waiting = new Map(
    random.shuffle(solution.unserved()).map((passenger) => [passenger, solution.insertions(passenger)]),
  );
  for (;;) {
    let next: { passenger: number; best: Insertion; regret: number } | undefined;
    for (const [passenger, options] of waiting) {
      if (options.length === 0) continue;
      const regret = regretOf(options, regretOptions);
      if (!next || regret > next.regret) next = { passenger, best: options[0], regret };
    }
    if (!next) return;
    const { driver } = next.best.car;
    solution.put(next.best.car);
    waiting.delete(next.passenger);
    for (const passenger of solution.moves.compatibility.ofDriver[driver].passengers) {
      const options = waiting.get(passenger)?.filter((option) => option.car.driver !== driver);
      if (!options) continue;
      const renewed = solution.insertionInto(driver, passenger);
      waiting.set(passenger, renewed ? [...options, renewed].sort((a, b) => a.addedSeconds - b.addedSeconds) : options);
    }
  }
};

/** An option that does not exist counts as endlessly dear, so those with fewest options go first. */
function regretOf(options: readonly Insertion[], count: number): number {
  let regret = 0;
  for (let i = 1; i < count; i++) regret += (options[i]?.addedSeconds ?? NO_ROAD) - options[0].addedSeconds;
  return regret;
}
