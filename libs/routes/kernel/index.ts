// The relaxed time of a car and the closure of a matrix, in AssemblyScript with 128-bit SIMD. ../src/relaxed says what they mean.
import { layOutCar, setSeat } from './car';
import { gaveUp, hasWaited, layOutDropoffs, quickestRoute } from './dropoffs';
import { layOutPickups } from './pickups';
import { Trip } from './records';

export { setDriver, setSeat } from './car';
export { keyByTime, sweep } from './closure';
export { work } from './dropoffs';
export { useMatrix, useStraightLines } from './legs';

/** Lays out the working memory from `address` on, and returns where it ends. */
export function layOut(address: usize, pickupSlots: i32, dropoffSlots: i32, stopSeconds: i32, maxWork: i32): usize {
  const afterCar = layOutCar(address, pickupSlots, dropoffSlots, stopSeconds);
  return layOutDropoffs(layOutPickups(afterCar, pickupSlots), dropoffSlots, maxWork);
}

/** Seats a passenger last. Returns four times the relaxed time, plus two if it gave up and one if waiting came into it. */
export function evaluateWith(seat: i32, trip: Trip, cutoff: i32): i32 {
  setSeat(seat, trip);
  const seconds = quickestRoute(seat + 1, cutoff);
  return 4 * seconds + 2 * i32(gaveUp) + i32(hasWaited);
}
