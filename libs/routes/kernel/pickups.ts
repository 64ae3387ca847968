// The quickest way through the pick-ups to a given first drop-off: Held and Karp's recursion, backwards, four candidates
// at a time. Less time left is never worse for anybody aboard, so it is exact under their travel limits too.
import { hopsTo, seatAt, slotAt, stopCount } from './car';
import { leastLane } from './legs';
import { LANES, MAX_SEATS, NO_ROAD, VECTOR_BYTES } from './records';

/** By set of seats and slot: the least time from leaving each stop there, through the set, to the driver's arrival. */
let secondsLeft: usize = 0;
/** By set of seats: the slots in which a way through it can start, as bits. */
let liveSlots: usize = 0;
let slotCount: i32 = 0;
/** How many sets have been extended. */
export let extensions: i32 = 0;

/** Takes its memory from `address` on, and returns where that ends. */
export function layOutPickups(address: usize, pickupSlots: i32): usize {
  slotCount = pickupSlots;
  liveSlots = address;
  secondsLeft = liveSlots + (8 << MAX_SEATS);
  return secondsLeft + ((pickupSlots * VECTOR_BYTES) << MAX_SEATS);
}

/** The driver's least time, if it is below `limit`, where `left` of it follows the first drop-off. */
export function quickestPickups(count: i32, firstDropoff: i32, left: i32, limit: i32): i32 {
  const everyone = (1 << count) - 1;
  const endSlot = seatAt(count - 1).endPickup;
  for (let set = 1; set <= everyone; set++) store<u64>(liveSlots + set * 8, 0);
  for (let index = 0; index < endSlot; index++) {
    const slot = slotAt(index);
    const latest = i32x4.sub(i32x4.splat(seatAt(ctz(slot.seatBit)).budget), slot.block.accessSeconds);
    slot.maxSecondsLeft = i32x4.min_s(latest, i32x4.sub(i32x4.splat(limit - 1), slot.driverSeconds));
    if (keep(slot.seatBit, index, i32x4.add(v128.load(hopsTo(firstDropoff, index)), i32x4.splat(left))))
      markLive(slot.seatBit, index);
  }
  for (let set = 1; set < everyone; set++) if (load<u64>(liveSlots + set * 8)) extend(set, everyone ^ set);
  let least = i32x4.splat(NO_ROAD);
  for (let live = load<u64>(liveSlots + everyone * 8); live; live &= live - 1) {
    const index = i32(ctz(live));
    least = i32x4.min_s(least, i32x4.add(v128.load(entry(everyone, index)), slotAt(index).driverSeconds));
  }
  return leastLane(least);
}

/** Puts each open seat's pick-ups before those of the set. */
function extend(set: i32, open: i32): void {
  const sources = load<u64>(liveSlots + set * 8);
  const rowBytes = stopCount * 4;
  let reached: u64 = 0;
  extensions++;
  for (let seats = open; seats; seats &= seats - 1) {
    const seat = seatAt(ctz(seats));
    const before = reached;
    for (let index = seat.firstPickup; index < seat.endPickup; index++) {
      let least = i32x4.splat(NO_ROAD);
      for (let live = sources; live; live &= live - 1) {
        const onward = entry(set, i32(ctz(live)));
        const hops = hopsTo(i32(ctz(live)) * LANES, index);
        const first = i32x4.add(v128.load32_splat(onward, 0), v128.load(hops));
        const second = i32x4.add(v128.load32_splat(onward, 4), v128.load(hops + rowBytes));
        const third = i32x4.add(v128.load32_splat(onward, 8), v128.load(hops + 2 * rowBytes));
        const fourth = i32x4.add(v128.load32_splat(onward, 12), v128.load(hops + 3 * rowBytes));
        least = i32x4.min_s(least, i32x4.min_s(i32x4.min_s(first, second), i32x4.min_s(third, fourth)));
      }
      if (keep(set | (seats & -seats), index, least)) reached |= u64(1) << index;
    }
    // Somebody who cannot be fetched just before the set cannot be fetched earlier.
    if (reached === before) return;
  }
  for (; reached; reached &= reached - 1) markLive(set | slotAt(i32(ctz(reached))).seatBit, i32(ctz(reached)));
}

/** Stores the times that are in time. Returns whether any is. */
function keep(set: i32, index: i32, seconds: v128): bool {
  const slot = slotAt(index);
  const isLate = i32x4.gt_s(seconds, slot.maxSecondsLeft);
  // A spare lane has no hops of its own.
  const isSpare = i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(slot.block.count));
  const isOut = v128.or(isLate, isSpare);
  v128.store(entry(set, index), v128.bitselect(i32x4.splat(NO_ROAD), seconds, isOut));
  return !i32x4.all_true(isOut);
}

function markLive(set: i32, index: i32): void {
  store<u64>(liveSlots + set * 8, load<u64>(liveSlots + set * 8) | (u64(1) << index));
}

function entry(set: i32, index: i32): usize {
  return secondsLeft + (set * slotCount + index) * VECTOR_BYTES;
}
