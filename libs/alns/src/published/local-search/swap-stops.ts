import { withinCar } from './within-car.ts';

/** Swaps two pick-ups, or two drop-offs, trying the candidates of both. */
export const swapStops = withinCar(function* (halts, end, sequences) {
  for (let i = 0; i < halts.length; i++) {
    for (let j = i + 1; j < halts.length; j++) {
      for (const earlier of sequences.halts(halts[j].passenger, end)) {
        for (const later of sequences.halts(halts[i].passenger, end)) yield halts.with(i, earlier).with(j, later);
      }
    }
  }
});
