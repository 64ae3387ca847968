import { withinCar } from './within-car.ts';

/** Shifts one stop to another of its candidates. */
export const shiftCandidate = withinCar(function* (halts, end, sequences) {
  for (const [i, { passenger }] of halts.entries()) {
    for (const candidate of sequences.halts(passenger, end)) yield halts.with(i, candidate);
  }
});
