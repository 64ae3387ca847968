// What the kernel reads of a problem. ../src/relaxed/kernel-memory.ts writes it.

/** As the domain's `NO_ROAD`. */
export const NO_ROAD: i32 = 0x0fff_ffff;
export const LANES: i32 = 4;
export const VECTOR_BYTES: i32 = 16;
export const MAX_SEATS: i32 = 8;

/** Up to four candidates of one passenger, one in each lane. Spare lanes repeat the first. */
@unmanaged
export class Block {
  location: v128;
  accessSeconds: v128;
  /** Without a matrix: points in space, as many seconds apart as the straight lines between them. */
  x: v128;
  y: v128;
  z: v128;
  count: i32;
}

/** A kind of driver or passenger. A driver has one block at each end, with one location. */
@unmanaged
export class Trip {
  earliestArrival: i32;
  latestArrival: i32;
  maxTravelSeconds: i32;
  /** The blocks where it can start lie in a row from `blocks`, and those where it can end follow them. */
  blocks: usize;
  startBlocks: i32;
  endBlocks: i32;
}

export const BLOCK_BYTES: i32 = 96;

export function blockOf(trip: Trip, index: i32): Block {
  return changetype<Block>(trip.blocks + index * BLOCK_BYTES);
}

/** One lane of a vector in memory. */
export function laneAt(vector: usize, lane: i32): i32 {
  return load<i32>(vector + lane * 4);
}
