// The car being evaluated: who sits in it, where they can get in and out, and the times between those stops.
import { back, floorsBetween, leastLane, there, turnLegs } from './legs';
import { Block, blockOf, LANES, laneAt, MAX_SEATS, NO_ROAD, Trip, VECTOR_BYTES } from './records';

/** A block of somebody in the car. Stop number `slot * LANES + lane` is one of its candidates. */
@unmanaged
export class Slot {
  /** Of a pick-up: from the driver's departure to leaving it. Of a drop-off: from there to the driver's arrival. */
  driverSeconds: v128;
  /** Of a pick-up: the most time that may pass from leaving it to the driver's arrival. */
  maxSecondsLeft: v128;
  block: Block;
  seatBit: i32;
}

@unmanaged
export class Seat {
  trip: Trip;
  /** The earlier seats that hold the same kind, as bits. */
  twins: i32;
  firstPickup: i32;
  endPickup: i32;
  firstDropoff: i32;
  endDropoff: i32;
  /** Once they have a drop-off: the most time that may pass from their leaving home to the driver's arrival. */
  budget: i32;
}

/** Of one seat and one drop-off, floors under the time until the car leaves that drop-off. */
@unmanaged
export class Reach {
  /** From that passenger's door. */
  fromHome: i32;
  /** From the driver's departure, by way of the pick-ups of this seat and of all before it. */
  fromOrigin: i32;
}

const SLOT_BYTES: i32 = 48;
const SEAT_BYTES: i32 = 32;
const REACH_BYTES: i32 = 8;

export let driver: Trip = changetype<Trip>(0);
export let stopCount: i32 = 0;
let stopSeconds: i32 = 0;
let firstDropoffSlot: i32 = 0;
let seats: usize = 0;
let slots: usize = 0;
let reaches: usize = 0;
let hops: usize = 0;
/** How many seats have the hops between their pick-ups filled in. */
let linkedSeats: i32 = 0;

/** Takes its memory from `address` on, and returns where that ends. */
export function layOutCar(address: usize, pickupSlots: i32, dropoffSlots: i32, secondsPerStop: i32): usize {
  stopSeconds = secondsPerStop;
  firstDropoffSlot = pickupSlots;
  stopCount = (pickupSlots + dropoffSlots) * LANES;
  seats = address;
  slots = seats + MAX_SEATS * SEAT_BYTES;
  reaches = slots + (pickupSlots + dropoffSlots) * SLOT_BYTES;
  hops = reaches + MAX_SEATS * stopCount * REACH_BYTES;
  return hops + stopCount * stopCount * 4;
}

export function seatAt(index: i32): Seat {
  return changetype<Seat>(seats + index * SEAT_BYTES);
}

export function slotAt(index: i32): Slot {
  return changetype<Slot>(slots + index * SLOT_BYTES);
}

export function reachOf(seat: i32, stop: i32): Reach {
  return changetype<Reach>(reaches + (seat * stopCount + stop) * REACH_BYTES);
}

/** The address of the times from leaving each stop of a slot to leaving one other stop. */
export function hopsTo(stop: i32, fromSlot: i32): usize {
  return hops + stop * stopCount * 4 + fromSlot * VECTOR_BYTES;
}

/** Empties the car. */
export function setDriver(trip: Trip, isBackwards: bool): void {
  turnLegs(isBackwards);
  driver = trip;
  linkedSeats = 0;
}

/** Puts a passenger in a seat, which empties those after it. */
export function setSeat(index: i32, trip: Trip): void {
  const seat = seatAt(index);
  seat.trip = trip;
  seat.firstPickup = index > 0 ? seatAt(index - 1).endPickup : 0;
  seat.firstDropoff = index > 0 ? seatAt(index - 1).endDropoff : firstDropoffSlot;
  seat.endPickup = seat.firstPickup + trip.startBlocks;
  seat.endDropoff = seat.firstDropoff + trip.endBlocks;
  seat.twins = 0;
  for (let other = 0; other < index; other++) if (seatAt(other).trip === trip) seat.twins |= 1 << other;
  linkedSeats = min(linkedSeats, index);
  fillSlots(seat, 1 << index);
  for (let slot = seat.firstDropoff; slot < seat.endDropoff; slot++) {
    for (let other = firstDropoffSlot; other < seat.firstDropoff; other++) link(other, slot);
    for (let other = 0; other < seat.firstPickup; other++) link(other, slot);
    for (let other = 0; other < index; other++) fillReach(other, slot);
  }
  for (let slot = firstDropoffSlot; slot < seat.endDropoff; slot++) {
    for (let own = seat.firstPickup; own < seat.endPickup; own++) link(slot, own);
    fillReach(index, slot);
  }
}

/** Fills in the hops between pick-ups. They are the most, and many cars are ruled out without them. */
export function linkPickups(count: i32): void {
  for (; linkedSeats < count; linkedSeats++) {
    const seat = seatAt(linkedSeats);
    for (let slot = seat.firstPickup; slot < seat.endPickup; slot++)
      for (let other = 0; other < seat.firstPickup; other++) link(other, slot);
  }
}

function fillSlots(seat: Seat, seatBit: i32): void {
  const trip = seat.trip;
  for (let i = 0; i < trip.startBlocks; i++) {
    const slot = slotAt(seat.firstPickup + i);
    slot.block = blockOf(trip, i);
    slot.seatBit = seatBit;
    slot.driverSeconds = i32x4.add(there(floorsBetween(blockOf(driver, 0), 0, slot.block)), i32x4.splat(stopSeconds));
  }
  for (let i = 0; i < trip.endBlocks; i++) {
    const slot = slotAt(seat.firstDropoff + i);
    slot.block = blockOf(trip, trip.startBlocks + i);
    slot.driverSeconds = back(floorsBetween(blockOf(driver, 1), 0, slot.block));
  }
}

/** Fills in the hops between two slots, both ways. It reads only rows of the first, which should be the one longer in use. */
function link(slot: i32, other: i32): void {
  const block = slotAt(slot).block;
  const first = linkLane(slot, 0, other);
  const second = block.count > 1 ? linkLane(slot, 1, other) : first;
  const third = block.count > 2 ? linkLane(slot, 2, other) : first;
  const fourth = block.count > 3 ? linkLane(slot, 3, other) : first;
  const low = v128.shuffle<i32>(first, second, 0, 4, 1, 5);
  const lowRest = v128.shuffle<i32>(third, fourth, 0, 4, 1, 5);
  const high = v128.shuffle<i32>(first, second, 2, 6, 3, 7);
  const highRest = v128.shuffle<i32>(third, fourth, 2, 6, 3, 7);
  const target = hopsTo(other * LANES, slot);
  const rowBytes = stopCount * 4;
  v128.store(target, v128.shuffle<i64>(low, lowRest, 0, 2));
  v128.store(target + rowBytes, v128.shuffle<i64>(low, lowRest, 1, 3));
  v128.store(target + 2 * rowBytes, v128.shuffle<i64>(high, highRest, 0, 2));
  v128.store(target + 3 * rowBytes, v128.shuffle<i64>(high, highRest, 1, 3));
}

/** Stores the hops from another slot to one stop, and returns those from the stop to that slot. */
function linkLane(slot: i32, lane: i32, other: i32): v128 {
  const block = slotAt(slot).block;
  const otherBlock = slotAt(other).block;
  const cells = floorsBetween(block, lane, otherBlock);
  const isSame = i32x4.eq(otherBlock.location, i32x4.splat(laneAt(changetype<usize>(block), lane)));
  const halt = v128.andnot(i32x4.splat(stopSeconds), isSame);
  v128.store(hopsTo(slot * LANES + lane, other), i32x4.add(back(cells), halt));
  return i32x4.add(there(cells), halt);
}

function fillReach(index: i32, dropoffSlot: i32): void {
  const seat = seatAt(index);
  const end = dropoffSlot * LANES + slotAt(dropoffSlot).block.count;
  for (let stop = dropoffSlot * LANES; stop < end; stop++) {
    let fromHome = i32x4.splat(NO_ROAD);
    let fromOrigin = fromHome;
    for (let slot = seat.firstPickup; slot < seat.endPickup; slot++) {
      const ride = v128.load(hopsTo(stop, slot));
      fromHome = i32x4.min_s(fromHome, i32x4.add(ride, slotAt(slot).block.accessSeconds));
      fromOrigin = i32x4.min_s(fromOrigin, i32x4.add(ride, slotAt(slot).driverSeconds));
    }
    const reach = reachOf(index, stop);
    reach.fromHome = leastLane(fromHome);
    reach.fromOrigin = max(leastLane(fromOrigin), index > 0 ? reachOf(index - 1, stop).fromOrigin : 0);
  }
}
