import { Block } from './records';

/** Adding this to a float leaves the nearest whole number in its low bits. */
const ROUNDER: f32 = 8_388_608;
const MAX_FLOOR: i32 = 0xffff;

/** Zero for straight lines. A cell holds the floor there in its low half, and the floor back in its high half. */
let cells: usize = 0;
let rowBytes: i32 = 0;
/** Rounds a straight line up, after taking off more than single precision can have added. */
let roundingUp: f32 = 0;
/** Whether time runs backwards, so that the two halves of a cell change places. */
let isTurned: bool = false;

export function useMatrix(address: usize, size: i32): void {
  cells = address;
  rowBytes = size * 4;
}

export function useStraightLines(doubtSeconds: f32): void {
  roundingUp = 0.5 - doubtSeconds;
}

export function turnLegs(isBackwards: bool): void {
  isTurned = isBackwards;
}

/** The floors between one lane of a block and every lane of another, as cells. */
export function floorsBetween(from: Block, lane: i32, to: Block): v128 {
  const point = changetype<usize>(from) + lane * 4;
  if (cells) {
    const row = cells + load<i32>(point, offsetof<Block>('location')) * rowBytes;
    const targets = changetype<usize>(to);
    let found = v128.load32_zero(row + load<i32>(targets, 0) * 4);
    found = v128.load32_lane(row + load<i32>(targets, 4) * 4, found, 1);
    found = v128.load32_lane(row + load<i32>(targets, 8) * 4, found, 2);
    found = v128.load32_lane(row + load<i32>(targets, 12) * 4, found, 3);
    return isTurned ? v128.shuffle<i16>(found, found, 1, 0, 3, 2, 5, 4, 7, 6) : found;
  }
  const x = f32x4.sub(to.x, v128.load32_splat(point, offsetof<Block>('x')));
  const y = f32x4.sub(to.y, v128.load32_splat(point, offsetof<Block>('y')));
  const z = f32x4.sub(to.z, v128.load32_splat(point, offsetof<Block>('z')));
  const chord = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z)));
  const rounder = f32x4.splat(ROUNDER);
  const seconds = i32x4.sub(f32x4.add(f32x4.add(chord, f32x4.splat(roundingUp)), rounder), rounder);
  const floors = i32x4.min_s(i32x4.max_s(seconds, i32x4.splat(0)), i32x4.splat(MAX_FLOOR));
  return v128.or(floors, i32x4.shl(floors, 16));
}

export function there(cell: v128): v128 {
  return i32x4.shr_u(i32x4.shl(cell, 16), 16);
}

export function back(cell: v128): v128 {
  return i32x4.shr_u(cell, 16);
}

export function leastLane(vector: v128): i32 {
  const halves = i32x4.min_s(vector, v128.shuffle<i32>(vector, vector, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(halves, v128.shuffle<i32>(halves, halves, 1, 0, 3, 2)), 0);
}
