// Branch and bound over the drop-offs, backwards from the destination. `left` is the time from leaving the current stop
// to the driver's arrival. Each drop-off narrows the range of that arrival; where the range is empty, the car waits.
import { driver, hopsTo, linkPickups, reachOf, seatAt, slotAt } from './car';
import { extensions, quickestPickups } from './pickups';
import { LANES, laneAt, MAX_SEATS, NO_ROAD } from './records';

/** A drop-off that could come next. */
@unmanaged
class Branch {
  /** A floor under the driver's time. */
  floor: i32;
  seat: i32;
  stop: i32;
  left: i32;
}

const BRANCH_BYTES: i32 = 16;
const NO_STOP: i32 = -1;

let branches: usize = 0;
let count: i32 = 0;
let best: i32 = 0;
let maxWork: i32 = 0;
let nodes: i32 = 0;
/** The count of nodes and extensions at which the search gives up. */
let workLimit: i32 = 0;
export let hasWaited: bool = false;
export let gaveUp: bool = false;

/** Takes its memory from `address` on, and returns where that ends. */
export function layOutDropoffs(address: usize, dropoffSlots: i32, mostWork: i32): usize {
  branches = address;
  maxWork = mostWork;
  return branches + MAX_SEATS * dropoffSlots * LANES * BRANCH_BYTES;
}

/** All work so far. It wraps around. */
export function work(): i32 {
  return nodes + extensions;
}

/** The least relaxed time of the driver with the first `seats` passengers, or `NO_ROAD` if it is not below `cutoff`. */
export function quickestRoute(seats: i32, cutoff: i32): i32 {
  const limit = min(cutoff, driver.maxTravelSeconds + 1);
  count = seats;
  best = limit;
  workLimit = work() + maxWork;
  hasWaited = gaveUp = false;
  dropOff((1 << seats) - 1, branches, NO_STOP, 0, 0, driver.earliestArrival, driver.latestArrival);
  return best < limit ? best : NO_ROAD;
}

function dropOff(open: i32, first: usize, at: i32, atSeat: i32, left: i32, earliest: i32, latest: i32): void {
  const waiting = max(0, earliest - latest);
  if (waiting > 0) hasWaited = true;
  nodes++;
  for (let seats = ((1 << count) - 1) ^ open; seats; seats &= seats - 1)
    if (left + reachOf(ctz(seats), at).fromHome > seatAt(ctz(seats)).budget) return;
  if (work() - workLimit > 0) {
    gaveUp = true;
  } else if (open === 0) {
    linkPickups(count);
    best = min(best, quickestPickups(count, at, left, best - waiting) + waiting);
  } else {
    const end = listBranches(open, first, at, atSeat, left, latest, best - waiting);
    for (let address = first; address < end && !gaveUp; address += BRANCH_BYTES) {
      const branch = changetype<Branch>(address);
      if (branch.floor + waiting >= best) return;
      const seat = seatAt(branch.seat);
      const lag = branch.left - accessAt(branch.stop);
      seat.budget = lag + seat.trip.maxTravelSeconds;
      const from = max(earliest, seat.trip.earliestArrival + lag);
      const until = min(latest, seat.trip.latestArrival + lag);
      dropOff(open ^ (1 << branch.seat), end, branch.stop, branch.seat, branch.left, from, until);
    }
  }
}

/** Writes the drop-offs that could come before `at`, best first. None if somebody is left without one. */
function listBranches(open: i32, first: usize, at: i32, atSeat: i32, left: i32, latest: i32, limit: i32): usize {
  let end = first;
  for (let seats = open; seats; seats &= seats - 1) {
    const index = ctz(seats);
    const seat = seatAt(index);
    if (seat.twins & open) continue;
    let isPossible = false;
    for (let slot = seat.firstDropoff; slot < seat.endDropoff; slot++) {
      const onward = at === NO_STOP ? changetype<usize>(slotAt(slot)) : hopsTo(at, slot);
      for (let lane = 0; lane < slotAt(slot).block.count; lane++) {
        const stop = slot * LANES + lane;
        const next = left + laneAt(onward, lane);
        const floor = next + reachOf(count - 1, stop).fromOrigin;
        if (floor >= limit || seat.trip.earliestArrival + next - accessAt(stop) > latest) continue;
        isPossible = true;
        if (next === left && at !== NO_STOP && isOutOfTurn(index, stop, atSeat, at)) continue;
        insert(first, end, floor, index, stop, next);
        end += BRANCH_BYTES;
      }
    }
    if (!isPossible) return first;
  }
  return end;
}

/** Within one halt only one order is tried. Whoever may stay longest gets out last, which holds with waiting too. */
function isOutOfTurn(seat: i32, stop: i32, nextSeat: i32, nextStop: i32): bool {
  if (locationAt(stop) !== locationAt(nextStop)) return false;
  const deadline = seatAt(seat).trip.latestArrival - accessAt(stop);
  const nextDeadline = seatAt(nextSeat).trip.latestArrival - accessAt(nextStop);
  return deadline > nextDeadline || (deadline === nextDeadline && seat < nextSeat);
}

function insert(first: usize, end: usize, floor: i32, seat: i32, stop: i32, left: i32): void {
  let address = end;
  for (; address > first && changetype<Branch>(address - BRANCH_BYTES).floor > floor; address -= BRANCH_BYTES)
    v128.store(address, v128.load(address - BRANCH_BYTES));
  v128.store(address, i32x4(floor, seat, stop, left));
}

function locationAt(stop: i32): i32 {
  return laneAt(changetype<usize>(slotAt(stop >> 2).block), stop & 3);
}

function accessAt(stop: i32): i32 {
  return laneAt(changetype<usize>(slotAt(stop >> 2).block) + 16, stop & 3);
}
